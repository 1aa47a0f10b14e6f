"""The fictional ship that comes with loadcomp."""
