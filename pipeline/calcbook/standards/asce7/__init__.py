"""ASCE 7, one module a chapter: pure functions that take the edition as an argument and touch no files."""
