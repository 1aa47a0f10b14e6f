"""The archive's pages, and the fleet's."""
