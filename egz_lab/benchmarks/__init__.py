"""`egz bench`: time, memory and counted work."""
