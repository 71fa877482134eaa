"""The sheets of the wind step."""
