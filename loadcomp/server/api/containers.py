"""The bay plan's page."""
