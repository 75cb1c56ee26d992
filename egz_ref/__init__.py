"""Leung's algorithms for the Erdős-Ginzburg-Ziv theorem, written to be read beside the paper.

The paper is arXiv:2507.08139, and statements are cited by its numbers. Start at `methods.py`,
where each method is a few lines, and follow the names. The paper's n is called p wherever it
has to be prime.
"""

from egz_ref.api import (
    add_progression,
    add_set,
    inverses,
    solve,
    solve_by_prefix_sums,
    subset_sum,
)
from egz_ref.claims import ClaimViolation
from egz_ref.constants import PAPER_CONSTANTS, SMALL_CONSTANTS, Constants
from egz_ref.methods import METHODS
from egz_ref.run import Trace

__all__ = [
    "METHODS",
    "PAPER_CONSTANTS",
    "SMALL_CONSTANTS",
    "ClaimViolation",
    "Constants",
    "Trace",
    "add_progression",
    "add_set",
    "inverses",
    "solve",
    "solve_by_prefix_sums",
    "subset_sum",
]
