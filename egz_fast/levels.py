"""Proposition 28, one level for each prime factor of n."""

from typing import Any

import numpy as np

from egz_fast.arguments import checked_size, residues_of
from egz_fast.compiling import Longs
from egz_fast.grouping import Grouping, remainders
from egz_fast.halving import Halving
from egz_fast.last_level import choose_one_group


def solve(n: Any, values: Any) -> Longs:
    """The sorted indices of n of the 2n-1 values, whose sum n divides, as an int64 array.

    `values` is a list, or a NumPy array of any integer type, and is left unchanged. Values of
    any size and sign are reduced exactly. n may be up to `MAX_N`.
    """
    n = checked_size(n)
    items = residues_of(n, values)
    *small_factors, largest = _prime_factors(n) or [1]
    # A group's value is the mean of its items, so it stays below n without being reduced.
    levels: list[Halving | Grouping] = []
    for p in small_factors:
        levels.append(Halving(items) if p == 2 else Grouping(items, p))
        items = levels[-1].groups
    if levels:
        items, means = np.empty_like(items), items
        remainders(means, largest, items)
    chosen = choose_one_group(largest, items)
    while levels:
        chosen = levels.pop().expand(chosen)
    return np.flatnonzero(chosen.view(np.bool_))


def _prime_factors(n: int) -> list[int]:
    """In ascending order. So every level but the last has tables of at most sqrt(n) entries."""
    factors, p = [], 2
    while p * p <= n:
        if n % p:
            p += 1 + p % 2
        else:
            factors.append(p)
            n //= p
    return factors + [n] * (n > 1)
