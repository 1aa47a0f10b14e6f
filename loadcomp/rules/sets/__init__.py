"""One module for each set of stability criteria."""
