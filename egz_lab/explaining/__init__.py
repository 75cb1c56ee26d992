"""`egz explain`: a run, told from its transcript."""
