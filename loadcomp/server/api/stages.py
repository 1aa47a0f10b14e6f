"""The pages of plans in stages."""
