"""Every public function gives the same result on every type of integer."""

import dataclasses
from array import array
from enum import IntEnum

import numpy as np
import pytest
import sympy
from hypothesis import find

import egz_ref
import oracle
from oracle import dp
from tests.optional import need
from tests.zoo.sound import solve


class Indexable:
    """The least that Python takes for an integer."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def member(value):
    return IntEnum("Number", {"it": value}).it


NUMPY = [np.int8, np.uint8, np.int16, np.uint16, np.int32, np.uint32, np.int64, np.uint64]
TYPES = [*NUMPY, sympy.Integer, Indexable, member]
P = 101


def top(kind):
    return int(np.iinfo(kind).max) if kind in NUMPY else 2**70


def containers(kind):
    yield lambda numbers: [kind(number) for number in numbers]
    # Python's own at the ends, where a quick look would find nothing else.
    yield lambda numbers: [numbers[0], *map(kind, numbers[1:-1]), numbers[-1]]
    yield lambda numbers: np.array([kind(number) for number in numbers], dtype=object)
    if kind in NUMPY:
        yield lambda numbers: np.array(numbers, dtype=kind)
        yield lambda numbers: np.array(numbers, dtype=np.dtype(kind).newbyteorder())
        yield lambda numbers: array(np.dtype(kind).char, numbers)


def outcome(call):
    try:
        return repr(call())
    except oracle.WrongAnswer as wrong:
        return wrong.reason


def calls(one, many, high):
    """By name. `one` and `many` make the arguments, and values lie just below `high`."""
    need("numba")
    import egz_fast

    values = [high - k * k % 29 for k in range(2 * 67 - 1)]
    steps = [high - k for k in range(P) if (high - k) % P]
    right, cells = solve(67, values), [high - k for k in range(5)]
    subset = egz_ref.subset_sum(P, steps, high)
    added = egz_ref.add_progression(P, cells, 99, 60)
    shift, more = egz_ref.add_set(P, cells, [99, 100, 3])
    numbers = {"first_k": one(127), "growth_weight": one(100)}
    return {
        "solve": lambda: (
            egz_ref.solve(one(67), many(values)),
            egz_fast.solve(one(67), many(values)),
        ),
        "subset_sum": lambda: (
            egz_ref.subset_sum(one(P), many(steps), one(high)),
            dp.subset_sum(one(P), many(steps), one(high)),
        ),
        "solve_by_prefix_sums": lambda: egz_ref.solve_by_prefix_sums(
            one(67), many([high] * 66 + values[:67])
        ),
        "add_progression": lambda: egz_ref.add_progression(one(P), many(cells), one(99), one(60)),
        "add_set": lambda: egz_ref.add_set(one(P), many(cells), many([99, 100, 3])),
        "inverses": lambda: egz_ref.inverses(one(P)),
        "Constants": lambda: dataclasses.astuple(egz_ref.Constants(**numbers)),
        "check": lambda: [
            outcome(lambda chosen=chosen: oracle.check(one(67), many(values), many(chosen)))
            for chosen in ([i for i in right if i < 128], list(range(67)))
        ],
        "check values": lambda: oracle.check(
            one(67), many(values), many([values[i] for i in right]), answer="values"
        ),
        "check_subset_sum": lambda: [
            outcome(
                lambda t=t: oracle.check_subset_sum(one(P), many(steps), one(t), map(one, subset))
            )
            for t in (high, high - 1)
        ],
        "check_zero_sum": lambda: [
            outcome(
                lambda k=k: oracle.check_zero_sum(one(67), many([high] * 67), many([*range(k)]))
            )
            for k in (66, 67)
        ],
        "check_added_progression": lambda: oracle.check_added_progression(
            one(P), many(cells), one(99), one(60), many(added)
        ),
        "check_added_set": lambda: oracle.check_added_set(
            one(P), many(cells), many([99, 100, 3]), one(shift), many(more)
        ),
        "dp.solve": lambda: dp.solve(one(11), many(values[:21])),
        "count_solutions": lambda: dp.count_solutions(one(7), many(values[:13])),
        "subset_sums": lambda: sorted(dp.subset_sums(one(P), many(cells))),
        "progression_sums": lambda: sorted(dp.progression_sums(one(127), [(one(100), one(11))])),
    }


@pytest.mark.parametrize("kind", TYPES, ids=lambda kind: kind.__name__)
def test_the_type_changes_nothing(kind):
    expected = {name: outcome(call) for name, call in calls(int, list, top(kind)).items()}
    for many in containers(kind):
        assert {
            name: outcome(call) for name, call in calls(kind, many, top(kind)).items()
        } == expected


def test_every_public_function_is_in_the_table():
    tried = {
        *calls(int, list, 127),
        "judge",
        "assert_correct",
        "instances",
        "subset_sum_instances",
        "zero_sum_instances",
    }
    for package in (egz_ref, oracle, dp, oracle.strategies):
        functions = {n for n in package.__all__ if type(getattr(package, n)) is type(solve)}
        # A transcript is JSON, and any other type of number in it is refused.
        assert functions - tried <= {"replay"}


@pytest.mark.parametrize("kind", [np.int8, np.uint64, sympy.Integer])
def test_the_judge_and_the_strategies(kind):
    def run(one):
        numbers = {"max_n": 12, "max_value": 127, "max_cases": 40, "seed": 127, "jobs": 1}
        numbers |= {"budget": 127, "time_limit": 127, "memory_limit": 127, "shrink_budget": 0}
        options = {name: one(number) for name, number in numbers.items()}
        case = one(2), [one(127), one(127), one(126)]
        oracle.assert_correct(solve, cases=[case], **options)
        report = oracle.judge(lambda n, a: [0] * n, cases=[case], answer="indices", **options)
        return repr(report.findings)

    assert run(kind) == run(int)
    limits = {"min_n": kind(2), "max_n": kind(2), "min_value": kind(127), "max_value": kind(127)}
    assert find(oracle.strategies.instances(**limits), bool) == (2, [127] * 3)
    assert find(oracle.strategies.subset_sum_instances(**limits), bool) == (2, [127], 0)
    assert find(oracle.strategies.zero_sum_instances(**limits), bool) == (2, [127] * 2)


def test_the_two_that_were_wrong():
    values = [1, 1, 0, 1, 0]
    assert dp.solve(3, np.array(values, dtype=np.uint8)) == [0, 1, 3]
    most = np.int64(2**63 - 1)
    with pytest.raises(oracle.WrongAnswer, match=r"is 1 \(mod 3\)"):
        oracle.check(3, [2, most, most, 0, 2**70], [0, 1, 2])
