from math import log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

import egz_ref
import oracle
from egz_ref.claims import Claim
from egz_ref.fillgap import fill
from egz_ref.reached import Reached
from egz_ref.run import Run

PRIMES = st.sampled_from([2, 3, 13, 101, 2**61 - 1])


@st.composite
def sets(draw, p, most):
    return draw(st.lists(st.integers(-3 * p, 3 * p), min_size=1, max_size=most))


@given(PRIMES, st.data())
def test_a_progression_is_added_to_any_set(p, data):
    cells = data.draw(sets(p, 40))
    b = data.draw(st.integers(1, p - 1)) + p * data.draw(st.integers(-1, 1))
    k = data.draw(st.integers(0, min(60, p - len({cell % p for cell in cells}))))
    added = egz_ref.add_progression(p, cells, b, k)
    oracle.check_added_progression(p, cells, b, k, added)
    assert added == sorted(added)


@given(PRIMES, st.data())
def test_any_set_is_added_to_any_set(p, data):
    A = data.draw(sets(p, min(p, 30)))
    B = data.draw(sets(p, min(p + 1 - len(A), 30)))
    oracle.check_added_set(p, A, B, *egz_ref.add_set(p, A, B))


def test_fillgap_makes_no_call_once_it_is_done():
    """With a call after the last cell at each level, this would take 2 log p."""
    p, trace = 2**61 - 1, egz_ref.Trace()
    assert fill(Reached(p, [0], Run("step", trace=trace), sparse=True), p - 1, 1, p - 1) == [p - 1]
    assert trace.checks[Claim.FILLGAP_STARTS_AT_GAP] <= log2(p) + 1


@given(st.integers(1, 40), st.data())
def test_prefix_sums_solve_the_case_of_n_minus_1_equal_values(n, data):
    common = data.draw(st.integers())
    equal = [
        common + n * lap
        for lap in data.draw(st.lists(st.integers(), min_size=n - 1, max_size=n - 1))
    ]
    others = data.draw(st.lists(st.integers(), min_size=n, max_size=n))
    values = data.draw(st.permutations(equal + others))
    oracle.check(n, values, egz_ref.solve_by_prefix_sums(n, values))


@pytest.mark.parametrize("route", ["recurrence", "primitive-root"])
@pytest.mark.parametrize("p", [2, 3, 7, 41])
def test_both_routes_give_the_inverses(p, route):
    assert egz_ref.inverses(p, route=route) == [0, *(pow(i, -1, p) for i in range(1, p))]


def test_fillgap_reports_how_deep_it_is():
    depths = []

    class Depths(egz_ref.Trace):
        def checked(self, claim, state):
            depths.extend([state["depth"]] if "depth" in state else [])

    fill(Reached(11, [0], Run(trace=Depths())), 10, 10, 10)
    assert depths == [0, 1, 2, 3, 2, 3, 1, 2, 3, 2]


def test_a_set_may_fill_the_whole_group():
    assert egz_ref.add_set(3, [0, 1], [0, 1]) in ((0, [2]), (1, [0]))
