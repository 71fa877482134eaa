"""Reduction, patterning and the load combinations at each member."""
