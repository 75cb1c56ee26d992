"""Single runs of the solver, and what they show about its speed."""

from collections import Counter, deque
from collections.abc import Callable
from typing import TypeVar

from oracle.inputs.case import Case
from oracle.judging.assessing import Failure
from oracle.judging.batches import Outcome, run_case
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import CRASH
from oracle.running.workers.limits import Limits
from oracle.running.workers.worker import DiedLoading, Worker
from oracle.tasks.layout import Layout

Result = TypeVar("Result")
_SMALL_N, _FEW_VALUES = 64, 512


class LostThreads(Exception):
    """The solver failed in a way that running in a fork could explain."""


def despite_the_fork(solver: Solver, work: Callable[[], Result]) -> Result:
    """If the solver turns out not to survive a fork, the work starts again without one."""
    try:
        return work()
    except DiedLoading as death:
        if not solver.may_have_lost_threads(death.fault, forked_beside_threads=False):
            raise
    except LostThreads:
        pass
    solver.avoid_the_fork()
    return work()


class Trials:
    """Its worker has the machine to itself."""

    def __init__(self, solver: Solver, limits: Limits, layouts: tuple[Layout, ...] = ()):
        self.solver, self.worker = solver, Worker(solver)
        self.limits, self.layouts = limits, layouts
        self.to_look_into: deque[Failure] = deque()
        """Failures that are waiting, among them those of other kinds that shrinking has met."""
        self.tried: Counter[int] = Counter()
        """How many runs there have been at each n."""
        self.quickest = self.first_call = 0.0

    def short_limits(self) -> Limits:
        """Enough for a small case by far, and much cheaper than the real limit when one hangs."""
        enough = 0.1 + 8 * self.quickest if self.quickest else 1
        # A function may compile itself on its first call in each new worker.
        if self.solver.in_process and not (self.worker.keeper and self.worker.requests):
            enough += 2 * self.first_call
        return self.limits._replace(seconds=min(self.limits.seconds, enough))

    def limits_for(self, case: Case) -> Limits:
        is_small = sum(len(x.values) for x in case.instances) <= _FEW_VALUES
        is_quick = is_small and not case.sanitized and all(x.n <= _SMALL_N for x in case.instances)
        return self.short_limits() if is_quick else self.limits

    def learn_from(self, outcome: Outcome) -> None:
        beside_threads = self.worker.forked_beside_threads
        if (failure := outcome.failure) and self.solver.may_have_lost_threads(
            failure.fault, forked_beside_threads=beside_threads
        ):
            raise LostThreads
        for (n, _), count in outcome.tally.runs.items():
            self.tried[n] += count
        # A run that crashes at once says nothing of how long the others take.
        if outcome.seconds and not (failure and failure.fault.kind == CRASH):
            each = outcome.seconds / outcome.tally.cases
            self.first_call = self.first_call or each
            self.quickest = min(self.quickest or each, each)

    def attempt(self, case: Case, limits: Limits | None = None) -> Outcome:
        outcome = run_case(self.worker, case, self.layouts, limits or self.limits)
        self.learn_from(outcome)
        return outcome

    def run(self, case: Case, limits: Limits | None = None) -> Failure | None:
        return self.attempt(case, limits).failure

    def probe(self, case: Case, layout: Layout, seconds: float) -> tuple[Outcome, Reply]:
        """For a reply that is yet to be understood, so only what stops a run is a failure."""
        limits = self.limits._replace(seconds=min(seconds, self.limits.seconds))
        outcome = run_case(self.worker, case, (layout,), limits, keep_reply=True)
        reply = outcome.reply or Reply(None, outcome.failure and outcome.failure.fault)
        if reply.fault is None:
            outcome.failure = None
        self.learn_from(outcome)
        return outcome, reply
