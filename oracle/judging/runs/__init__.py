"""Running a solver on inputs, and checking each reply."""
