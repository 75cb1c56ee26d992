"""Every statement of the paper, tied to its code and to what checks it."""
