"""The tables of project.toml, as pydantic models whose values are floats in internal units."""
