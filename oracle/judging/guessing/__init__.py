"""Guessing from a solver's replies whatever its task leaves unsaid about the layout."""
