"""The work of each step: a function that takes a Job. Each module imports only what its own steps need."""
