"""Text to numbers, names and places."""
