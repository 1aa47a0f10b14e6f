"""Files as users hold them, read into the model."""
