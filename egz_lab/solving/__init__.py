"""The solvers that the commands run, on the oracle's instances: ours, or a user's."""
