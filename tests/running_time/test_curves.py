"""Which curves are above which bound."""

from math import log, log2, log10

import pytest

from oracle.judging.running_time.curves import LOGARITHM, POWER, Point, excess_in
from oracle.tasks.bounds import BOUNDS, bound_named

SIZES = [4**k for k in range(3, 9)]
WITHIN_EVERY_BOUND = {
    "a constant": lambda n: 40,
    "log log n": lambda n: log(log2(n)),
    "five times log log n": lambda n: 5 * log2(log2(n)),
    "a digit at a time": log10,
    "a jump when a special case ends": lambda n: 25 if n < 10_000 else 35,
    "a count that levels off": lambda n: 60 - 400 / n**0.5,
    "a logarithm that stops": lambda n: min(log2(n), 14.5),
    "a rise that pauses": lambda n: {1024: 5, 4096: 9, 16384: 9, 65536: 14}.get(n, 1),
    "a rare site that multiplies": lambda n: n / 65536,
    "a start that is paid once": lambda n: 1e6 / n,
}


def curve(per_element, sizes=SIZES):
    return [Point(n, n * per_element(n)) for n in sizes]


def verdicts(points, *, is_timed=False):
    return [excess_in(points, bound, is_timed=is_timed) for bound in BOUNDS]


@pytest.mark.parametrize("name", WITHIN_EVERY_BOUND)
def test_what_a_sound_solver_may_show_is_no_excess(name):
    assert verdicts(curve(WITHIN_EVERY_BOUND[name])) == [None] * 5


@pytest.mark.parametrize("offset", [-5, 0, 3])
@pytest.mark.parametrize("factor", [0.5, 1, 30])
def test_a_logarithm_is_above_the_three_lowest_bounds_alone(factor, offset):
    points = curve(lambda n: factor * (log2(n) + offset))
    assert verdicts(points) == [LOGARITHM] * 3 + [None] * 2


@pytest.mark.parametrize(("power", "broken"), [(0.5, 4), (1, 4), (2, 5)])
def test_a_power_is_above_each_lower_bound(power, broken):
    assert verdicts(curve(lambda n: n**power)) == [POWER] * broken + [None] * (5 - broken)


def test_too_few_sizes_show_nothing():
    assert verdicts(curve(log2, SIZES[:3])) == [None] * 5
    assert verdicts(curve(lambda n: n * n, SIZES[:2])) == [None] * 5


def test_a_clock_shows_only_a_power_that_no_cache_explains():
    for harmless in (log2, lambda n: n**0.5):
        assert verdicts(curve(harmless), is_timed=True) == [None] * 5
    assert verdicts(curve(lambda n: n), is_timed=True) == [POWER] * 4 + [None]


def test_a_bound_may_be_spelled_with_or_without_spaces():
    assert bound_named("nloglogn") is bound_named(" n log  log n") is BOUNDS[2]
