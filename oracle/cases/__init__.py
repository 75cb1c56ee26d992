"""Instances that expose mistakes, and the order in which to try them."""
