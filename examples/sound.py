"""A right solver: dynamic programming over the count and the residue. Fine up to n = 200 or so.

egz judge --max-n 200 examples/sound.py:solve
"""


def solve(n, values):
    """The indices of n values whose sum n divides."""
    # Bit r of sums[i][c] says that some c of the first i values sum to r.
    sums = [[1] + [0] * n]
    for value in values:
        last, shift = sums[-1], value % n
        moved = [(bits << shift | bits >> (n - shift)) % (1 << n) for bits in last]
        sums.append(
            [1] + [without | taken for without, taken in zip(last[1:], moved, strict=False)]
        )
    chosen, residue = [], 0
    for i in reversed(range(len(values))):
        if not sums[i][n - len(chosen)] >> residue & 1:
            chosen.append(i)
            residue = (residue - values[i]) % n
    return chosen
