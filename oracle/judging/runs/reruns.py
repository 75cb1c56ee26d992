"""Runs an input again and again, as a policy says. Every repetition in the judge goes this way."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.input import Input
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner
from oracle.running.workers.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.running.workers.limits import Limits

_PAST_THE_TICK = 0.02
_PAUSE = 0.2


class Policy(NamedTuple):
    at_once: int = 1
    """So many runs follow each other without a pause."""
    at_once_seconds: float = math.inf
    """Those end early, once they have taken this long."""
    at_least_seconds: float = 0
    """If they took less than this, more follow with pauses."""
    later_seconds: int = 0
    """Then one runs in each of so many later seconds, since a seed may come from the clock."""
    until_it_fails: bool = False
    each_in_a_new_worker: bool = True
    """The first always is. A function may keep state from one call to the next."""

    def turns(self) -> Iterator[bool]:
        """Yields when the next run is due, and says whether that is in a later second."""
        began = time.perf_counter()
        for _ in range(self.at_once):
            yield False
            if time.perf_counter() > began + self.at_once_seconds:
                break
        while time.perf_counter() < began + self.at_least_seconds:
            time.sleep(_PAUSE)
            yield False
        for _ in range(self.later_seconds):
            wait_for_the_next_second()
            has_waited_enough = time.perf_counter() > began + self.later_seconds
            yield True
            if has_waited_enough:
                break


CONFIRMING = Policy(
    tuning.QUICK_RERUNS, tuning.SECONDS_FOR_QUICK_RERUNS, later_seconds=tuning.LATER_SECONDS
)
"""Every finding but a time-out runs so, before it is shown."""


class Reruns(NamedTuple):
    """How an input fared when it was run again."""

    failures: tuple[Failure, ...] = ()
    passes: int = 0
    by_chance: bool = False
    """Runs within one second differed, so it is not the clock that the solver follows."""
    fails_later: bool = True
    """It failed in a later second, or was not tried in one."""
    seconds: float = 0.0
    """How long a run takes when it passes, if one has."""

    @property
    def runs(self) -> int:
        return len(self.failures) + self.passes

    @property
    def is_flaky(self) -> bool:
        return self.passes > 0 or len(set(map(_as_seen, self.failures))) > 1

    def flakiness(self) -> str:
        """Says in words how the runs differed, if they did."""
        if self.passes and not self.failures:
            return (
                f"it passed all {self.runs} later runs, so the output is that of the first. "
                "That points to chance, the clock, or state left by other calls"
            )
        if self.passes:
            share = f"{self.passes} of {self.runs} runs"
            return f"it passed {share}, which points to chance or the clock"
        if self.is_flaky:
            return f"it failed all {self.runs} runs, but not always with this output"
        return ""


def wait_for_the_next_second() -> None:
    time.sleep(1 + _PAST_THE_TICK - time.time() % 1)


def rerun(runner: Runner, given: Input, policy: Policy, limits: Limits | None = None) -> Reruns:
    seen: list[Failure | None] = []
    later: list[Failure | None] = []
    first_second, by_chance, seconds = int(time.time()), False, 0.0
    for is_later in policy.turns():
        if policy.each_in_a_new_worker or not seen:
            runner.worker.stop()
        results = runner.run(given, limits)
        failure = results.failure
        seen.append(failure)
        if is_later:
            later.append(failure)
        elif int(time.time()) == first_second and _as_seen(failure) != _as_seen(seen[0]):
            by_chance = True
        if failure is None:
            seconds = max(seconds, results.seconds)
        # Chance has shown all that more runs could, and each further time-out costs a whole limit.
        is_enough = by_chance and not policy.until_it_fails
        if is_enough or (failure and (policy.until_it_fails or failure.fault.kind == TIME_LIMIT)):
            break
    failures = tuple(filter(None, seen))
    fails_later = not later or any(later)
    return Reruns(failures, len(seen) - len(failures), by_chance, fails_later, seconds)


def _as_seen(failure: Failure | None) -> tuple[str, str] | None:
    """Returns what a user would see of a run. How far it got before a limit is no matter."""
    if failure is None:
        return None
    fault = failure.fault
    return (fault.kind, "") if fault.kind in OVER_A_LIMIT else (fault.message, fault.output)
