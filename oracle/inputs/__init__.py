"""What to try on a solver: families, shapes, sizes, disguises, and the catalogue of them all."""
