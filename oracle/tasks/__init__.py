"""A task: its problem, its limits, and the layout of its input and output."""
