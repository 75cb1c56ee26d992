"""Runs a solver on one input at a time, and learns from that how quick it is."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from oracle import tuning
from oracle.inputs.input import Input
from oracle.judging.runs.assessing import Conditions, Failure
from oracle.judging.runs.assignments import Assignment, Results
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import CRASH, MEMORY_LIMIT
from oracle.running.workers.limits import Limits
from oracle.running.workers.worker import DiedLoading, Worker
from oracle.tasks.layout import Layout

Returned = TypeVar("Returned")


class LostThreads(Exception):
    """The solver failed in a way that running in a fork could explain."""


def despite_the_fork(solver: Solver, work: Callable[[], Returned]) -> Returned:
    """Does the work. If the solver does not survive a fork, it does the work again without one."""
    try:
        return work()
    except DiedLoading as death:
        if not solver.may_have_lost_threads(death.fault, forked_beside_threads=False):
            raise
    except LostThreads:
        pass
    solver.avoid_the_fork()
    return work()


class Runner:
    def __init__(self, solver: Solver, conditions: Conditions) -> None:
        self.solver, self.conditions, self.worker = solver, conditions, Worker(solver)
        self.runs_at: Counter[int] = Counter()
        """How many runs there have been at each n."""
        self.quickest = self.first_call = 0.0
        """The seconds of the quickest run and of the first, or 0 before there has been one."""

    @property
    def limits(self) -> Limits:
        return self.conditions.limits

    def short_limits(self) -> Limits:
        """Gives limits that are ample for a small case, and cost little if the solver hangs."""
        seconds: float = tuning.SHORT_SECONDS_AT_FIRST
        if self.quickest:
            seconds = tuning.SHORT_SECONDS + tuning.SHORT_FACTOR * self.quickest
        # A function may compile itself on its first call in each new worker.
        if self.solver.in_process and not (self.worker.is_started and self.worker.requests):
            seconds += 2 * self.first_call
        return self.limits.at_most(seconds)

    def limits_for(self, given: Input) -> Limits:
        """Gives the short limits if the input is small, and else the real ones."""
        is_small = given.value_count <= tuning.FEW_VALUES and given.largest_n <= tuning.SMALL_N
        return self.short_limits() if is_small and not given.sanitized else self.limits

    def run(
        self, given: Input, limits: Limits | None = None, *, on_both_builds: bool = False
    ) -> Results:
        conditions = self.conditions._replace(limits=limits or self.limits)
        results = self._ask(given, conditions, on_both_builds=on_both_builds)
        self.learn_from(results)
        return results

    def measure(self, given: Input) -> Results:
        """Runs an input for its work. The results have none if the worker was stopped."""
        return self._ask(given, self.conditions, keeps_work=True)

    def failure_on(self, given: Input) -> Failure | None:
        """Runs an input under the limits that suit its size."""
        return self.run(given, self.limits_for(given)).failure

    def probe(self, given: Input, layout: Layout, seconds: float) -> Results:
        """Gets a reply that is yet to be understood, so that only what stops a run is a failure."""
        conditions = Conditions((layout,), self.limits.at_most(seconds))
        results = self._ask(given, conditions, keeps_reply=True)
        if results.reply is None:
            results.reply = Reply(None, results.failure.fault if results.failure else None)
        if results.reply.fault is None:
            results.failure = None
        self.learn_from(results)
        return results

    def _ask(
        self,
        given: Input,
        conditions: Conditions,
        *,
        on_both_builds: bool = False,
        keeps_reply: bool = False,
        keeps_work: bool = False,
    ) -> Results:
        recipes = partial(iter, [given.as_recipe(on_both_builds=on_both_builds)])
        assignment = Assignment(recipes, conditions, keeps_reply=keeps_reply, keeps_work=keeps_work)
        results = assignment.results_of(self.worker.ask(assignment, conditions.limits))
        if results.failure and results.failure.fault.kind == MEMORY_LIMIT:
            # A process has one peak, so a function's next one would be hidden below this.
            self.worker.stop()
        return results

    def learn_from(self, results: Results) -> None:
        """Takes in the results of any worker. Raises LostThreads if the fork may be to blame."""
        fault = results.failure.fault if results.failure else None
        beside_threads = self.worker.forked_beside_threads
        if fault and self.solver.may_have_lost_threads(fault, forked_beside_threads=beside_threads):
            raise LostThreads
        for (n, _), count in results.tally.runs.items():
            self.runs_at[n] += count
        # A run that crashes at once says nothing of how long the others take.
        if results.seconds and not (fault and fault.kind == CRASH):
            each = results.seconds / results.tally.cases
            self.first_call = self.first_call or each
            self.quickest = min(self.quickest or each, each)
