"""Draft surveys and ullage reports."""
