"""One member taken through its patterns and combinations. The standard's factors are handed in."""
