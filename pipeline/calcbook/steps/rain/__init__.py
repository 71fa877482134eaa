"""The rain load."""
