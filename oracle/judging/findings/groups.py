"""Failures of one kind: their simplest example, and what can truly be said of them."""

import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from oracle.arithmetic import is_prime
from oracle.cases.case import Case
from oracle.cases.domain import Domain
from oracle.errors import brief
from oracle.judging.assessing import Failure
from oracle.judging.findings.shrinking import EXHAUSTIVE_UP_TO
from oracle.judging.findings.shrinking_inputs import CASES_ONE_BY_ONE, shrink_input
from oracle.judging.trials import Trials
from oracle.running.faults import OVER_A_LIMIT, TIME_LIMIT, UNDEFINED_BEHAVIOUR
from oracle.running.limits import Limits

_REPEATS = 5
_SMALL_N, _FEW_VALUES = 64, 512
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
        is_widespread = self.count >= _ENOUGH_TO_GENERALISE and len(self.sizes) >= 3
        if self.cut_short:
            notes.append(
                "shrinking was cut short, so a simpler input may fail; see --shrink-budget"
            )
        cases = len(self.example.case.instances)
        if cases > CASES_ONE_BY_ONE and self.example.fault.kind in OVER_A_LIMIT:
            notes.append(f"the limit is for a whole input, and this one has {cases} cases")
        elif cases > 1:
            notes.append("the last case fails after those before it; is some state not reset?")
        # Most runs that look for a time-out are given up early, and most run without sanitizers.
        elif self.example.fault.kind not in (*OVER_A_LIMIT, UNDEFINED_BEHAVIOUR) and not self.flaky:
            spared: dict[str, Callable[[int], bool]] = {
                "a smaller n": lambda size: EXHAUSTIVE_UP_TO < n and size < n,
                "n above 1": lambda size: size > 1,
                "a prime n": lambda size: is_widespread and is_prime(size),
                "a power of two": lambda size: is_widespread and size.bit_count() == 1,
            }
            for where, applies in spared.items():
                runs = sum(count for size, count in tried.items() if applies(size))
                if runs >= _ENOUGH_TO_GENERALISE and not any(map(applies, self.sizes)):
                    notes.append(f"this was not seen in the {runs} runs at {where}")
        return notes + self.remarks


def shrink_and_confirm(
    trials: Trials, domain: Domain, group: FailureGroup, failure: Failure, seconds: float
) -> None:
    """For any failure but a time-out. The last tenth of the time goes to repeating the result."""
    deadline = time.monotonic() + seconds
    group.example, group.cut_short, group.remarks = failure, True, []

    def fails(case: Case) -> bool:
        found = trials.run(case, _limits_for(trials, case))
        if found is None or found.fault.kind == TIME_LIMIT:
            return False
        is_earlier = len(found.case.before) < len(case.before)
        if found.fault.signature != failure.fault.signature or is_earlier:
            trials.to_look_into.append(found)
            return False
        group.example = found
        group.sizes.add(case.n)
        return True

    _, group.cut_short = shrink_input(domain, failure.case, fails, 0.9 * seconds)
    group.flaky = not _always_fails(trials, group, group.example, deadline)
    was_shrunk = group.example is not failure
    if group.flaky and was_shrunk and _always_fails(trials, group, failure, deadline):
        group.example, group.flaky = failure, False
    if not group.flaky and time.monotonic() < deadline:
        group.remarks = _remarks_on_values(trials, domain, group.example.case)


def failure_alone(trials: Trials, failure: Failure) -> Failure | None:
    """One of an input's cases may fail by itself, and be the true cause of what was seen."""
    for instance in (
        reversed(failure.case.instances[-CASES_ONE_BY_ONE:]) if failure.case.before else ()
    ):
        case = failure.case._replace(instance=instance, before=())
        found = trials.run(case, _limits_for(trials, case))
        if found and found.fault.kind != TIME_LIMIT:
            return found
    return None


def _limits_for(trials: Trials, case: Case) -> Limits:
    is_small = sum(len(x.values) for x in case.instances) <= _FEW_VALUES
    is_quick = is_small and not case.sanitized and all(x.n <= _SMALL_N for x in case.instances)
    return trials.short_limits() if is_quick else trials.limits


def _always_fails(trials: Trials, group: FailureGroup, failure: Failure, deadline: float) -> bool:
    """Each time in a new process, as a replay would be."""
    now = time.monotonic()
    deadline = min(max(deadline, now + 0.25), now + 2)
    for _ in range(_REPEATS):
        trials.worker.stop()
        again = trials.attempt(failure.case)
        if again.failure is None or again.failure.fault.kind != failure.fault.kind:
            group.seconds = again.seconds
            return False
        if time.monotonic() > deadline:
            break
    return True


def _remarks_on_values(trials: Trials, domain: Domain, case: Case) -> list[str]:
    n, values, _ = case.instance
    residues, remarks = domain.represent(n, values), []
    for towards_residues, extreme in ((max, min(values)), (min, max(values))):
        reduced = list(map(towards_residues, values, residues))
        if extreme not in reduced:
            changed = case._replace(instance=case.instance._replace(values=reduced))
            if trials.run(changed, _limits_for(trials, case)) is None:
                remarks.append(f"it passes once values like {brief(extreme)} are reduced modulo n")
    return remarks
