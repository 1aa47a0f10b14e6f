"""What was typed into a long form, kept as text so that it survives any error."""
