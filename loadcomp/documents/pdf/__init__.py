"""Puts a report on A4 paper."""
