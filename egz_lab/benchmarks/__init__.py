"""`egz bench`: time, memory and counted steps."""
