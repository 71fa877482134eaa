"""How time and memory grow with each kind of input: `python -m benchmarks.growth --help`."""
