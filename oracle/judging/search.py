"""One run of the judge: work out the dialect, try the given cases, then search."""

import heapq
import math
import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple, Protocol

from oracle.cases.coverage import Tally
from oracle.cases.plan import Plan
from oracle.cases.variations import Case, Recipe
from oracle.cases.variety import Variety
from oracle.errors import InputError
from oracle.judging.budget import Clock, affordable
from oracle.judging.detection import Detection, detect
from oracle.judging.findings import Findings
from oracle.judging.options import Options
from oracle.judging.runner import Runner, despite_the_fork
from oracle.judging.runs import Batch, Failure, Outcome
from oracle.running.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.running.limits import Limits
from oracle.running.worker import Worker, next_reply
from oracle.solvers.base import Solver

_BATCH_SECONDS = 0.1
# Once a limit has been broken: the shares of the budget for one slow case, and for them all.
_FOR_ONE_SLOW_CASE, _FOR_SLOW_CASES = 1 / 30, 1 / 8


class CaseSource(Protocol):
    @property
    def core_size(self) -> int:
        """So many of its first cases run whatever the budget."""

    def recipes(self, start: int, stop: int) -> Iterator[Recipe]: ...


class Assignment(NamedTuple):
    """The cases numbered from `start` to before `stop`, in the hands of a worker."""

    start: int
    stop: int
    batch: Batch
    since: float


