"""The rules: each module turns calculated figures into criteria, warnings and checks not made."""
