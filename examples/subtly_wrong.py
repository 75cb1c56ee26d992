"""A solver that swaps values until the sum is right, and gives up after many tries.

Random inputs have so many solutions that it passes them. An input with only one does not.

egz judge --max-n 200 examples/subtly_wrong.py:solve
"""

from random import Random


def solve(n, values):
    rng = Random(0)
    inside, outside = list(range(n)), list(range(n, 2 * n - 1))
    total = sum(values[:n])
    for _ in range(200 * n):
        if total % n == 0:
            break
        a, b = rng.randrange(n), rng.randrange(n - 1)
        total += values[outside[b]] - values[inside[a]]
        inside[a], outside[b] = outside[b], inside[a]
    return sorted(inside)
