"""Workers, limits and signals."""
