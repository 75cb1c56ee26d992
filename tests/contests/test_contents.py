"""Each test of a package does what its line in CONTENTS.txt says."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import accumulate
from math import gcd, isqrt

import pytest

from egz_contest.packages.choosing import choose_tests
from oracle.inputs.problems import EGZ, PROBLEMS, SUBSET_SUM, ZERO_SUM
from oracle.inputs.problems.families import purpose
from oracle.inputs.problems.shapes.hardness import Runs
from oracle.inputs.problems.shapes.traps import TRAPS
from oracle.truth.arithmetic import is_prime
from tests.contests.building import task_of


class Seen:
    def __init__(self, problem, instance):
        self.problem, self.n, self.target = problem, instance.n, instance.wanted_sum
        self.row = [value % self.n for value in instance.values]
        self.copies = Counter(self.row)
        self.counts = sorted(self.copies.values(), reverse=True)
        self.low, self.high = min(self.row), max(self.row)
        ordered = sorted(self.row)
        self.lowest = ordered[: self.n]
        self.differences = Counter(ordered[self.n :] if problem == EGZ else ordered)

    def solutions(self):
        return list(Runs(self.problem, self.n, self.copies, self.target).solutions())

    def share_a_divisor(self, but_for=0):
        most = self.copies.most_common(1)[0][0]
        divisors = (d for d in range(2, self.n) if self.n % d == 0)
        strays = ((d, sum((r - most) % d > 0 for r in self.row)) for d in divisors)
        return any(count <= but_for * max(2, d) for d, count in strays)


def near_zero(x, reach):
    return all(min(r, x.n - r) <= reach for r in x.copies)


CLAIMS = {
    "unique": lambda x: len(x.solutions()) == 1,
    "uniform": lambda x: len(x.copies) > x.n / 3,
    "no-zero": lambda x: x.low > 0,
    "all-high": lambda x: x.low >= x.n - max(16, x.n // 16 + 2),
    "all-low": lambda x: x.high <= max(16, x.n // 16 + 2),
    "one-short": lambda x: x.counts[0] == x.n - 1,
    "n-equal": lambda x: x.counts[0] in (x.n, x.n + 1),
    "one-pivot": lambda x: x.counts == [x.n - 1, x.n - 1, 1],
    "few-values": lambda x: len(x.copies) <= 30,
    "all-equal": lambda x: len(x.copies) == 1,
    "all-zero": lambda x: x.high == 0,
    "near-coset": lambda x: x.share_a_divisor(but_for=1),
    "coset": lambda x: x.share_a_divisor(),
    "progression": lambda x: set(x.copies) == set(range(x.high + 1)),
    "near-unique": lambda x: sum(x.counts[:2]) >= 2 * x.n - 4,
    "two-values": lambda x: len(x.copies) <= 2,
    "hard-quotient": lambda x: gcd(x.n, *(r for r, _ in x.copies.most_common(2))) > 1,
    "low-and-high": lambda x: near_zero(x, isqrt(x.n)) and x.low < x.n / 2 < x.high,
    "lowest-suffice": lambda x: sum(x.lowest) % x.n == 0,
    "special-case-1": lambda x: len(x.differences) == 1,
    "special-case-2": lambda x: len(x.differences) == x.n - 1,
    "packing": lambda x: len(x.differences) <= max(30, isqrt(x.n)),
    "plus-minus": lambda x: set(x.differences) <= {1, x.n - 1},
    "one-doubled": lambda x: len(x.differences) >= x.n - 2,
    "small-ratios": lambda x: len(x.differences) <= 4 * max(6, isqrt(isqrt(x.n)) + 2),
    "skewed": lambda x: x.counts[0] > x.n / 30,
    "longest-chain": lambda x: max(x.solutions()[0][1:] or x.solutions()[0]) >= x.n - 4,
    "largest-target": lambda x: -sum(x.lowest) % x.n >= x.n - 3 and x.high == x.n - 1,
    "far-apart": lambda x: sum(min(r, x.n - r) > x.n // 8 + 2 for r in x.row) <= 1,
    "largest-sum": lambda x: x.copies[x.n - 1] >= x.n - 1,
    "one-zero": lambda x: x.solutions() == [(1, 0)],
    "one-completes": lambda x: all(solution[1] for solution in x.solutions()),
    "late-repeat": lambda x: len({s % x.n for s in accumulate(x.row[:-1], initial=0)}) == x.n,
    "shape": lambda x: near_zero(x, 7) and x.counts[0] >= x.n - 5,
    "far-end": lambda x: all(x.n - 20 < sum(s) < len(x.row) for s in x.solutions()),
    "near-end": lambda x: all(sum(s) < 20 for s in x.solutions()),
    "off-centre": lambda x: all(0.3 < max(s) / x.n < 0.7 for s in x.solutions()),
    # test_shapes.py looks at their windows.
    "no-window": lambda x: all(not 20 < max(s) < x.n - 20 for s in x.solutions()),
    "no-stirred-window": lambda x: all(max(s) > x.n - 20 for s in x.solutions()),
}


@cache
def chosen(problem, **limits):
    return choose_tests(task_of(problem, **{"max_n": 3000, "max_value": 10**9} | limits))


def described(problem, tests):
    """Those whose line is their family's own."""
    return [x for x in tests if purpose(problem.families[x.case.family]).startswith(x.exposes)]


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_a_familys_line_is_true_of_its_test(problem):
    tests = described(problem, chosen(problem))
    assert {x.case.family for x in tests if x.case.n > 2700} == set(problem.families)
    assert [
        x.name for x in tests if not CLAIMS[x.case.family](Seen(problem, x.case.instance))
    ] == []


