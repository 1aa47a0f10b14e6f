"""The hull as a beam: its loads in still water and on waves, and its stresses."""
