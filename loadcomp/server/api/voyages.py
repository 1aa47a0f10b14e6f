"""Voyages, their passages, and templates."""
