"""Plan geometry shared by the reader, the takedown and the hazards."""
