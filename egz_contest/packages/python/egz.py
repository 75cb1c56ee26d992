from itertools import accumulate
from math import isqrt

from .reach import reach


def solve(n: int, values: list[int], target: int) -> list[int]:
    """Groups of p whose sums p divides, for a prime factor p of n, and then a choice of groups."""
    if n == 1:
        return [0]
    p = next((d for d in range(2, isqrt(n) + 1) if n % d == 0), n)
    residues = [value % p for value in values]
    order = in_order(p, list(range(2 * n - 1)), residues)
    for start in range(0, 2 * n - p, p):
        window = order[start : start + 2 * p - 1]
        order[start : start + 2 * p - 1] = with_group_first(p, window, residues)
    sums = [sum(values[i] for i in order[k : k + p]) // p for k in range(0, 2 * n - p, p)]
    return [i for group in solve(n // p, sums, 0) for i in order[group * p : group * p + p]]


def with_group_first(p: int, window: list[int], residues: list[int]) -> list[int]:
    """Of 2p-1 indices in order of residue, p whose sum is 0, and then the others in order."""
    for k in range(p):
        if residues[window[k]] == residues[window[k + p - 1]]:
            return window[k : k + p] + window[:k] + window[k + p :]
    differences = [residues[window[k + p]] - residues[window[k]] for k in range(p - 1)]
    for k in reach(p, differences, -sum(residues[i] for i in window[:p]) % p):
        window[k], window[k + p] = window[k + p], window[k]
    return window[:p] + in_order(p, window[p:], residues)


def in_order(p: int, indices: list[int], residues: list[int]) -> list[int]:
    """A counting sort, since PyPy is slow to sort by a key."""
    copies, order = [0] * p, [0] * len(indices)
    for i in indices:
        copies[residues[i]] += 1
    ends = list(accumulate(copies))
    for i in indices:
        ends[residues[i]] -= 1
        order[ends[residues[i]]] = i
    return order
