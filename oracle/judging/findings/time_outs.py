"""Traces a time-out to a small input that times out, and confirms it.

Each run that breaks the real limit costs that whole limit. So we climb from small n under the short
limit until some family is slow, and let only that one grow under the real limit.
"""

import time
from collections.abc import Iterator
from functools import partial

from oracle import tuning
from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.hard import AtAnySize, hard_cases
from oracle.inputs.input import Input
from oracle.judging.findings.drafts import Draft
from oracle.judging.findings.explaining import sanitizers_on
from oracle.judging.findings.narrowing import rungs
from oracle.judging.findings.shrinking_inputs import shrink_input
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.reruns import Policy, Reruns, rerun
from oracle.judging.runs.runner import Runner
from oracle.running.workers.faults import TIME_LIMIT


class TimeOutSearch:
    """It gives the draft its `reruns` once there has been a second time-out, and else none."""

    def __init__(self, runner: Runner, domain: Domain, draft: Draft) -> None:
        self.runner, self.domain, self.draft = runner, domain, draft
        self.first = draft.failure
        self.suspect = self.first.input
        self.limit = runner.limits.seconds
        self.deadline = 0.0
        self.other_failures: list[Failure] = []
        """Those that it has met which are no time-outs."""

    def run(self, seconds: float, *, is_the_second: bool) -> None:
        """Traces the time-out. `is_the_second` says that another input has timed out before."""
        # One more run at the real limit is needed whatever the budget, to confirm anything.
        least = self.limit + min(seconds, tuning.SECONDS_TO_CONFIRM)
        self.deadline = time.perf_counter() + max(seconds, least)
        draft = self.draft
        draft.cut_short = False
        self.suspect = self._slow_by_itself(self.suspect) or self.suspect
        self._trace()
        if not draft.reruns and self.suspect is not self.first.input:
            self._confirm(self.suspect)
        if not draft.reruns:
            passes = self._confirm(self.first.input)
            if not draft.reruns and is_the_second:
                draft.reruns = passes
        if draft.reruns:
            self._look_closer(draft.reruns)

    def _trace(self) -> None:
        maker, n = self._first_slow_maker()
        found = self._grow(maker, n) if maker else None
        # With no gradual rise it is a hang, whose values may matter.
        if maker is None or (found and found.n == n):
            self._shrink_a_hang(found or self.suspect)

    def _slow_by_itself(self, given: Input) -> Input | None:
        """Finds one of several cases that is slow without the others, trying the largest first."""
        if not given.before:
            return None
        instances = given.instances
        places = sorted(range(len(instances)), key=lambda k: -len(instances[k].values))
        parts = (given.part(k, k + 1) for k in places[: tuning.CASES_ONE_BY_ONE])
        return next(filter(self._is_slow, parts), None)

    def _first_slow_maker(self) -> tuple[AtAnySize | None, int]:
        """Climbs until one of the hard cases, or one like the suspect, breaks the short limit."""
        hard, own = hard_cases(self.domain), self._makers_like(self.suspect)
        for n in self._sizes_from(1):
            for maker in own if own and n > tuning.SMALL_N else hard + own:
                if self._spare_seconds() <= 0:
                    self.draft.cut_short = True
                    return None, n
                # It runs twice, because a solver may hang by chance.
                if self._is_slow(given := maker(n)) and self._is_slow(given):
                    return maker, n
        return None, 0

    def _grow(self, maker: AtAnySize, start: int) -> Input | None:
        """Raises n under the real limit, and returns the first input that times out."""
        expected, growth, last_seconds = self.runner.short_limits().seconds, 2.0, 0.0
        remarks: list[str] = []
        for n in self._sizes_from(start):
            expected *= growth
            # A size that should pass is skipped if it would use up the time for a time-out.
            is_too_costly = self._spare_seconds() < min(2 * expected, self.limit)
            if expected < 2 * self.limit and is_too_costly:
                self.draft.cut_short, last_seconds = True, 0.0
                continue
            once = self._rerun(given := maker(n), Policy())
            if _has_timed_out(once):
                self.draft.remarks = remarks
                return given
            if last_seconds and once.seconds:
                growth = once.seconds / last_seconds
                growth = min(max(growth, tuning.LEAST_GROWTH), tuning.MOST_GROWTH)
            expected = last_seconds = once.seconds
            if once.passes:
                remarks = [f"a case of this shape took {once.seconds:.2g} s at n = {n}"]
            if self._spare_seconds() < 0:
                self.draft.cut_short = True
                break
        return None

    def _shrink_a_hang(self, given: Input) -> None:
        seconds = self._spare_seconds() / 2
        small, cut_short = shrink_input(self.domain, given, self._is_slow, seconds)
        self.draft.cut_short |= cut_short
        if small is given:
            return
        self._confirm(small)
        if not self.draft.reruns and (makers := self._makers_like(small)):
            self._grow(makers[0], small.n + 1)

    def _confirm(self, given: Input) -> Reruns:
        """Runs an input under the real limit until it times out, or half of that has passed."""
        seconds = self.limit / 2
        policy = Policy(
            tuning.RERUNS_OF_A_TIME_OUT, seconds, until_it_fails=True, each_in_a_new_worker=False
        )
        return self._rerun(given, policy)

    def _rerun(self, given: Input, policy: Policy) -> Reruns:
        """Runs under the real limit. A time-out goes into the draft."""
        reruns = rerun(self.runner, given, policy)
        if _has_timed_out(reruns):
            self.draft.failure, self.draft.reruns = reruns.failures[-1], reruns
        else:
            self.other_failures += reruns.failures
        return reruns

    def _look_closer(self, reruns: Reruns) -> None:
        """Finds out if the hang follows the clock, has a line, or needs an earlier case."""
        draft, runner, given = self.draft, self.runner, self.draft.failure.input
        if not reruns.passes and given.n <= tuning.VALUES_WORTH_TIMING:
            for _ in Policy(at_once=0, later_seconds=tuning.LATER_SECONDS).turns():
                if self._is_quick(given):
                    reruns = reruns._replace(passes=reruns.passes + 1)
                else:
                    reruns = reruns._replace(failures=(*reruns.failures, draft.failure))
        draft.reruns, draft.sanitizers_say = reruns, sanitizers_on(runner, draft.failure)
        count = len(given.instances)
        if 1 < count <= tuning.CASES_ONE_BY_ONE and not reruns.passes:
            draft.needs_state = all(self._is_quick(given.part(k, k + 1)) for k in range(count))

    def _spare_seconds(self) -> float:
        """Returns the time that is left beyond that for one time-out."""
        return self.deadline - time.perf_counter() - self.limit

    def _sizes_from(self, start: int) -> Iterator[int]:
        return rungs(tuning.TIME_OUT_LADDER, self.domain, start, self.suspect.largest_n)

    def _makers_like(self, given: Input) -> list[AtAnySize]:
        if given.seed is None:
            return []
        makers = make_case, plain_case
        return [partial(make, self.domain, given.family, seed=given.seed) for make in makers]

    def _under_the_short_limit(self, given: Input) -> Failure | None:
        failure = self.runner.run(given, self.runner.short_limits()).failure
        if failure and failure.fault.kind != TIME_LIMIT:
            self.other_failures.append(failure)
        return failure

    def _is_slow(self, given: Input) -> bool:
        failure = self._under_the_short_limit(given)
        return failure is not None and failure.fault.kind == TIME_LIMIT

    def _is_quick(self, given: Input) -> bool:
        return self._under_the_short_limit(given) is None


def _has_timed_out(reruns: Reruns) -> bool:
    return any(failure.fault.kind == TIME_LIMIT for failure in reruns.failures)
