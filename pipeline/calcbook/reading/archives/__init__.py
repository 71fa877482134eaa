"""Opening an archive, which may come from anyone."""
