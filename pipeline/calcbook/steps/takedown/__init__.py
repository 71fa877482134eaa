"""Gravity loads carried to the foundations."""
