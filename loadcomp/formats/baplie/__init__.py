"""BAPLIE, the terminals' message of a ship's stow."""
