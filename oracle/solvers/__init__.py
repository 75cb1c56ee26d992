"""How to reach someone's solver."""
