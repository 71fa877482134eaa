"""The sheets of the frames step."""
