"""How much a condition has in hand, found by judging her again with G higher or lower."""
