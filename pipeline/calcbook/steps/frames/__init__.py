"""Wind and seismic forces distributed to the frames."""
