"""Every faulty solver in the zoo must be caught.

Here the budget is a number of cases, so that a busy machine cannot change the result.
evidence/zoo.py holds the same solvers to the default 30 seconds.
"""

from itertools import product

import pytest

import oracle
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ
from tests.marks import long
from tests.zoo.faults import NEEDS_N_UP_TO, ZOO, C
from tests.zoo.mutants import SOLVERS, WITNESSES, mutants_of


def is_quick(fault):
    return fault.source != C and fault.name not in NEEDS_N_UP_TO


@pytest.mark.parametrize("fault", [long(f, unless=is_quick(f), id=f.name) for f in ZOO])
def test_a_faulty_solver_is_caught(fault, tmp_path):
    solver = fault.build(tmp_path)
    # Cases at the default largest n are what the time goes on, so they run only where needed.
    domain = {"max_n": 1000 if fault.smallest_n else NEEDS_N_UP_TO.get(fault.name, 100_000)}
    budget = {"max_cases": 2000, "budget": 600, "shrink_budget": 120 if fault.smallest_n else 0}
    report = oracle.judge(solver, fail_fast=True, **budget, **domain | fault.domain)
    assert not report.passed
    if fault.smallest_n is None:
        assert fault.kind in {finding.kind for finding in report.findings}
        return
    assert report.findings[0].n == fault.smallest_n
    if smaller := list(everything_below(fault)):
        settings = {**fault.domain, "answer": report.answer}
        assert oracle.judge(solver, cases=smaller, budget=0, **settings).passed


def everything_below(fault):
    """Every multiset below the smallest n, and at n <= 2 every sequence of telling values."""
    low, high = fault.domain.get("min_value", 0), fault.domain.get("max_value")
    if "problem" in fault.domain:
        return
    for n in range(2 if "primes_only" in fault.domain else 1, fault.smallest_n):
        yield from (instance.arguments() for instance in all_instances(EGZ, n))
        if n <= 2 and high:
            telling = {v for v in (low, -2, -1, 0, 1, 2, 3, high - 1, high) if v >= low}
            yield from ((n, values) for values in product(telling, repeat=2 * n - 1))


def test_the_zoo_is_large_and_partly_in_c():
    assert len({fault.name for fault in ZOO}) >= 25
    assert sum(fault.source == C for fault in ZOO) >= 5


@pytest.mark.long
@pytest.mark.parametrize("name", SOLVERS)
def test_the_solvers_of_the_mutants_are_sound(name):
    witnesses = list(WITNESSES.values())
    report = oracle.judge(SOLVERS[name], max_n=50_000, max_cases=45, budget=600, cases=witnesses)
    assert report.passed and report.largest_n == 50_000


@pytest.mark.long
@pytest.mark.parametrize("name", ["bisection-42-35", "bisection-48-20", *WITNESSES])
def test_an_overflow_at_the_largest_prime_is_caught_early(name, tmp_path):
    (mutant,) = (x for x in mutants_of(name.partition("-")[0]) if x.name == name)
    (path := tmp_path / "mutant.c").write_text(mutant.source)
    given = [WITNESSES[name]] if name in WITNESSES else None
    budget = {"max_cases": 70, "budget": 600, "shrink_budget": 0, "fail_fast": True}
    findings = oracle.judge(path, max_n=50_000, cases=given, **budget).findings
    assert {finding.n for finding in findings} == {49999}


def test_every_rule_makes_mutants_that_differ_in_one_line():
    for name, path in SOLVERS.items():
        mutants, sound = list(mutants_of(name)), path.read_text().splitlines()
        assert len({mutant.rule for mutant in mutants}) == 5
        for mutant in mutants:
            assert sum(map(str.__ne__, mutant.source.splitlines(), sound)) == 1
