"""Closed surfaces, and what lies under a plane. It knows nothing of ships' data or rules."""
