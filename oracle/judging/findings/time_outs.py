"""From a time-out to a small case that times out.

Each run that breaks the real limit costs that whole limit. So we climb from small n under a short
limit until some shape of case is slow, and let only that shape grow under the real one.
"""

import time
from collections.abc import Iterator
from functools import partial

from oracle.inputs.case import Case
from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.hard import AtAnySize, hard_cases
from oracle.judging.batches import Outcome
from oracle.judging.findings.alone import (
    CASES_ONE_BY_ONE,
    Sighting,
    later_seconds,
    sanitizers_report,
)
from oracle.judging.findings.groups import Example
from oracle.judging.findings.shrinking import size_like
from oracle.judging.findings.shrinking_inputs import shrink_input
from oracle.judging.trials import Trials
from oracle.running.workers.faults import TIME_LIMIT
from oracle.running.workers.limits import Limits

_EVERY_SIZE_UP_TO = 32
_HARD_SHAPES_UP_TO = 64
_QUICK_UP_TO = 10_000
_REPEATS = 1000


class TimeOutSearch:
    """It gives the example a sighting if there is a second time-out, and else none."""

    def __init__(self, trials: Trials, domain: Domain, example: Example):
        self.trials, self.domain, self.example = trials, domain, example
        self.suspect = example.failure.case
        self.limit = trials.limits.seconds
        self.deadline = 0.0
        self.cut_short = False
        self.passes = 0
        """Of the case that was last to be confirmed."""

    def run(self, seconds: float, *, has_had_one: bool) -> None:
        """`has_had_one` says that another case has timed out before this one."""
        # One more run at the real limit is needed whatever the budget, to confirm anything.
        self.deadline = time.monotonic() + max(seconds, self.limit + min(seconds, 2))
        example, first = self.example, self.example.failure
        self.suspect = self._slow_by_itself(first.case) or first.case
        shape, n = self._first_slow_shape()
        found = self._grow(shape, n) if shape else None
        # No gradual rise means a hang, whose values may matter.
        if shape is None or (found and found.n == n):
            found = self._shrink_hang(found or self.suspect) or found
        for case in [self.suspect, *[first.case] * (self.suspect is not first.case)]:
            if not example.alone:
                self._confirm(case)
        if not example.alone and has_had_one:
            example.alone = Sighting(first, runs=self.passes, passes=self.passes)
        if example.alone:
            self._look_closer(example, example.alone)
        example.cut_short = self.cut_short

    def _slow_by_itself(self, case: Case) -> Case | None:
        """One of the input's cases, the largest first. Then the others are not needed."""
        instances = case.instances
        places = sorted(range(len(instances)), key=lambda k: -len(instances[k].values))
        parts = (case.part(k, k + 1) for k in places[:CASES_ONE_BY_ONE] if case.before)
        return next(filter(self._is_slow, parts), None)

    def _look_closer(self, example: Example, alone: Sighting) -> None:
        case = example.failure.case
        for _ in later_seconds(2 * (not alone.passes and case.n <= _QUICK_UP_TO)):
            alone = alone._replace(runs=alone.runs + 1, passes=alone.passes + self._is_quick(case))
        example.alone, example.report = alone, sanitizers_report(self.trials, example.failure)
        parts = (case.part(k, k + 1) for k in range(len(case.instances)))
        is_few = 1 < len(case.instances) <= CASES_ONE_BY_ONE
        example.needs_state = is_few and not alone.passes and all(map(self._is_quick, parts))

    def _spare(self) -> float:
        """The seconds that are left beyond those for one time-out."""
        return self.deadline - time.monotonic() - self.limit

    def _sizes_from(self, start: int) -> Iterator[int]:
        top, n = max(x.n for x in self.suspect.instances), self.domain.next_size(start)
        while n and n < top:
            yield n
            step = n + 1 if n < _EVERY_SIZE_UP_TO else size_like(top, n * 5 // 4)
            n = self.domain.next_size(step)

    def _own_shapes(self, case: Case) -> list[AtAnySize]:
        if case.seed is None:
            return []
        return [
            partial(make, self.domain, case.family, seed=case.seed)
            for make in (make_case, plain_case)
        ]

    def _first_slow_shape(self) -> tuple[AtAnySize | None, int]:
        hard, own = hard_cases(self.domain), self._own_shapes(self.suspect)
        for n in self._sizes_from(1):
            shapes = hard + own if n <= _HARD_SHAPES_UP_TO or not own else own
            for shape in shapes:
                if self._spare() <= 0:
                    self.cut_short = True
                    return None, n
                # Twice, because a solver may hang by chance.
                if self._is_slow(case := shape(n)) and self._is_slow(case):
                    return shape, n
        return None, 0

    def _grow(self, shape: AtAnySize, start: int) -> Case | None:
        """Sizes that would only use up the time for a time-out are left out."""
        expected, growth, passed = self.trials.short_limits().seconds, 2.0, 0.0
        for n in self._sizes_from(start):
            expected *= growth
            if expected < 2 * self.limit and self._spare() < min(2 * expected, self.limit):
                self.cut_short, passed = True, 0.0
                continue
            self.trials.worker.stop()
            outcome = self._attempt(case := shape(n), self.trials.limits)
            if self._record(outcome):
                return case
            if passed and outcome.seconds:
                growth = min(max(outcome.seconds / passed, 1.3), 4)
            expected = passed = outcome.seconds
            if not outcome.failure:
                took = f"a case of this shape took {outcome.seconds:.2g} s at n = {n}"
                self.example.remarks = [took]
            if self._spare() < 0:
                self.cut_short = True
                break
        self.example.remarks = []
        return None

    def _shrink_hang(self, case: Case) -> Case | None:
        small, cut_short = shrink_input(self.domain, case, self._is_slow, self._spare() / 2)
        self.cut_short |= cut_short
        if small is case:
            return None
        if self._confirm(small):
            return small
        shapes = self._own_shapes(small)
        return self._grow(shapes[0], small.n + 1) if shapes and not self.example.alone else None

    def _confirm(self, case: Case) -> bool:
        """A randomised solver may hang only now and then, and its good runs cost little."""
        deadline, seconds = time.monotonic() + self.limit, 0.0
        self.trials.worker.stop()
        for passes in range(_REPEATS):
            outcome = self._attempt(case, self.trials.limits)
            if self._record(outcome, passes, seconds):
                return True
            self.passes, seconds = passes + 1, outcome.seconds
            merely_slow = outcome.seconds > self.trials.short_limits().seconds / 2
            if outcome.failure or merely_slow or time.monotonic() > deadline:
                break
        return False

    def _attempt(self, case: Case, limits: Limits) -> Outcome:
        outcome = self.trials.attempt(case, limits)
        if outcome.failure and not _timed_out(outcome):
            self.trials.to_look_into.append(outcome.failure)
        return outcome

    def _is_slow(self, case: Case) -> bool:
        return _timed_out(self._attempt(case, self.trials.short_limits()))

    def _is_quick(self, case: Case) -> bool:
        return self._attempt(case, self.trials.short_limits()).failure is None

    def _record(self, outcome: Outcome, passes: int = 0, seconds: float = 0) -> bool:
        """Of a run under the real limit, after so many of the same case that passed."""
        if outcome.failure and _timed_out(outcome):
            self.example.failure = outcome.failure
            self.example.alone = Sighting(outcome.failure, passes + 1, passes, seconds=seconds)
        return _timed_out(outcome)


def _timed_out(outcome: Outcome) -> bool:
    return outcome.failure is not None and outcome.failure.fault.kind == TIME_LIMIT
