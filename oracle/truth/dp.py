"""Ground truth by knapsack dynamic programming. Slow, plain, and free of the paper's ideas.

A set of residues is a big integer, in which bit r stands for the residue r. Every argument is first
made one of Python's own integers, because NumPy's wrap around.
"""

from collections.abc import Iterable, Sequence
from operator import index


def subset_sums(n: int, values: Iterable[int]) -> set[int]:
    """Finds the residues modulo n that some of the values add up to."""
    sums = _layers(index(n), map(index, values))[-1]
    return {residue for residue, bit in enumerate(reversed(f"{sums:b}")) if bit == "1"}


def progression_sums(n: int, progressions: Iterable[tuple[int, int]]) -> set[int]:
    """Finds the sum of the sets {0, a, ..., ka} modulo n, for the given pairs (a, k)."""
    parts = (part for a, k in progressions for part in in_parts(index(a), index(k)))
    return subset_sums(n, parts)


def subset_sum(n: int, values: Sequence[int], target: int) -> list[int] | None:
    """Finds the indices of some values that sum to the target modulo n, or None if none do."""
    n, values = index(n), list(map(index, values))
    layers = _layers(n, values)
    residue = index(target) % n
    if not layers[-1] >> residue & 1:
        return None
    indices = []
    for i in reversed(range(len(values))):
        if not layers[i] >> residue & 1:
            indices.append(i)
            residue = (residue - values[i]) % n
    return indices[::-1]


def solve(n: int, values: Sequence[int]) -> list[int] | None:
    """Finds the indices of n values whose sum n divides, or None. It keeps about n^3 bits."""
    n, values = index(n), list(map(index, values))
    # layers[i][c] holds the sums of exactly c of the first i values.
    layers = [[1] + [0] * n]
    for value in values:
        last = layers[-1]
        layers.append([1] + [last[c + 1] | _rotate(n, last[c], value) for c in range(n)])
    if not layers[-1][n] & 1:
        return None
    indices: list[int] = []
    residue = 0
    for i in reversed(range(len(values))):
        if not layers[i][n - len(indices)] >> residue & 1:
            indices.append(i)
            residue = (residue - values[i]) % n
    return indices[::-1]


def count_solutions(n: int, values: Iterable[int]) -> int:
    """Counts the sets of n indices whose sum n divides."""
    n, values = index(n), map(index, values)
    ways = [[int(c == r == 0) for r in range(n)] for c in range(n + 1)]
    for value in values:
        for c in range(n, 0, -1):
            for r in range(n):
                ways[c][r] += ways[c - 1][(r - value) % n]
    return ways[n][0]


def _layers(n: int, values: Iterable[int]) -> list[int]:
    """Lists the subset sums of the first i values, for each i."""
    layers = [1]
    for value in values:
        layers.append(layers[-1] | _rotate(n, layers[-1], value))
    return layers


def _rotate(n: int, residues: int, by: int) -> int:
    shifted = residues << by % n
    return (shifted | shifted >> n) & ((1 << n) - 1)


def in_parts(a: int, k: int) -> Iterable[int]:
    """Yields a, 2a, 4a, ... and a remainder, whose subset sums are exactly 0, a, ..., ka."""
    size = 1
    while k > 0:
        yield a * min(size, k)
        k -= size
        size *= 2
