"""Seismic weight and forces."""
