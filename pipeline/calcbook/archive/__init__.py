"""Revisions: freezing one, proving it later, and signing a book."""
