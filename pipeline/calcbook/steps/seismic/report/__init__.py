"""The sheets of the seismic step."""
