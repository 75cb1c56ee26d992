"""Gathers the evidence for a statement, and counts how often each check was made."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import egz_ref
from egz_lab.claims.experiment import Experiment
from egz_lab.claims.statements import Runtime, Statement, describe
from egz_lab.claims.workloads import WORKLOADS


class CheckCount(NamedTuple):
    kind: str
    name: str
    times: int
    failure: str


class Examiner:
    """Runs each workload and each experiment once, when a statement first needs it."""

    def __init__(self) -> None:
        self._workload = cache(_run_workload)
        self._experiment = cache(_run_experiment)

    def tallies(self, statement: Statement) -> Iterator[CheckCount]:
        for check in statement.checks:
            kind, name = describe(check)
            if isinstance(check, Runtime):
                for workload in check.workloads:
                    trace, error = self._workload(workload)
                    times = trace.checks[check.claim]
                    failure = _blame(error, check) or "never exercised" * (not times)
                    yield CheckCount(kind, f"{name} in {workload}", times, failure)
            else:
                times, failure = self._experiment(check)
                yield CheckCount(kind, name, times, failure or "never exercised" * (not times))


def _blame(error: Exception | None, check: Runtime) -> str:
    """A workload that was cut short vouches for none of its checks."""
    if isinstance(error, egz_ref.ClaimViolation) and error.claim == check.claim:
        return str(error)
    return _cut_short(error) if error else ""


def _cut_short(error: Exception) -> str:
    return f"cut short by {type(error).__name__}: {error}"


def _run_workload(name: str) -> tuple[egz_ref.Trace, Exception | None]:
    trace = egz_ref.Trace()
    try:
        WORKLOADS[name](trace)
    except Exception as error:
        return trace, error
    return trace, None


def _run_experiment(experiment: Experiment) -> tuple[int, str]:
    times = 0
    try:
        for holds, subject in experiment():
            if not holds:
                return times, f"fails on {subject}"
            times += 1
    except Exception as error:
        return times, _cut_short(error)
    return times, ""
