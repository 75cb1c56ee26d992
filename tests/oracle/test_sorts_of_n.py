"""Choosing n by the form of its factors, and following slowness."""

import time
from collections import Counter
from itertools import product

import pytest
from sympy import factorint

import oracle
from oracle.inputs import catalogue
from oracle.inputs.coverage import Tally
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.factors import (
    extreme_sizes,
    form_of,
    further_from,
    largest_of_each_form,
    least_of_common_forms,
)
from oracle.inputs.problems import EGZ
from oracle.inputs.schedule import Schedule
from oracle.inputs.sizes import top_tenth
from oracle.inputs.slowness import SLOWNESS, moves_from, slowest_of, slowness
from oracle.truth.arithmetic import prime_factors
from tests.reports import prose
from tests.zoo import sound


def test_factors_are_sympys():
    for n in (*range(1, 3000), 3 * 2**15, 313**2, 99_999_989):
        assert prime_factors(n) == factorint(n, multiple=True)
    assert form_of(128 * 389) == (8, 2, 7, 9) and form_of(1) == (0, 0, 0, 0)


@pytest.mark.parametrize("max_n", [2, 30, 2310, 30_000])
def test_every_form_is_met_near_its_largest_n_and_a_common_one_at_its_least(max_n):
    domain, sizes = Domain(min_n=2, max_n=max_n), range(2, max_n + 1)
    least, largest = ({form_of(n): n for n in order} for order in (sizes[::-1], sizes))
    shares, cheap = Counter(map(form_of, sizes)), set(least_of_common_forms(domain))
    assert {least[x] for x in shares if shares[x] * 1000 >= max_n} <= cheap <= set(least.values())
    chosen = largest_of_each_form(domain)
    assert sorted(map(form_of, chosen)) == sorted(largest)
    assert sum(n > 0.8 * largest[form_of(n)] for n in chosen) >= 0.9 * len(chosen)


@pytest.mark.parametrize("max_n", [100_000, 500_000, 10**7])
def test_the_extreme_sorts_of_n_are_near_the_top(max_n):
    domain = Domain(max_n=max_n)
    factors = [prime_factors(n) for n in extreme_sizes(domain) if n in top_tenth(domain)]
    assert any(len(f) == 2 and 0.7 * f[1] < f[0] < f[1] for f in factors)
    assert any(len(f) == 2 and f[0] == f[1] for f in factors)
    assert any(f.count(2) >= 10 for f in factors) and any(f[-1] == 3 for f in factors)
    assert 1 << max_n.bit_length() - 1 in extreme_sizes(domain)


def test_a_few_thousand_sizes_are_all_planned():
    [phase] = catalogue.forms_of_n(Domain(min_n=7, max_n=4000), 0)
    assert sorted(phase.recipe(place).n for place in range(phase.lap)) == list(range(7, 4001))


def test_a_fault_at_a_single_n_is_found_and_a_pass_says_that_every_n_ran():
    def solver(n, values):
        return [] if n == 267 else sound.solve(n, values)

    settings = {"min_n": 200, "max_n": 300, "max_cases": 900, "budget": 600, "shrink_budget": 0}
    assert [x.n for x in oracle.judge(solver, fail_fast=True, **settings).findings] == [267]
    assert "every n up to 300" in str(oracle.judge(sound.solve, **settings))
    assert "every n" not in str(oracle.judge(sound.solve, **settings | {"max_cases": 50}))


@pytest.mark.parametrize(
    "cost",
    [
        lambda n: n * n / prime_factors(n)[-1],
        lambda n: n * len(prime_factors(n)),
        lambda n: n * 2 ** len(set(prime_factors(n))),
        lambda n: n * [1, *sorted(set(prime_factors(n)))][-2],
    ],
)
def test_steps_towards_slower_sizes_end_at_the_slowest(cost):
    domain, n = Domain(max_n=20_000), 19_997
    while cost(slower := max(further_from(domain, n), key=cost)) > cost(n):
        n = slower
    assert cost(n) == max(map(cost, range(2, 20_001)))


def test_the_slowest_shape_is_carried_to_other_sizes_and_then_changed():
    domain, tally = Domain(max_n=100), Tally()
    for family, n in product(list(EGZ.families)[:20], (20, 97)):
        seconds = {"unique": 9, "coset": 2, "all-low": 1.2}.get(family, 1) * (1 + (n == 20))
        tally.add(plain_case(domain, family, n, seed=7), seconds)
    tally.add(plain_case(domain, "unique", 97, seed=8), 1)
    assert slowest_of(tally, domain) == [(97, "unique"), (97, "coset")]
    moves = moves_from(tally, domain)
    assert moves[0] == (100, "unique", 7) and (97, "no-window", None) in moves
    assert moves[-2:] == [(97, "unique", None), (97, "coset", None)]
    phase = slowness(domain, 0, tally, limit=20, start=40)
    assert phase.recipe(40).make() == plain_case(domain, "unique", 100, seed=7)
    assert phase.share > 5 * slowness(domain, 0, tally, limit=2000, start=0).share


def test_a_search_turns_to_what_is_slow_and_names_its_slowest_case():
    def solver(n, values):
        time.sleep(0.02 * (n > 27 and len(set(values)) == 1))
        return sound.solve(n, values)

    def until_done(cases, *_):
        if cases > 20_000 or SLOWNESS in phases:
            raise KeyboardInterrupt

    phases = []
    with pytest.MonkeyPatch.context() as patch:
        settle = Schedule.settle
        patch.setattr(Schedule, "settle", lambda *x: [phases.append(x[1].phase.name), settle(*x)])
        report = oracle.judge(solver, max_n=30, budget=600, progress=until_done)
    assert SLOWNESS in phases and not report.findings
    assert report.slowest["share"] == pytest.approx(report.slowest["seconds"] / 5, abs=1e-3)
    assert f"slowest   {report.slowest['family']} at n = " in str(report)


@pytest.mark.parametrize(("seconds", "is_near"), [(290, False), (310, True)])
def test_a_pass_at_over_half_of_the_limit_is_a_near_thing(monkeypatch, seconds, is_near):
    add = Tally.add
    monkeypatch.setattr(Tally, "add", lambda tally, case, _: add(tally, case, seconds))
    report = oracle.judge(sound.solve, max_n=5, max_cases=20, time_limit=600)
    assert report.passed and ("a near thing" in prose(report)) == is_near == bool(report.warnings)
