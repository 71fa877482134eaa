"""Loads put on members and carried down the load path, unreduced."""
