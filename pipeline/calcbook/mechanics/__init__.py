"""Statics and load distribution. Nothing here knows a standard or a sheet."""
