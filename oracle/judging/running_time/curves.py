"""Decides whether the steps at one site grow faster than a bound allows.

A false finding is the worse mistake. So the growth has to be there from each size to the next,
up to the largest that was measured, and be more than a count that is levelling off could show.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import log2
from typing import NamedTuple

from oracle import tuning
from oracle.tasks.bounds import Bound

LOGARITHM, POWER = "logarithm", "power"


class Point(NamedTuple):
    n: int
    steps: float

    @property
    def per_element(self) -> float:
        return self.steps / self.n


def excess_in(curve: Sequence[Point], bound: Bound, *, is_timed: bool) -> str | None:
    """Says by what sort of factor a curve is above the bound, if it surely is."""
    if is_timed:
        window = curve[-tuning.SIZES_FOR_A_POWER :]
        return POWER if _has_a_higher_power(window, bound, tuning.TIMED_EXPONENT) else None
    window = curve[-tuning.SIZES_FOR_A_LOGARITHM :]
    if _has_a_higher_power(window, bound, tuning.COUNTED_EXPONENT):
        return POWER
    return LOGARITHM if bound.is_nearly_linear and _has_a_logarithm(window) else None


def _has_a_higher_power(curve: Sequence[Point], bound: Bound, exponent: float) -> bool:
    if len(curve) < tuning.SIZES_FOR_A_POWER:
        return False
    shares = [(point.n, point.per_element / bound.per_element(point.n)) for point in curve]
    is_rising = all(
        later > earlier * (n / smaller_n) ** exponent
        for (smaller_n, earlier), (n, later) in pairwise(shares)
    )
    # A site that is rarely reached may multiply its few steps by chance.
    return is_rising and curve[-1].per_element >= log2(curve[-1].n) / 2


def _has_a_logarithm(curve: Sequence[Point]) -> bool:
    if len(curve) < tuning.SIZES_FOR_A_LOGARITHM:
        return False
    first, last = curve[0], curve[-1]
    *earlier, latest = rises = [rise(*pair) for pair in pairwise(curve)]
    return (
        rise(first, last) >= tuning.LEAST_RISE
        and min(rises) >= tuning.FADING * tuning.LEAST_RISE
        and latest >= tuning.FADING * max(earlier)
        and last.per_element >= tuning.LEAST_FACTOR * first.per_element
    )


def rise(earlier: Point, later: Point) -> float:
    """Gives what each doubling of n has added to the steps for one element."""
    return (later.per_element - earlier.per_element) / log2(later.n / earlier.n)
