"""The one rule for findings: what is shown comes from a run of the saved input by itself."""

import time
from collections.abc import Iterator
from typing import NamedTuple

from oracle.inputs.case import Case
from oracle.judging.assessing import Failure
from oracle.judging.batches import Outcome
from oracle.judging.trials import Trials
from oracle.running.workers.faults import FROM_A_SANITIZER, OVER_A_LIMIT, TIME_LIMIT, Fault

CASES_ONE_BY_ONE = 8
"""Of a longer input, only so many get runs of their own."""
_QUICK_REPEATS, _SECONDS_FOR_THEM = 5, 0.25
_PAST_THE_TICK = 0.02


class Sighting(NamedTuple):
    """How an input fared by itself, each time in a new process."""

    failure: Failure
    """Of the last run that failed. If none did, it is the failure as it was first seen."""
    runs: int = 0
    passes: int = 0
    varies: bool = False
    """It failed in more than one way."""
    by_chance: bool = False
    """Runs within one second of the clock differed, so the clock is not what it follows."""
    fails_later: bool = True
    """In another second than the first."""
    seconds: float = 0.0
    """How long a run takes when it passes, if one has."""

    @property
    def is_flaky(self) -> bool:
        return bool(self.passes) or self.varies

    def flakiness(self) -> str:
        if self.passes == self.runs > 0:
            return (
                f"it passed all {self.runs} later runs, so the output is that of the first. "
                "That points to chance, the clock, or state left by other calls"
            )
        if self.passes:
            return (
                f"it passed {self.passes} of {self.runs} runs, which points to chance or the clock"
            )
        return f"it failed all {self.runs} runs, but not always with this output" * self.varies


def wait_for_the_next_second() -> None:
    time.sleep(1 + _PAST_THE_TICK - time.time() % 1)


def later_seconds(count: int) -> Iterator[None]:
    """A solver that is seeded by `time(0)` makes the same choices until the clock ticks."""
    for _ in range(count):
        wait_for_the_next_second()
        yield


def _run_anew(trials: Trials, case: Case) -> Outcome:
    trials.worker.stop()
    return trials.attempt(case)


def run_alone(trials: Trials, failure: Failure) -> Sighting:
    """A few times at once, and then in two later seconds. So the runs span more than one."""
    began, at_once, later = time.monotonic(), list[Outcome](), list[Outcome]()
    second = int(time.time())
    while not at_once or (
        len(at_once) < _QUICK_REPEATS and time.monotonic() < began + _SECONDS_FOR_THEM
    ):
        at_once.append(_run_anew(trials, failure.case))
    by_chance = len(set(map(_as_seen, at_once))) > 1 and second == int(time.time())
    has_timed_out = any(x.failure and x.failure.fault.kind == TIME_LIMIT for x in at_once)
    for _ in later_seconds(0 if by_chance or has_timed_out else 2):
        is_late_enough = time.monotonic() > began + 2
        later.append(_run_anew(trials, failure.case))
        if is_late_enough:
            break
    failed = [x for x in (*at_once, *later) if x.failure]
    passed = [x for x in (*at_once, *later) if not x.failure]
    # One time-out is no finding, unless that is what was seen before.
    kept = [x.failure for x in failed if x.failure and x.failure.fault.kind != TIME_LIMIT]
    return Sighting(
        kept[-1] if kept else failure,
        runs=len(failed) + len(passed),
        passes=len(passed),
        varies=len(set(map(_as_seen, failed))) > 1,
        by_chance=by_chance,
        fails_later=not later or any(x.failure for x in later),
        seconds=max((x.seconds for x in passed), default=0),
    )


def _as_seen(outcome: Outcome) -> tuple[str, str] | None:
    """How far a run has got when it is stopped is no matter."""
    if outcome.failure is None:
        return None
    fault = outcome.failure.fault
    return (fault.kind, "") if fault.kind in OVER_A_LIMIT else (fault.message, fault.output)


def in_the_fewest_cases(trials: Trials, failure: Failure) -> Failure:
    """An answer that is missing shifts the others, so the case to blame may be any nearby."""
    count = len(failure.case.instances)
    blamed = count - 1 if failure.blamed is None else failure.blamed
    near = range(max(0, blamed - CASES_ONE_BY_ONE), min(count, blamed + CASES_ONE_BY_ONE))
    spans = [(k, k + 1) for k in sorted(near, key=lambda k: abs(k - blamed))[:CASES_ONE_BY_ONE]]
    for start, stop in dict.fromkeys([*spans, (0, blamed + 1)]):
        if stop - start < count:
            part = failure.case.part(start, stop)
            found = trials.run(part, trials.limits_for(part))
            if found and found.fault.kind != TIME_LIMIT:
                return found
    return failure


def sanitizers_report(trials: Trials, failure: Failure) -> Fault | None:
    """What the second build says of the same input."""
    if failure.fault.kind in FROM_A_SANITIZER:
        return failure.fault
    if not trials.solver.has_sanitized_build:
        return None
    limits = trials.limits
    if failure.fault.kind in OVER_A_LIMIT:
        limits = limits._replace(seconds=min(limits.seconds, 1))
    found = trials.run(failure.case._replace(sanitized=True), limits)
    return found and found.fault
