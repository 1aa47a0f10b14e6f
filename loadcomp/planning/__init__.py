"""What will become of a condition: the passage from its departure to its arrival."""