class Search:
    def __init__(self, solver: Solver, options: Options, source: CaseSource) -> None:
        self.options, self.source, self.domain = options, source, options.domain
        self.runner = Runner(solver, Limits(options.time_limit, options.memory_limit))
        self.workers = [self.runner.worker, *(Worker(solver) for _ in range(options.jobs - 1))]
        self.affordable = affordable(self.domain, options.jobs)
        self.tally = Tally()
        self.clock = Clock(options.shrink_budget)
        self.findings = Findings(
            self.runner, options, self.clock, self.affordable.seconds_per_value, self._tell
        )
        self.unrun: list[tuple[int, int]] = [(0, options.max_cases or 1 << 62)]
        """A heap of the ranges of case numbers that no worker has been given."""
        self.busy: dict[Worker, Assignment] = {}
        self.abandoned = 0
        """Cases that were not waited for, because a time-out had been found already."""
        self.too_slow: set[int] = set()
        self.lost_seconds = 0.0
        """The sizes at which cases have broken a limit, and the time that this has taken."""
        self.detection: Detection | None = None
        self.interrupted = False

    def run(self, given: list[Case]) -> "Search":
        options = self.options
        least = self.domain.next_size(1) or 1
        if (options.budget or not options.answer) and not self.affordable.admits(least):
            raise InputError(f"there is not enough free memory to build a case at n = {least}")
        try:
            with ExitStack() as stack:
                self._tell("loading the solver")
                for worker in self.workers:
                    stack.enter_context(worker).start()
                self.clock.start(options.budget)
                self._tell("working out how it talks")
                self.findings.look_into(self._detect_dialect())
                for case in given:
                    self._run_given(case)
                while self._may_search():
                    self.findings.look_into(self._search())
        except KeyboardInterrupt:
            self.interrupted = True
        return self

    def _detect_dialect(self) -> list[Failure]:
        solver, options = self.runner.solver, self.options
        found = self.detection = detect(self.runner, self.domain, options.stated_dialect())
        self.runner.dialects = found.dialects
        several = found.dialects[0].batch != "none"
        if isinstance(self.source, Plan) and (several or solver.has_sanitized_build):
            self.source = Variety(self.source, several, solver.has_sanitized_build)
        # With --answer, the probes were for the rest of the dialect, and only a failure counts.
        failures = []
        for outcome in found.outcomes if options.budget or not options.answer else ():
            if outcome.failure or not options.answer:
                self.tally.merge(outcome.tally)
            failures += [outcome.failure] if outcome.failure else []
        return failures

    def _run_given(self, case: Case) -> None:
        solver = self.runner.solver
        if case.before and solver.in_process:
            raise InputError(f"{case.family} holds several cases, and a function takes one")
        for _ in range(0 if self.findings.are_enough() else self.options.repeat):
            self._tell("running the given cases")
            outcome = self.runner.attempt(case)
            self.tally.merge(outcome.tally)
            failure = outcome.failure
            if solver.has_sanitized_build:
                checked = self.runner.run(case._replace(sanitized=True))
                self.findings.look_into([checked] if checked else [])
                self.tally.sanitized += 1
                if checked and not failure:
                    return
            if failure and any(group.confirmed for group in self.findings.look_into([failure])):
                return

    def _may_search(self) -> bool:
        if not self.unrun or not self.options.budget or self.findings.are_enough():
            return False
        # More findings would only repeat that we and the solver do not understand each other.
        if self.detection and self.detection.nothing_was_right and self.findings.confirmed():
            return False
        if self.unrun[0][0] < self.source.core_size:
            return True
        allowed = self.affordable._replace(deadline=self.clock.deadline, largest_n=self._ceiling())
        return self.clock.left() > 0 and allowed.admits(self.domain.next_size(1) or 1)

    def _ceiling(self) -> float:
        """When slow cases have had their share of the time, the search goes on below them."""
        spent = self.lost_seconds > _FOR_SLOW_CASES * self.options.budget
        return min(self.too_slow) - 1 if spent else math.inf

    def _search(self) -> list[Failure]:
        """Runs cases until one fails in a new way, and lets the running batches end."""
        new: list[tuple[int, Failure]] = []
        size = 1
        while True:
            for worker in self.workers:
                if worker not in self.busy and not new and self._may_search():
                    self._assign(worker, size)
            if not self.busy:
                return [failure for _, failure in sorted(new, key=lambda item: item[0])]
            worker, reply = next_reply(list(self.busy))
            start, stop, batch, since = self.busy.pop(worker)
            outcome, seconds = batch.outcome(reply), time.monotonic() - since
            for rest in ((start, start + outcome.lost), (start + outcome.taken, stop)):
                if rest[0] < rest[1]:
                    heapq.heappush(self.unrun, rest)
            size = max(1, min(2 * size, int(outcome.taken / seconds * _BATCH_SECONDS)))
            if failure := self._count(outcome, batch.limits, seconds):
                new.append((start + outcome.taken, failure))
            self._tell("searching")

    def _assign(self, worker: Worker, size: int) -> None:
        start, end = heapq.heappop(self.unrun)
        in_core = start < self.source.core_size
        stop = min(start + size, end, self.source.core_size if in_core else end)
        if stop < end:
            heapq.heappush(self.unrun, (stop, end))
        deadline, limits = math.inf if in_core else self.clock.deadline, self.runner.limits
        # Once a time-out is known, waiting out the full limit again would only burn the budget.
        if any(group.example.fault.kind == TIME_LIMIT for group in self.findings.confirmed()):
            patience = min(limits.seconds, _FOR_ONE_SLOW_CASE * self.clock.left())
            limits = limits._replace(seconds=max(self.runner.short_limits().seconds, patience))
        allowed = self.affordable._replace(
            deadline=deadline, largest_n=self._ceiling(), not_at=frozenset(self.too_slow)
        )
        recipes = partial(self.source.recipes, start, stop)
        batch = Batch(recipes, self.runner.dialects, limits, deadline, allowed.admits)
        self.busy[worker] = Assignment(start, stop, batch, time.monotonic())
        worker.submit(batch, limits)

    def _count(self, outcome: Outcome, limits: Limits, seconds: float) -> Failure | None:
        """Takes in what a batch has shown. Returns its failure, if that is a new one."""
        self.runner.learn_from(outcome)
        self.affordable = self.affordable.at_pace(outcome.pace)
        failure = outcome.failure
        known = failure and self.findings.groups.get(failure.fault.signature)
        if failure and failure.fault.kind in OVER_A_LIMIT and known and known.confirmed:
            self.too_slow.add(max(instance.n for instance in failure.case.instances))
            self.lost_seconds += seconds
            if failure.fault.kind == TIME_LIMIT and limits != self.runner.limits:
                self.abandoned += 1
                return None
        self.tally.merge(outcome.tally)
        if failure and not self.findings.is_new(failure):
            self.findings.file(failure)
            return None
        return failure

    def _tell(self, activity: str) -> None:
        if self.options.progress:
            self.options.progress(self.tally.cases, len(self.findings.confirmed()), activity)


def run_search(solver: Solver, options: Options, source: CaseSource) -> Search:
    given = options.given_cases()
    return despite_the_fork(solver, lambda: Search(solver, options, source).run(given))
