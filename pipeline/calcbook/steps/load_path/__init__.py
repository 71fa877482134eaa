"""What bears on what, and which deck goes where."""
