"""The paper's algebra, checked with sympy for all values at once.

An inequality is checked by writing each variable as its least value plus a nonnegative one: the
difference of the two sides must then be a polynomial with no negative coefficient.
"""

from typing import Any

from sympy import Poly, Rational, expand, symbols

from egz_lab.claims.experiment import Trials
from egz_ref import PAPER_CONSTANTS
from egz_ref.constants import next_k
from egz_ref.operations import merged_length

x, y, dt, ds = symbols("x y dt ds", nonnegative=True)


def never_negative(expression: Any) -> bool:
    return all(coefficient >= 0 for coefficient in Poly(expand(expression), x, y, dt, ds).coeffs())


def merged_length_is_the_papers() -> Trials:
    v, w, t, s = symbols("v w t s")
    printed = t * w + s * v - 2 * (v * w - v - w + 1)
    yield expand(merged_length(v, w, t, s) - printed) == 0, printed


def operation_2_gains_linearly() -> Trials:
    v, w = 1 + x, 1 + y
    t, s = v + dt, w + ds
    u = merged_length(v, w, t, s)
    yield never_negative(u - 2 * (v + w - 1)), "u >= 2(v + w - 1)"
    yield never_negative(u - t - s - (v + w - 2)), "gain >= v + w - 2"
    yield never_negative((3 + x) - 2 - (3 + x) / 3), "v + w - 2 >= (v + w)/3 if v + w >= 3"


def operation_2_gains_quadratically() -> Trials:
    v, w = 1 + x, 1 + y
    yield never_negative(merged_length(v, w, 2 * v + dt, 2 * w + ds) - 2 * v * w), "u >= 2vw"


def corollary_12_is_long_enough() -> Trials:
    v, w, g = 1 + x, 1 + y, 1 + dt
    yield never_negative(merged_length(v, w, 2 * g * v, 2 * g * w) - 2 * g * v * w), "u >= 2vw/g"


def gain_pays_for_unmarking() -> Trials:
    c, d = 2 + x, 2 + y
    t, s = c + dt, d + ds
    yield never_negative(merged_length(c, d, t, s) - t - s - (t + s - 2)), "c, d >= 2"
    yield never_negative(merged_length(c, 1, t, 1 + ds) - t - 2 * (1 + ds)), "d = 1 pays for j"
    yield never_negative(merged_length(1, d, 1 + dt, s) - s - 2 * (1 + dt)), "c = 1 pays for i"


def growth_constants_suffice() -> Trials:
    """With r = k^(1/3), everything is a polynomial in r."""
    r = Rational(next_k(PAPER_CONSTANTS.first_k), PAPER_CONSTANTS.first_k) + x
    k, weight = r**3, PAPER_CONSTANTS.growth_weight - 1
    yield never_negative(r**5 / 4 - r**4), "k^(5/3)/4 >= k^(4/3)"
    yield never_negative(k**2 - r**5 / 4), "k^2 >= k^(5/3)/4"
    # Per p and times k: half the weight, less k/2 + 1 for each of p/k progressions.
    yield never_negative(k * Rational(weight, 2) - (k / 2 + 1) - 2 * k), "2p multiples are marked"
    yield never_negative(r**5 - 2 * r**4 * 4), "the pairs retire fewer than p multiples"
