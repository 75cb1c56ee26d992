"""One run of the judge: work out the layout, try the given cases, then search."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

from oracle.inputs.additions import Additions
from oracle.inputs.case import Case
from oracle.inputs.coverage import Tally
from oracle.inputs.plan import OPENING, Phase, core_n, whole_inputs
from oracle.inputs.schedule import Schedule, Turn
from oracle.inputs.slowness import SLOWNESS, slowness
from oracle.judging.assessing import Failure
from oracle.judging.batches import Batch, Outcome
from oracle.judging.clock import Clock
from oracle.judging.findings.groups import Example
from oracle.judging.findings.triage import Findings
from oracle.judging.options import Options
from oracle.judging.search.allowance import Allowance
from oracle.judging.search.guessing import Guess, guess_layout
from oracle.judging.trials import Trials, despite_the_fork
from oracle.running.solvers.base import Solver
from oracle.running.workers.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.running.workers.limits import Limits
from oracle.running.workers.worker import Worker, next_reply
from oracle.truth.errors import InputError

Announce = Callable[["Search", Example], None]
_PAUSE_BETWEEN_REPEATS = 0.2
_A_STEP_UP = 1.1


class Assignment(NamedTuple):
    """A turn in the hands of a worker."""

    turn: Turn
    batch: Batch
    since: float


class Search:
    def __init__(
        self, solver: Solver, options: Options, phases: list[Phase], announce: Announce
    ) -> None:
        self.options, self.domain = options, options.domain
        self.largest_n = self.domain.largest_n
        self.schedule = Schedule(phases, options.max_cases)
        self.additions = Additions(self.domain, options.seed)
        self.trials = Trials(solver, Limits(options.time_limit, options.memory_limit))
        self.workers = [self.trials.worker, *(Worker(solver) for _ in range(options.jobs - 1))]
        self.tally, self.last_step = Tally(), 0.0
        self.clock = Clock(options.shrink_budget)
        self.allowance = Allowance(options, self.clock)
        self.findings = Findings(
            self.trials,
            options,
            self.clock,
            self.allowance.seconds_per_value,
            self._tell,
            partial(announce, self),
        )
        self.busy: dict[Worker, Assignment] = {}
        self.abandoned = 0
        """Cases that were not waited for, because a time-out had been found already."""
        self.guess = Guess((options.stated.layout,), options.stated.open_parts)
        """Until the solver has been probed, it is what the options state."""
        self.interrupted = False

    def run(self, given: list[Case]) -> "Search":
        options = self.options
        least = self.domain.smallest_n
        builds_cases = options.budget or "answer" in self.guess.parts
        if builds_cases and not self.allowance.has_memory_for(least):
            raise InputError(f"there is not enough free memory to build a case at n = {least}")
        try:
            with ExitStack() as stack:
                self._tell("loading the solver")
                self.allowance.prepare_for_large_cases()
                for worker in self.workers:
                    stack.enter_context(worker).start()
                self.clock.start(options.budget)
                self._tell("working out how it talks")
                self._adopt(guess_layout(self.trials, options.stated))
                if not self.guess.allows_findings:
                    return self
                self.findings.look_into(self._failed_probes())
                for case in given:
                    self._run_given(case)
                while failures := self._search():
                    self.findings.look_into(failures)
        except KeyboardInterrupt:
            self.interrupted = True
        return self

    def _adopt(self, guess: Guess) -> None:
        self.guess, self.trials.layouts = guess, guess.layouts
        self.findings.wants_one = guess.is_mute
        sanitized = self.trials.solver.has_sanitized_build
        self.additions = self.additions._replace(several=self.takes_several, sanitized=sanitized)
        if self.takes_several and self.domain.most_cases:
            self.schedule.set(whole_inputs(self.domain, self.options.seed))

    @property
    def takes_several(self) -> bool:
        return self.guess.layouts[0].batch != "none"

    def _failed_probes(self) -> list[Failure]:
        """With the answer's format stated, the probes were for the rest. Only failures count."""
        guess, is_stated, failures = self.guess, "answer" not in self.guess.parts, []
        if not self.options.budget and (is_stated or guess.is_mute):
            return []
        for outcome in guess.outcomes:
            if outcome.failure or not is_stated:
                self.tally.merge(outcome.tally)
            failures += [outcome.failure] if outcome.failure else []
        return failures

    def _run_given(self, case: Case) -> None:
        solver = self.trials.solver
        if case.before and solver.in_process:
            raise InputError(f"{case.family} holds several cases, and a function takes one")
        for _ in () if self.findings.are_enough() else self._repeats():
            self._tell("running the given cases")
            outcome = self.trials.attempt(case)
            self.tally.merge(outcome.tally)
            if solver.has_sanitized_build and not outcome.failure:
                outcome = self.trials.attempt(case._replace(sanitized=True))
                self.tally.merge_sanitized(outcome.tally)
            if outcome.failure and self.findings.look_into([outcome.failure]):
                return

    def _repeats(self) -> Iterator[object]:
        until = time.monotonic() + self.options.repeat_for
        yield from range(self.options.repeat)
        while time.monotonic() < until:
            time.sleep(_PAUSE_BETWEEN_REPEATS)
            yield None

    def _next_turn(self) -> Turn | None:
        if not self.options.budget or self.findings.are_enough():
            return None
        if self.guess.is_doubtful and self.findings.confirmed():
            return None
        has_time, allowed = self.clock.left() > 0, self.allowance.now()

        def may_run(phase: Phase) -> bool:
            return phase.name == OPENING or (has_time and any(map(allowed.admits, phase.sizes)))

        return self.schedule.next_turn(may_run)

    def _search(self) -> list[Failure]:
        """Runs cases until one fails in a new way, and lets the running batches end."""
        new: list[Failure] = []
        while True:
            for worker in self.workers:
                if worker not in self.busy and not new and (turn := self._next_turn()):
                    self._assign(worker, turn)
            if not self.busy:
                return sorted(new, key=lambda failure: failure.n)
            worker, reply = next_reply(list(self.busy))
            turn, batch, since = self.busy.pop(worker)
            outcome, seconds = batch.outcome(reply), time.monotonic() - since
            self.schedule.settle(turn, range(outcome.lost, outcome.taken), seconds)
            if failure := self._count(outcome, batch.limits, seconds):
                new.append(failure)
            self._follow_slowness(outcome.tally)
            self._tell("searching")

    def _follow_slowness(self, latest: Tally) -> None:
        if self.schedule.is_timed and 2 * (latest.largest_n or 0) > self.largest_n:
            seed, limit = self.options.seed, self.options.time_limit
            start = self.schedule.place_of(SLOWNESS)
            self.schedule.set(slowness(self.domain, seed, self.tally, limit, start))
            # A climb that is getting somewhere does not wait. The limit soon ends it.
            if latest.slowest.seconds > _A_STEP_UP * self.last_step:
                self.last_step = latest.slowest.seconds
                self.schedule.hurry(SLOWNESS)

    def _assign(self, worker: Worker, turn: Turn) -> None:
        deadline, limits, allowed = self.clock.deadline, self.trials.limits, self.allowance.now()
        if turn.phase.name == OPENING:
            deadline, allowed = math.inf, self.allowance.now(at_any_time=core_n(self.domain))
        if self.findings.has_a_time_out():
            limits = self.allowance.after_a_time_out(limits, self.trials.short_limits())
        recipes = partial(self.additions.recipes, turn)
        batch = Batch(recipes, self.trials.layouts, limits, deadline, allowed.admits)
        self.busy[worker] = Assignment(turn, batch, time.monotonic())
        worker.submit(batch, limits)

    def _count(self, outcome: Outcome, limits: Limits, seconds: float) -> Failure | None:
        """Takes in what a batch has shown. Returns its failure, if that is a new one."""
        self.trials.learn_from(outcome)
        self.allowance.learn_pace(outcome.pace)
        failure = outcome.failure
        if failure and failure.fault.kind in OVER_A_LIMIT and self.findings.group_of(failure):
            self.allowance.charge_slow_case(sum(x.n for x in failure.case.instances), seconds)
            if failure.fault.kind == TIME_LIMIT and limits != self.trials.limits:
                self.abandoned += 1
                return None
        self.tally.merge(outcome.tally)
        return None if failure is None or self.findings.counts_as_known(failure) else failure

    def _tell(self, activity: str) -> None:
        if self.options.progress:
            self.options.progress(self.tally.cases, len(self.findings.confirmed()), activity)


def run_search(
    solver: Solver, options: Options, phases: list[Phase], announce: Announce = lambda *_: None
) -> Search:
    given = options.given_cases()
    return despite_the_fork(solver, lambda: Search(solver, options, phases, announce).run(given))
