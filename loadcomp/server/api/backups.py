"""The master's page of backups."""
