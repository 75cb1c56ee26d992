"""Windows, through the functions of its kernel."""
