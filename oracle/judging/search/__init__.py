"""The search: which inputs the solver gets in the time given."""
