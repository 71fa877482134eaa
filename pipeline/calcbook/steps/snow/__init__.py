"""Snow loads, and each arrangement of them for the takedown."""
