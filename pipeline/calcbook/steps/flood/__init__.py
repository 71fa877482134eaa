"""Flood and soil loads."""
