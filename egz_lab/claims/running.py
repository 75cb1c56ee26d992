"""Runs the catalogue, and counts how often each check was made."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import product
from random import Random
from typing import NamedTuple

import egz_ref
from egz_lab.claims.catalogue import CATALOGUE, Statement, describe
from egz_lab.claims.experiment import Experiment
from egz_lab.solving.reference import solve_instance
from egz_ref.claims import Claim
from egz_ref.e_transform import e_transform
from egz_ref.pairing import pair_up
from egz_ref.reached import Reached
from egz_ref.run import Run
from egz_ref.special_cases import SpecialCase
from egz_ref.sumset import Sumset
from oracle.cases.domain import Domain
from oracle.cases.variations import plain_case
from oracle.problems import EGZ, SUBSET_SUM


class Tally(NamedTuple):
    kind: str
    name: str
    times: int
    failure: str = ""


def run_catalogue() -> Iterator[tuple[Statement, list[Tally]]]:
    trace, violations = egz_ref.Trace(), {}
    for work in _workload(trace):
        try:
            work()
        except egz_ref.ClaimViolation as violation:
            violations[violation.claim] = str(violation)
    run_once = cache(_run_experiment)
    for statement in CATALOGUE:
        tallies = []
        for check in statement.checks:
            if isinstance(check, Claim):
                times, failure = trace.checks[check], violations.get(check, "")
            else:
                times, failure = run_once(check)
            tallies.append(
                Tally(*describe(check), times, failure or "never exercised" * (not times))
            )
        yield statement, tallies


def _run_experiment(experiment: Experiment) -> tuple[int, str]:
    times = 0
    try:
        for holds, subject in experiment():
            if not holds:
                return times, f"fails on {subject}"
            times += 1
    except egz_ref.ClaimViolation as violation:
        return times, str(violation)
    return times, ""


def _workload(trace: egz_ref.Trace) -> Iterator[Callable[[], object]]:
    """Runs that between them pass every runtime check."""
    for problem, n, checks in (
        (EGZ, 30, "full"),
        (SUBSET_SUM, 53, "full"),
        (SUBSET_SUM, 2003, "step"),
    ):
        for family, method in product(problem.families, egz_ref.METHODS):
            instance = plain_case(Domain(problem), family, n, seed=n).instance
            yield partial(solve_instance, problem, instance, method, checks, "small", trace)
    run = Run("step", trace=trace)
    yield partial(e_transform, Reached(101, [0, 1, 5, 40], run), [3, 9, 27, 81, 41])
    yield partial(_pair_with_room_to_spare, run)


def _pair_with_room_to_spare(run: Run) -> None:
    """A sumset built to meet the hypothesis under which collisions must last."""
    p, k, length = 100_003, 12, 190
    lengths: dict[int, int] = {}
    taken: set[int] = set()
    for i in Random(19).sample(range(1, p), p - 1):
        multiples = {c * i % p for c in range(1, k + 1)}
        if taken.isdisjoint(multiples):
            taken |= multiples
            lengths[i] = length
    with suppress(SpecialCase):
        pair_up(Sumset(p, lengths, run), k)
