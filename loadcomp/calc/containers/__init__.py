"""Containers: where each box stands, and what the stow weighs and hides."""
