"""Decides whether one run has failed. The judge, the sweep, the fuzzer and the benchmark all do."""

from typing import NamedTuple

from oracle.inputs.input import Input
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import MALFORMED, WRONG_ANSWER, Fault
from oracle.running.workers.limits import Limits, flood_fault
from oracle.running.workers.site import Site
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.verdicts import Verdict


class Conditions(NamedTuple):
    """What a run is held to."""

    layouts: tuple[Layout, ...]
    """They share one layout of input. If there are several, an answer may be right in any."""
    limits: Limits
    forgives: Forgives = Forgives.GUESSED_TEXT


class Failure(NamedTuple):
    """A fault, with the whole input of the run that had it."""

    input: Input
    fault: Fault
    blamed: int | None = None
    """The place of the first case whose answer is wrong. A crash or a hang does not say."""

    @property
    def n(self) -> int:
        return self.input.n if self.blamed is None else self.input.instances[self.blamed].n

    @property
    def size(self) -> tuple[bool, int, int]:
        """A key by which simpler failures come first."""
        total_n = sum(instance.n for instance in self.input.instances)
        return bool(self.input.before), total_n, self.input.value_count


class Assessment(NamedTuple):
    failure: Failure | None
    leftover: str = ""
    """If there is no failure, the first thing that had to be forgiven in the output."""


def held_to(limits: Limits, reply: Reply, solver: Solver, site: Site) -> Reply:
    """Puts into a reply the limit that its run broke too briefly for the watchdog to see."""
    broken = flood_fault(solver, site) or limits.memory_fault(reply.memory)
    return reply._replace(fault=broken) if broken else reply


def assess(given: Input, reply: Reply, solver: Solver, conditions: Conditions) -> Assessment:
    """Passes a reply that is right in some layout. Otherwise the closest one gives the failure."""
    if reply.fault:
        return Assessment(Failure(given, reply.fault))
    failures = []
    for layout in conditions.layouts:
        verdict = solver.verdict(reply, given.instances, layout, conditions.forgives)
        if verdict.wrong is None:
            return Assessment(None, verdict.leftover)
        if conditions.forgives is Forgives.NOTHING:
            # A contest only calls "no solution" badly formed, and our report can say more.
            lenient = solver.verdict(reply, given.instances, layout, Forgives.TEXT)
            if lenient.wrong and lenient.wrong.reason == "no-answer":
                verdict = lenient
        failures.append(Failure(given, _fault_of(verdict, reply), verdict.blamed))
    with_a_wrong_sum = (failure for failure in failures if failure.fault.cause == "sum")
    return Assessment(next(with_a_wrong_sum, failures[0]))


def _fault_of(verdict: Verdict, reply: Reply) -> Fault:
    assert verdict.wrong is not None
    reason = verdict.wrong.reason
    kind = MALFORMED if reason == "not-integer" else WRONG_ANSWER
    cause = "it printed nothing" if reply.is_silent else verdict.wrong
    return Fault(kind, reason, f"{cause}{reply.note}")
