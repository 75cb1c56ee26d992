"""One run of the judge: tell the format, try the given cases, then search."""

import heapq
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import Protocol

from oracle.answers import FORMATS
from oracle.cases.variations import Case
from oracle.errors import InputError
from oracle.judging.investigation import Investigator, Lead
from oracle.judging.options import Options
from oracle.judging.probing import Readings, formats_to_hold, probe_cases
from oracle.judging.verdicts import TIME_LIMIT, Failure, fault_in_every_format
from oracle.running.limits import Limits
from oracle.running.serving import Batch, Outcome
from oracle.running.worker import Worker, next_outcome
from oracle.solvers.base import Solver

_BATCH_SECONDS = 0.05
_LATE_SHRINK_SECONDS = 1.5
_HUNG_PROBES = 4


class CaseSource(Protocol):
    def cases(self, start: int, stop: int) -> Iterator[Case]: ...


class Session:
    def __init__(self, solver: Solver, options: Options, source: CaseSource) -> None:
        self.options, self.source = options, source
        self.workers = [Worker(solver) for _ in range(options.jobs)]
        formats = (options.answer,) if options.answer else FORMATS
        limits = Limits(options.time_limit, options.memory_limit)
        self.investigator = Investigator(self.workers[0], options.domain, formats, limits)
        self.leads: dict[tuple[str, str], Lead] = {}
        self.cases = 0
        self.abandoned = 0
        """Cases given up on early, because a time-out had been found already."""
        self.interrupted = False
        self.unrun: list[tuple[int, int]] = [(0, options.max_cases or 1 << 62)]
        """A heap of the ranges of case numbers that the search has not handed out."""
        self.busy: dict[Worker, tuple[int, int, float]] = {}
        self.deadline = float("inf")

    def run(self) -> None:
        given = self.options.given_cases()
        try:
            with ExitStack() as stack:
                for worker in self.workers:
                    stack.enter_context(worker)
                failures = [] if self.options.answer else self._tell_format()
                self.deadline = time.monotonic() + self.options.budget
                self._follow_up(failures)
                if len(self.investigator.formats) > 1 and not self.findings():
                    raise InputError("cannot tell the answer format from the probes; pass --answer")
                for case in given:
                    self._run_given(case)
                while self._may_search():
                    self._follow_up(self._search())
        except KeyboardInterrupt:
            self.interrupted = True

    def findings(self) -> list[Lead]:
        leads = [lead for lead in self.leads.values() if lead.confirmed]
        return sorted(leads, key=lambda lead: lead.best.case.instance.n)

    def searched(self) -> int:
        """How many cases of the search have run, with no gap among them."""
        starts = [start for start, _ in self.unrun] + [start for start, _, _ in self.busy.values()]
        return min(starts, default=self.options.max_cases or 0)

    def _tell_format(self) -> list[Failure]:
        investigator = self.investigator
        answered: list[tuple[Case, Readings]] = []
        hung: list[Failure] = []
        for case in probe_cases(self.options.domain):
            self._tell("working out the answer format")
            limits = investigator.short_limits() if hung else investigator.limits
            readings = investigator.attempt(case, limits).faults or dict.fromkeys(FORMATS)
            self.cases += 1
            if (fault := readings[FORMATS[0]]) and fault.kind == TIME_LIMIT:
                hung.append(Failure(case, fault))
                if len(hung) >= _HUNG_PROBES and not answered:
                    break
            else:
                answered.append((case, readings))
        formats = investigator.formats = formats_to_hold([readings for _, readings in answered])
        # Only the first time-out was against the real limit.
        failures = hung[:1]
        for case, readings in answered:
            if fault := fault_in_every_format({name: readings[name] for name in formats}):
                failures.append(Failure(case, fault))
        return failures

    def _run_given(self, case: Case) -> None:
        if not self._has_enough():
            self._tell("running the given cases")
            failure = self.investigator.run(case)
            self.cases += 1
            self._follow_up([failure] if failure else [])

    def _has_enough(self) -> bool:
        return self.options.fail_fast and bool(self.findings())

    def _may_search(self) -> bool:
        if not self.unrun or self._has_enough():
            return False
        # However short the budget, a pass rests on at least one case.
        return time.monotonic() < self.deadline or self.cases == 0

    def _search(self) -> list[Failure]:
        """Runs cases until one fails in a new way, and lets the running batches end."""
        news: list[tuple[int, Failure]] = []
        size = 1
        while True:
            for worker in self.workers:
                if worker not in self.busy and not news and self._may_search():
                    self._hand_out(worker, size)
            if not self.busy:
                return [failure for _, failure in sorted(news, key=lambda item: item[0])]
            worker, outcome = next_outcome(list(self.busy))
            start, stop, began = self.busy.pop(worker)
            if start + outcome.done < stop:
                heapq.heappush(self.unrun, (start + outcome.done, stop))
            rate = outcome.done / (time.monotonic() - began)
            size = max(1, min(2 * size, int(rate * _BATCH_SECONDS)))
            if failure := self._account(outcome, worker.batch.limits):
                news.append((start + outcome.done, failure))
            self._tell("searching")

    def _hand_out(self, worker: Worker, size: int) -> None:
        start, end = self.unrun[0]
        stop = min(start + size, end)
        investigator = self.investigator
        # Once a time-out is known, waiting out the full limit again would only burn the budget.
        timed_out = any(lead.best.fault.kind == TIME_LIMIT for lead in self.findings())
        limits = investigator.short_limits() if timed_out else investigator.limits
        cases = partial(self.source.cases, start, stop)
        worker.submit(Batch(cases, investigator.formats, limits, self.deadline))
        self.busy[worker] = (start, stop, time.monotonic())
        heapq.heappop(self.unrun)
        if stop < end:
            heapq.heappush(self.unrun, (stop, end))

    def _account(self, outcome: Outcome, limits: Limits) -> Failure | None:
        """Counts a batch, and returns its failure if that is news."""
        self.cases += outcome.done
        self.investigator.note_speed(outcome)
        fault = outcome.case and fault_in_every_format(outcome.faults)
        if not outcome.case or not fault:
            return None
        if fault.kind == TIME_LIMIT and limits != self.investigator.limits:
            self.cases -= 1
            self.abandoned += 1
            return None
        failure = Failure(outcome.case, fault)
        if self._is_news(failure):
            return failure
        self._file(failure)
        return None

    def _is_news(self, failure: Failure) -> bool:
        lead = self.leads.get(failure.fault.signature)
        return not lead or not lead.confirmed or failure.case.instance.n < lead.best.case.instance.n

    def _file(self, failure: Failure) -> Lead:
        lead = self.leads.setdefault(failure.fault.signature, Lead(failure, failure.case.family))
        lead.confirmed |= failure.fault.kind != TIME_LIMIT
        lead.failures += 1
        lead.sizes.add(failure.case.instance.n)
        return lead

    def _follow_up(self, failures: list[Failure]) -> None:
        """Investigates each failure that is new in kind, or smaller than the best of its kind."""
        waiting = self.investigator.by_products = deque(failures)
        while waiting:
            failure = waiting.popleft()
            news, first = self._is_news(failure), not self.findings()
            lead = self._file(failure)
            if news:
                self._tell(f"shrinking a failure ({failure.fault.kind})")
                seconds = self.options.shrink_budget
                if not first:
                    left = 0 if self.options.fail_fast else self.deadline - time.monotonic()
                    seconds = min(seconds, max(left / 2, _LATE_SHRINK_SECONDS))
                self.investigator.pursue(lead, failure, seconds)

    def _tell(self, activity: str) -> None:
        if self.options.progress:
            self.options.progress(self.cases, len(self.findings()), activity)
