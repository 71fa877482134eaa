"""Each standard in a room of its own: pure functions, with what differs by edition in tables."""
