"""The judge: guessing the layout, searching for failures, and reporting what is found."""
