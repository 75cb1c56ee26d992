"""Ground truth for small n, by dynamic programming. The code is in truth/dp.py."""

from oracle.truth.dp import count_solutions, progression_sums, solve, subset_sum, subset_sums

__all__ = ["count_solutions", "progression_sums", "solve", "subset_sum", "subset_sums"]
