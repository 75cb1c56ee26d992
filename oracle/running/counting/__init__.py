"""Counting the work of a solver, line by line, with no edit to its source."""