def test_the_other_lines_are_true():
    for test in chosen(EGZ):
        n, values, _ = test.case.instance
        if factors := re.match(r"n = (.*), which", test.exposes):
            assert eval(factors[1].replace("^", "**")) == n and not is_prime(n)
        assert n <= 16 or not re.search("tiny|smallest|sample", test.exposes)
        assert max(values) > 10**9 - n or "an end of their range" not in test.exposes


def test_what_the_limits_spoil_is_not_claimed():
    narrow = [x for x in chosen(EGZ, max_value=9) if x.case.n > 16]
    assert described(EGZ, narrow) == [] and not any(x.trap for x in narrow)
    assert not any("an end of their range" in x.exposes for x in chosen(EGZ, max_value=None))
    named = {x.case.family for x in described(EGZ, chosen(EGZ, sizes="powers-of-two"))}
    assert "coset" in named and not named & set(EGZ.families_for_primes)
    one_each = chosen(ZERO_SUM, batch="count", max_n=50, max_cases_per_input=1)
    assert not any("Several" in x.exposes for x in one_each)


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_each_trap_is_set_three_times_near_the_top(problem):
    traps = Counter(x.trap for x in chosen(problem) if x.trap and x.case.n > 2700)
    assert traps.keys() == TRAPS.keys() & problem.families.keys() and min(traps.values()) >= 3


@pytest.mark.parametrize("batch", ["none", "count"])
def test_only_a_tiny_secret_test_has_the_target_0(batch):
    for test in chosen(SUBSET_SUM, batch=batch):
        for instance in test.case.instances:
            assert instance.target or (instance.n <= 16 and not test.is_sample), test.name


@pytest.mark.parametrize("problem", [SUBSET_SUM, ZERO_SUM], ids=lambda x: x.name)
def test_no_sample_has_an_answer_of_one_value_or_none(problem):
    for seed in range(5):
        tests = choose_tests(replace(task_of(problem, batch="count", max_n=7), seed=seed))
        assert not any(test.answer.startswith(b"\n") for test in tests)
        for instance in (x for test in tests if test.is_sample for x in test.case.instances):
            assert instance.wanted_sum not in Seen(problem, instance).row
