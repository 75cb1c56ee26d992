"""Running a solver, judging what it does, and making its failures small."""
