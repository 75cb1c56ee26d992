import inspect
from fractions import Fraction

import numpy as np
import pytest

import egz_ref
import oracle
from egz_ref import add_progression, add_set, inverses, solve, solve_by_prefix_sums, subset_sum

METHODS = "binary-search, trim, enrichment, practical, theoretical, linear"
BAD_CALLS = [
    (lambda: solve(0, []), ValueError, "n must be at least 1, not 0"),
    (lambda: solve(2.0, [1, 2, 3]), TypeError, "n must be an integer, not float"),
    (lambda: solve(True, [1]), TypeError, "n must be an integer, not bool"),
    (lambda: solve(2, [1, 2]), ValueError, "n = 2 needs 3 values, found 2"),
    (lambda: solve(1, [1, 2]), ValueError, "n = 1 needs 1 value, found 2"),
    (lambda: solve(2, [1, 2, 3.0]), TypeError, "values[2] must be an integer, not float"),
    (lambda: solve(1, [Fraction(1)]), TypeError, "values[0] must be an integer, not Fraction"),
    (lambda: solve(2, "123"), TypeError, "values[0] must be an integer, not str"),
    (lambda: solve(2, {1, 2, 3}), TypeError, "values must be a sequence, not set"),
    (lambda: solve(1, {1: 2}), TypeError, "values must be a sequence, not dict"),
    (lambda: solve(1, 5), TypeError, "values must be a collection of integers, not int"),
    (lambda: solve(1, [0], method="x"), ValueError, f"method must be one of {METHODS}, not 'x'"),
    (
        lambda: solve(1, [0], checks="on"),
        ValueError,
        "checks must be one of off, step, full, not 'on'",
    ),
    (lambda: solve(1, [0], constants="small"), TypeError, "constants must be a Constants, not str"),
    (lambda: solve(1, [0], trace=[]), TypeError, "trace must be a Trace, not list"),
    (lambda: subset_sum(4, [1, 1, 1], 0), ValueError, "p must be prime, not 4"),
    (lambda: subset_sum("3", [1, 1], 0), TypeError, "p must be an integer, not str"),
    (lambda: subset_sum(3, [1], 0), ValueError, "p = 3 needs 2 values, found 1"),
    (
        lambda: subset_sum(3, [1, -3], 0),
        ValueError,
        "values[1] is 0 (mod 3), which Lemma 2 excludes",
    ),
    (lambda: subset_sum(3, [1, 1], None), TypeError, "target must be an integer, not NoneType"),
    (lambda: solve_by_prefix_sums(0, []), ValueError, "n must be at least 1, not 0"),
    (lambda: solve_by_prefix_sums(1.0, [1]), TypeError, "n must be an integer, not float"),
    (lambda: solve_by_prefix_sums(2, [1]), ValueError, "n = 2 needs 3 values, found 1"),
    (
        lambda: solve_by_prefix_sums(4, [0, 0, 1, 1, 2, 2, 3]),
        ValueError,
        "3 values must be equal modulo 4, and at most 2 are",
    ),
    (lambda: add_progression(5, [], 1, 1), ValueError, "cells must not be empty"),
    (lambda: add_progression(5, [0.5], 1, 1), TypeError, "cells[0] must be an integer, not float"),
    (lambda: add_progression(5, [0], 10, 1), ValueError, "b must not be 0 (mod 5)"),
    (lambda: add_progression(5, [0], 1.0, 1), TypeError, "b must be an integer, not float"),
    (lambda: add_progression(5, [0], 1, 1.0), TypeError, "k must be an integer, not float"),
    (
        lambda: add_progression(5, [0], 1, 5),
        ValueError,
        "k must be between 0 and p - |A| = 4, not 5",
    ),
    (
        lambda: add_progression(5, [0], 1, -1),
        ValueError,
        "k must be between 0 and p - |A| = 4, not -1",
    ),
    (lambda: add_set(5, [], [0]), ValueError, "cells must not be empty"),
    (lambda: add_set(5, [0], []), ValueError, "summands must not be empty"),
    (
        lambda: add_set(3, [0, 1], [0, 1, 2]),
        ValueError,
        "|A| + |B| - 1 must be at most p = 3, not 4",
    ),
    (
        lambda: inverses(7, route="x"),
        ValueError,
        "route must be one of recurrence, primitive-root, not 'x'",
    ),
    (lambda: egz_ref.Constants(first_k=1), ValueError, "first_k must be at least 2, not 1"),
    (lambda: egz_ref.Constants(cap_factor=0), ValueError, "cap_factor must be at least 1, not 0"),
    (
        lambda: egz_ref.Constants(growth_weight=2.5),
        TypeError,
        "growth_weight must be an integer, not float",
    ),
]


@pytest.mark.parametrize(("call", "kind", "message"), BAD_CALLS, ids=[bad[2] for bad in BAD_CALLS])
def test_a_bad_argument_is_named(call, kind, message):
    with pytest.raises(kind) as error:
        call()
    assert str(error.value) == message


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int64, np.uint64])
def test_numpy_integers_do_not_wrap(dtype):
    values = np.iinfo(dtype).max - np.arange(13, dtype=dtype) ** dtype(2) // dtype(3) % dtype(9)
    indices = solve(np.int8(7), values)
    assert indices == solve(7, values.tolist())
    assert {type(index) for index in indices} == {int}
    oracle.check(7, values, indices)


def test_any_iterable_will_do_and_is_left_alone():
    values = [5, 3, -1]
    assert solve(2, values) == solve(2, iter(values)) == solve(2, tuple(values))
    assert values == [5, 3, -1]


@pytest.mark.parametrize("function", [solve, subset_sum])
def test_the_defaults_are_the_practical_method_with_step_checks(function):
    arguments = (3, [0, 0, 1, 1, 2]) if function is solve else (5, [1, 1, 2, 3], 4)
    plain, explicit = egz_ref.Trace(), egz_ref.Trace()
    function(*arguments, trace=plain)
    function(*arguments, method="practical", checks="step", trace=explicit)
    assert (plain.steps, plain.checks) == (explicit.steps, explicit.checks)
    assert inspect.signature(function).parameters["constants"].default is egz_ref.PAPER_CONSTANTS
