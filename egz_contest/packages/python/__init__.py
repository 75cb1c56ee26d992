"""The Python submissions. Each is exported as one file, which must also run on PyPy 3.9."""
