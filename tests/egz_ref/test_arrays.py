"""A hash table is quadratic on keys that collide, and no count of steps shows that."""

import sys

import pytest

import egz_ref
from egz_lab.claims.experiment import PACKING_CONSTANTS, growing_then_packing
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from tests.egz_lab.breaks import break_code


def largest_table(function, *arguments, **settings):
    """The most integer keys in a dict or set that a function of egz_ref held when it returned."""
    sizes = {0}

    def look(frame, event, _):
        if event == "return" and frame.f_globals["__name__"].startswith("egz_ref"):
            for local in frame.f_locals.values():
                for held in (local, *getattr(local, "__dict__", {}).values()):
                    if isinstance(held, dict | set) and isinstance(next(iter(held), ""), int):
                        sizes.add(len(held))

    sys.setprofile(look)
    try:
        function(*arguments, **settings)
    finally:
        sys.setprofile(None)
    return max(sizes)


def values_of(family, n):
    return plain_case(Domain(), family, n, seed=0).instance.values


@pytest.mark.parametrize("method", egz_ref.METHODS)
@pytest.mark.parametrize(("family", "n"), [("uniform", 2 * 53), ("plus-minus", 101)])
def test_solving_keeps_no_table_beyond_the_three_differences_of_a_merge(method, family, n):
    assert largest_table(egz_ref.solve, n, values_of(family, n), method=method) <= 3


@pytest.mark.slow
def test_growth_and_pairing_keep_no_table():
    instance = growing_then_packing()[0]
    settings = {"method": "theoretical", "constants": PACKING_CONSTANTS}
    assert largest_table(egz_ref.subset_sum, *instance.arguments(), **settings) <= 3


def test_prefix_sums_keep_no_table():
    assert largest_table(egz_ref.solve_by_prefix_sums, 50, [7] * 49 + [*range(50)]) == 0


@pytest.mark.slow
def test_a_table_of_cells_is_noticed(monkeypatch):
    break_code(monkeypatch, "packing.starting_set", "cells, run)", "cells, run, sparse=True)")
    assert largest_table(egz_ref.solve, 101, values_of("plus-minus", 101)) == 101
