"""Roof wind, overturning and water carried to the foundations."""
