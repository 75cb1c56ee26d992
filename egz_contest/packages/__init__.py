"""A whole contest problem: tests, checker, validator, submissions and statement."""
