"""Tsunami loads."""
