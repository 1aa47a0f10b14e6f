"""One function for each thing that a user does, and one transaction for each."""
