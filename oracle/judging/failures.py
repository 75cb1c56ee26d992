"""Failures of one kind: their simplest example, and what can truly be said of them."""

import time
from collections import Counter
from dataclasses import dataclass, field

from oracle.arithmetic import is_prime
from oracle.cases.domain import Domain
from oracle.cases.variations import Case
from oracle.errors import brief, plural
from oracle.judging.runner import Runner
from oracle.judging.runs import Failure
from oracle.judging.shrinking import EXHAUSTIVE_UP_TO, Shrinker
from oracle.running.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.running.limits import Limits

_REPEATS = 5
_SMALL_N = 64
_ENOUGH_TO_GENERALISE = 20


@dataclass
class FailureGroup:
    """The failures that have one kind and one cause. It is fit to report at any moment."""

    example: Failure
    family: str
    count: int = 0
    sizes: set[int] = field(default_factory=set)
    flaky: bool = False
    confirmed: bool = False
    """A time-out is not reported until there have been two."""
    cut_short: bool = True
    """Shrinking had more to try when its time ended."""
    seconds: float = 0.0
    """How long a run of the example takes when it passes, if it ever has."""
    remarks: list[str] = field(default_factory=list)

    def repeats(self) -> int:
        """How often a replay runs the example: enough for a rare failure, within a minute or so."""
        return max(20, min(1000, int(60 / (self.seconds or 0.001)))) if self.flaky else 1

    def notes(self, tried: Counter[int]) -> list[str]:
        """What was seen, and no advice: a narrower domain would only hide the fault."""
        n, notes = self.example.case.n, []
        if self.cut_short:
            notes.append(
                "shrinking was cut short, so a simpler input may fail; see --shrink-budget"
            )
        # Most runs that look for a time-out are given up early, and show nothing.
        if self.example.fault.kind not in OVER_A_LIMIT and not self.flaky:
            below = sum(count for size, count in tried.items() if size < n)
            if n > EXHAUSTIVE_UP_TO and below and n <= min(self.sizes):
                notes.append(f"this was not seen in the {plural(below, 'run')} at a smaller n")
            others = tried.total() - tried[1]
            if self.sizes == {1} and others >= _ENOUGH_TO_GENERALISE:
                notes.append(f"this was seen at n = 1 only, and not in {others} runs at other n")
            primes = sum(count for size, count in tried.items() if is_prime(size))
            many = min(self.count, primes) >= _ENOUGH_TO_GENERALISE and len(self.sizes) >= 3
            if many and not any(map(is_prime, self.sizes)):
                notes.append(f"this was not seen in the {primes} runs at a prime n")
        return notes + self.remarks


def shrink_and_confirm(
    runner: Runner, domain: Domain, group: FailureGroup, failure: Failure, seconds: float
) -> None:
    """For any failure but a time-out. The last tenth of the time goes to repeating the result."""
    deadline = time.monotonic() + seconds
    group.example, group.cut_short, group.remarks = failure, True, []

    def fails(case: Case) -> bool:
        found = runner.run(case, _limits_for(runner, case))
        if found is None or found.fault.kind == TIME_LIMIT:
            return False
        if found.fault.signature != failure.fault.signature:
            runner.to_look_into.append(found)
            return False
        group.example = found
        group.sizes.add(case.n)
        return True

    shrinker = Shrinker(domain, failure.case, fails)
    shrinker.shrink(0.9 * seconds)
    group.cut_short = shrinker.cut_short
    group.flaky = not _always_fails(runner, group, group.example, deadline)
    was_shrunk = group.example is not failure
    if group.flaky and was_shrunk and _always_fails(runner, group, failure, deadline):
        group.example, group.flaky = failure, False
    if not group.flaky and time.monotonic() < deadline:
        group.remarks = _remarks_on_values(runner, domain, group.example.case)


def _limits_for(runner: Runner, case: Case) -> Limits:
    return runner.short_limits() if case.n <= _SMALL_N else runner.limits


def _always_fails(runner: Runner, group: FailureGroup, failure: Failure, deadline: float) -> bool:
    """Each time in a new process, as a replay would be."""
    now = time.monotonic()
    deadline = min(max(deadline, now + 0.25), now + 2)
    for _ in range(_REPEATS):
        runner.worker.stop()
        again = runner.attempt(failure.case)
        if again.failure is None or again.failure.fault.kind != failure.fault.kind:
            group.seconds = again.seconds
            return False
        if time.monotonic() > deadline:
            break
    return True


def _remarks_on_values(runner: Runner, domain: Domain, case: Case) -> list[str]:
    n, values, _ = case.instance
    residues, remarks = domain.represent(n, values), []
    for towards_residues, extreme in ((max, min(values)), (min, max(values))):
        reduced = list(map(towards_residues, values, residues))
        if extreme not in reduced:
            changed = case._replace(instance=case.instance._replace(values=reduced))
            if runner.run(changed, _limits_for(runner, case)) is None:
                remarks.append(f"it passes once values like {brief(extreme)} are reduced modulo n")
    return remarks
