"""Holds a solver to a bound on its running time."""
