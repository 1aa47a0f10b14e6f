"""The page on which a printout is verified."""
