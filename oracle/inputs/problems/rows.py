"""Rows of numbers, made in one way for lists and for NumPy's arrays.

Code that keeps to `each` and a `Maker` gives the same numbers for both.
"""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any

Row = Any
"""A list of integers, or a NumPy array of them."""
_BLOCK = 1 << 15


def each(formula: Callable[..., Any], *rows: Row) -> Row:
    """Applies a formula to each place of the rows.

    It must be arithmetic alone, and stay within 64 bits if its result does. So a formula has no
    `if`, and multiplies by a comparison in place of one.
    """
    if not hasattr(rows[0], "dtype"):
        return list(map(formula, *rows))
    result = rows[0].copy()
    for k in range(0, len(result), _BLOCK):
        result[k : k + _BLOCK] = formula(*(row[k : k + _BLOCK] for row in rows))
    return result


def take(row: Row, places: Row) -> Row:
    return row[places] if hasattr(row, "dtype") else [row[place] for place in places]


class Maker(Random):
    """A source of chance that also makes whole rows."""

    def copies(self, value: int, count: int) -> Row:
        return [value] * count

    def counting(self, low: int, high: int) -> Row:
        """Counts from low to high - 1."""
        return list(range(low, high))

    def join(self, *rows: Row) -> Row:
        return [number for row in rows for number in row]

    def interleave(self, first: Row, second: Row) -> Row:
        row = self.join(first, second)
        row[::2], row[1::2] = first, second
        return row

    def sorted(self, row: Row) -> Row:
        return sorted(row)

    def order(self, residues: Row) -> Row:
        """Lists the places that would sort the residues, with equal ones in their order."""
        return sorted(range(len(residues)), key=residues.__getitem__)

    def sums(self, row: Row, width: int) -> Row:
        """Adds up each `width` numbers in turn."""
        return [sum(row[k : k + width]) for k in range(0, len(row), width)]

    def bounds(self, row: Row) -> tuple[int, int]:
        return min(row), max(row)

    def chances(self, count: int) -> Row:
        """Draws fractions from 0 to below 1."""
        return [self.random() for _ in range(count)]

    def draw(self, low: int, high: int, count: int) -> Row:
        """Draws from low to high - 1, or gives low if that is empty. It must be no wider than n."""
        return self.choices(range(low, max(high, low + 1)), k=count)

    def anywhere(self, low: int, high: int, count: int) -> Row:
        """Draws from low to high, however far apart they are."""
        bits = (high - low).bit_length() + 8
        return [low + self.getrandbits(bits) % (high - low + 1) for _ in range(count)]

    def pick(self, palette: Row, count: int) -> Row:
        return self.choices(palette, k=count)

    def skewed(self, palette: Row, count: int) -> Row:
        """Draws from a palette, whose k-th entry comes 1/k as often as its first."""
        return self.choices(palette, [1 / rank for rank in range(1, len(palette) + 1)], k=count)

    def mix(self, row: Row) -> Row:
        """Fisher-Yates, in place."""
        chance = self.random
        for k in range(1, len(row)):
            other = int(chance() * (k + 1))
            row[k], row[other] = row[other], row[k]
        return row

    def finish(self, row: Row) -> Sequence[int]:
        """Turns a row into Python's own integers."""
        finished: Sequence[int] = row
        return finished
