"""What the condition screen asks of the adviser."""
