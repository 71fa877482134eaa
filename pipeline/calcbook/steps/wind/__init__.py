"""Wind: level forces, roof pressures, and components and cladding."""
