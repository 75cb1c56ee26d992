"""Each way in which a solver can be given: a Python function, a command or a source file."""
