"""Strains, and the families that meet the largest n first."""

from random import Random

import pytest

import oracle
from oracle.inputs.coverage import Tally
from oracle.inputs.domain import Domain
from oracle.inputs.problems import PROBLEMS
from oracle.inputs.scouting import fastest_growing, scouting
from oracle.inputs.strains import first_strains
from tests.zoo.slow import TUNED


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
@pytest.mark.parametrize(
    "limits", [{}, {"min_value": -5, "max_value": 10**30}, {"min_value": 1, "max_value": 9}]
)
def test_every_mutant_is_a_valid_case_at_every_size(problem, limits):
    domain, rng = Domain(problem, **limits), Random(0)
    for strain in first_strains(domain, 61, seed=0):
        for _ in range(8):
            strain = strain.mutated(rng)
        for n in (61, 251):
            assert domain.contains(strain.at(domain, n).in_lists().instance)
        assert strain.at(domain, 61) == strain.at(domain, 61)


def test_the_slowest_scouts_go_to_the_largest_prime_with_their_seeds():
    domain, tally, seeds = Domain(max_n=20_000), Tally(), {}
    scouts = scouting(domain, seed=0)
    for recipe in scouts.first_lap():
        assert fastest_growing(domain, 0, tally, *scouts.sizes) is None
        case = recipe.make()
        seeds[case.family] = case.seed
        tally.add(case, {"plus-minus": 9, "coset": 4}.get(case.family, 1))
    cases = [x.make() for x in fastest_growing(domain, 0, tally, *scouts.sizes).first_lap()]
    wanted = [(19_997, family, seeds[family]) for family in ("plus-minus", "coset")]
    assert [(case.n, case.family, case.seed) for case in cases] == wanted
    assert scouting(Domain(max_n=5000), seed=0) is None


@pytest.mark.long
def test_a_quadratic_port_fails_with_no_bound(tmp_path):
    solver, _ = TUNED["cpp: scan from 0 for each outsider"].write(tmp_path)
    options = {"max_n": 500_000, "budget": 600, "shrink_budget": 0, "no_sanitize": True}
    report = oracle.judge(solver, answer="indices", fail_fast=True, **options)
    assert [(finding.kind, finding.n) for finding in report.findings] == [("time-limit", 499_979)]
