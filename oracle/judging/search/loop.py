"""One run of the judge: work out the layout, try the given inputs, and then search."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.additions import Additions
from oracle.inputs.catalogue import OPENING, SCOUTING, Phase, whole_inputs
from oracle.inputs.coverage import Tally
from oracle.inputs.input import Input
from oracle.inputs.ports.domain import PortDomain
from oracle.inputs.ports.phases import rare_steps
from oracle.inputs.schedule import Schedule, Turn
from oracle.inputs.scouting import fastest_growing, scouting
from oracle.inputs.slowness import SLOWNESS, slowness
from oracle.judging.findings.drafts import Draft
from oracle.judging.findings.triage import Triage
from oracle.judging.guessing.guess import Outcome
from oracle.judging.running_time.verdict import RunningTime, hold_to_its_bound
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.assignments import Assignment, Results
from oracle.judging.runs.reruns import Policy
from oracle.judging.runs.runner import Runner, despite_the_fork
from oracle.judging.search.allowance import Allowance
from oracle.judging.search.clock import Clock
from oracle.judging.search.result import SearchResult
from oracle.judging.subject import Subject
from oracle.running.workers.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.running.workers.worker import Worker, next_reply
from oracle.truth.errors import InputError

Announce = Callable[[Subject, Draft | RunningTime], None]


def run_search(
    subject: Subject,
    phases: list[Phase],
    announce: Announce = lambda *_: None,
    given: Sequence[Input] = (),
    seen_before: Sequence[Failure] = (),
) -> SearchResult:
    """Looks into the failures seen before, runs the given inputs, and then searches the phases."""
    return despite_the_fork(
        subject.solver, lambda: _Search(subject, phases, announce).run(seen_before, given)
    )


class _Busy(NamedTuple):
    """A turn in the hands of a worker."""

    turn: Turn
    assignment: Assignment
    since: float


class _Search:
    def __init__(self, subject: Subject, phases: list[Phase], announce: Announce) -> None:
        self.subject, self.options, self.domain = subject, subject.options, subject.domain
        self.largest_n = self.domain.largest_n
        self.runner = Runner(subject.solver, subject.conditions)
        others = (Worker(subject.solver) for _ in range(self.options.jobs - 1))
        self.workers = [self.runner.worker, *others]
        self.busy: dict[Worker, _Busy] = {}
        self.schedule = Schedule(phases, self.options.max_cases)
        self.scouts = None
        """The phase `scouting`, until its times have been used."""
        if self.schedule.is_timed and any(phase.after == SCOUTING for phase in phases):
            self.scouts = scouting(self.domain, self.options.seed)
        if self.scouts:
            self.schedule.set(self.scouts)
        self.clock = Clock(self.options.shrink_budget)
        self.allowance = Allowance(self.options, self.clock)
        self.triage = Triage(self.runner, self.domain)
        self.announce, self.announced = announce, set[Draft]()
        self.tally, self.abandoned = Tally(), 0
        self.running_time: RunningTime | None = None
        self.slowest_followed = 0.0
        """The seconds of the slow case that last earned `slowness` another turn."""

    def run(self, seen_before: Sequence[Failure], given: Sequence[Input]) -> SearchResult:
        least = self.domain.smallest_n
        builds_cases = self.options.budget or "answer" in self.subject.guess.parts
        if builds_cases and not self.allowance.has_memory_for(least):
            raise InputError(f"there is not enough free memory to build a case at n = {least}")
        try:
            with ExitStack() as stack:
                self._tell("loading the solver")
                self.allowance.prepare_for_large_cases()
                for worker in self.workers:
                    stack.enter_context(worker).start()
                self.clock.start(self.options.budget)
                failed_probes = self._guess_the_layout()
                if self.subject.guess.allows_findings:
                    self._look_into([*seen_before, *failed_probes])
                    for each in given:
                        self._run_given(each)
                    self._hold_to_its_bound(given)
                    while failures := self._search():
                        self._look_into(failures)
        except KeyboardInterrupt:
            return self._result(interrupted=True)
        return self._result(interrupted=False)

    def _result(self, *, interrupted: bool) -> SearchResult:
        drafts = sorted(self.triage.drafts, key=lambda draft: draft.failure.input.n)
        for draft in drafts:
            self.tally.extend_to(draft.failure.input)
        return SearchResult(
            subject=self.subject,
            drafts=tuple(drafts),
            unrepeated=tuple(self.triage.unrepeated),
            tally=self.tally,
            runs_at=self.runner.runs_at,
            abandoned=self.abandoned,
            interrupted=interrupted,
            has_used_up_its_cases=self.schedule.is_used_up,
            running_time=self.running_time,
            lacks_memory=not self.allowance.has_memory_for(self.largest_n),
        )

    def _tell(self, activity: str) -> None:
        if self.options.progress:
            self.options.progress(self.tally.cases, len(self.triage.drafts), activity)

    # Before the search

    def _guess_the_layout(self) -> list[Failure]:
        """Probes the solver unless that has been done. Returns the probes that it failed."""
        self._tell("working out how it talks")
        was_probed = self.subject.guess.outcome is not Outcome.NOT_YET
        self.subject = self.subject.probed_by(self.runner)
        self.runner.conditions, guess = self.subject.conditions, self.subject.guess
        # After a port's first bad step, most others follow from the same fault.
        wants_one = self.options.fail_fast or self.options.is_for_a_port
        self.triage.wants_one = wants_one or not guess.allows_many_findings
        if self.subject.takes_several and self.domain.most_cases:
            self.schedule.set(whole_inputs(self.domain, self.options.seed))
        # With the format stated, the probes were for the rest, and only their failures count.
        is_stated = "answer" not in guess.parts
        is_only_for_given = not self.options.budget and (
            is_stated or guess.outcome is Outcome.NO_ANSWER
        )
        if was_probed or is_only_for_given or not guess.allows_findings:
            return []
        if self.options.is_for_a_port:
            # The probes ran without a replay, and the search has such cases of its own.
            return []
        for results in guess.results:
            if results.failure or not is_stated:
                self.tally.merge(results.tally)
        return [results.failure for results in guess.results if results.failure]

    def _run_given(self, given: Input) -> None:
        solver, options = self.subject.solver, self.options
        if given.before and solver.in_process:
            raise InputError(f"{given.family} holds several cases, and a function takes one")
        for _ in Policy(options.repeat, at_least_seconds=options.repeat_for).turns():
            if self._has_enough:
                return
            self._tell("running the given cases")
            results = self.runner.run(given, on_both_builds=solver.has_sanitized_build)
            self.tally.merge(results.tally)
            if results.failure:
                self._look_into([results.failure])
                if results.failure not in self.triage.unrepeated:
                    return

    def _hold_to_its_bound(self, given: Sequence[Input]) -> None:
        """Measures the solver's work, in time of its own. The search's clock stands still."""
        if self.options.bound is None or self._has_enough:
            return
        left = self.clock.left()
        self.running_time = measured = hold_to_its_bound(self.subject, given, self._tell)
        self.clock.start(left)
        if measured.excess:
            self.announce(self.subject, measured)
        # Whether these are the solver's own faults is for the solver as it is to show.
        for failure in measured.failures:
            self._run_given(failure.input)

    @property
    def _has_enough(self) -> bool:
        is_over_its_bound = self.running_time is not None and self.running_time.excess is not None
        return self.triage.has_enough or (self.options.fail_fast and is_over_its_bound)

    # Failures

    def _look_into(self, failures: Iterable[Failure]) -> None:
        """Looks into each failure, and into those that are met on the way."""
        waiting = deque(failures)
        while waiting:
            failure = waiting.popleft()
            if self.triage.counts_in(failure):
                continue
            self._tell(f"shrinking a failure ({failure.fault.kind})")
            started = time.perf_counter()
            seconds = self.clock.for_shrinking(is_a_time_out=failure.fault.kind == TIME_LIMIT)
            waiting += self.triage.look_into(failure, seconds)
            self.clock.spent_shrinking(time.perf_counter() - started)
            # If there is to be one finding, a simpler one may still be waiting.
            if not self.triage.wants_one:
                self._announce_new_drafts()
        self._announce_new_drafts()

    def _announce_new_drafts(self) -> None:
        for draft in self.triage.drafts:
            if draft not in self.announced:
                self.announced.add(draft)
                self.announce(self.subject, draft)

    # The search

    def _search(self) -> list[Failure]:
        """Runs inputs until one fails in a new way, and lets the running assignments end."""
        new: list[Failure] = []
        while True:
            for worker in self.workers:
                if worker not in self.busy and not new and (turn := self._next_turn()):
                    self._assign(worker, turn)
            if not self.busy:
                return sorted(new, key=lambda failure: failure.n)
            worker, answer = next_reply(list(self.busy))
            turn, assignment, since = self.busy.pop(worker)
            results, seconds = assignment.results_of(answer), time.perf_counter() - since
            self.schedule.settle(turn, range(results.lost, results.taken), seconds)
            self.tally.peak_memory = max(self.tally.peak_memory, worker.watchdog.peak_memory)
            if failure := self._count(results, assignment, seconds):
                new.append(failure)
            if isinstance(self.domain, PortDomain):
                self._follow_rare_steps(self.domain)
            else:
                self._follow_the_scouts()
                self._follow_slowness(results.tally)
            self._tell("searching")

    def _next_turn(self) -> Turn | None:
        if not self.options.budget or self._has_enough:
            return None
        has_time, affordable = self.clock.left() > 0, self.allowance.now()

        def may_run(phase: Phase) -> bool:
            return phase.name == OPENING or (has_time and any(map(affordable.admits, phase.sizes)))

        return self.schedule.next_turn(may_run)

    def _assign(self, worker: Worker, turn: Turn) -> None:
        subject, conditions = self.subject, self.runner.conditions
        if self.triage.has_a_time_out:
            limits = self.allowance.after_a_time_out(conditions.limits, self.runner.short_limits())
            conditions = conditions._replace(limits=limits)
        additions = Additions(
            self.domain,
            self.options.seed,
            subject.takes_several,
            subject.solver.has_sanitized_build,
        )
        deadline = math.inf if turn.phase.name == OPENING else self.clock.deadline
        recipes, admits = partial(additions.recipes, turn), self.allowance.now().admits
        assignment = Assignment(recipes, conditions, deadline, admits)
        self.busy[worker] = _Busy(turn, assignment, time.perf_counter())
        worker.submit(assignment, conditions.limits)

    def _count(self, results: Results, assignment: Assignment, seconds: float) -> Failure | None:
        """Takes in what an assignment has shown. Returns its failure, if that is a new one."""
        self.runner.learn_from(results)
        self.allowance.learn_pace(results.pace)
        failure = results.failure
        if failure and failure.fault.kind in OVER_A_LIMIT and self.triage.draft_like(failure):
            self.allowance.charge_slow_case(sum(x.n for x in failure.input.instances), seconds)
            had_less_time = assignment.conditions.limits != self.runner.limits
            if failure.fault.kind == TIME_LIMIT and had_less_time:
                self.abandoned += 1
                return None
        self.tally.merge(results.tally)
        return None if failure is None or self.triage.counts_in(failure) else failure

    def _follow_rare_steps(self, domain: PortDomain) -> None:
        if self.schedule.is_timed:
            self.schedule.set(rare_steps(domain, self.options.seed, self.tally.shown))

    def _follow_the_scouts(self) -> None:
        if self.scouts is None:
            return
        seed, (small_n,) = self.options.seed, self.scouts.sizes
        if phase := fastest_growing(self.domain, seed, self.tally, small_n):
            self.scouts = None
            self.schedule.set(phase)
            self.schedule.hurry(phase.name)

    def _follow_slowness(self, latest: Tally) -> None:
        """Aims the phase `slowness` anew, after a case in the upper half of the range of n."""
        if not self.schedule.is_timed or 2 * latest.largest_n <= self.largest_n:
            return
        seed, limit = self.options.seed, self.runner.limits.seconds
        start = self.schedule.place_of(SLOWNESS)
        self.schedule.set(slowness(self.domain, seed, self.tally, limit, start))
        # A climb that is getting somewhere does not wait. The limit soon ends it.
        if latest.slowest.seconds > tuning.A_STEP_UP * self.slowest_followed:
            self.slowest_followed = latest.slowest.seconds
            self.schedule.hurry(SLOWNESS)
