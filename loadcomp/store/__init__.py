"""The database and the key files of an instance."""
