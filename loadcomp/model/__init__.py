"""What a ship, a condition and a result are: frozen data, validated once."""
