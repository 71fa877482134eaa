"""The sheets of the snow step."""
