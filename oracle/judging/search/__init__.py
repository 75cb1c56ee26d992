"""The search: which layout the solver is asked in, and which cases it gets in the time given."""
