"""From a first failure to a finding: shrink it, confirm it, and see what it depends on."""

import time
from collections import deque
from dataclasses import dataclass, field

from oracle.arithmetic import is_prime
from oracle.cases.domain import Domain
from oracle.cases.variations import Case, make_case
from oracle.errors import brief
from oracle.judging.shrinking import EXHAUSTIVE_UP_TO, Shrinker, ladder
from oracle.judging.verdicts import TIME_LIMIT, Failure, fault_in_every_format
from oracle.running.limits import Limits
from oracle.running.serving import Outcome
from oracle.running.worker import Worker

_REPEATS = 5
_ENOUGH_TO_GENERALISE = 20


@dataclass
class Lead:
    """All that is known of one kind of failure. It is fit to report at any moment."""

    best: Failure
    family: str
    failures: int = 0
    sizes: set[int] = field(default_factory=set)
    flaky: bool = False
    confirmed: bool = False
    """A time-out is not reported until it has happened twice."""
    value_hints: list[str] = field(default_factory=list)

    def hints(self, domain: Domain, cases_run: int) -> list[str]:
        n, hints = self.best.case.instance.n, []
        advice = "if the solver is not meant for"
        if n > EXHAUSTIVE_UP_TO and domain.previous_size(n - 1):
            hints.append(f"none found below n = {n}; {advice} such n, pass --max-n {n - 1} or less")
        if self.sizes == {1} and domain.next_size(2) and cases_run >= 2 * _ENOUGH_TO_GENERALISE:
            hints.append(f"found at n = 1 only; {advice} it, pass --min-n 2")
        many = self.failures >= _ENOUGH_TO_GENERALISE and len(self.sizes) >= 3
        if many and not any(map(is_prime, {n, *self.sizes})):
            hints.append(f"none found at a prime n; {advice} other n, pass --primes-only")
        return hints + self.value_hints


class Investigator:
    """Runs single cases on a worker that has the machine to itself."""

    def __init__(self, worker: Worker, domain: Domain, formats: tuple[str, ...], limits: Limits):
        self.worker, self.domain, self.formats, self.limits = worker, domain, formats, limits
        self.by_products: deque[Failure] = deque()
        """Failures of other kinds that turned up on the way."""
        self.quickest = 0.0

    def short_limits(self) -> Limits:
        """Enough for a small case by far, and much cheaper than the real limit when one hangs."""
        enough = 0.1 + 8 * self.quickest if self.quickest else 1
        return self.limits._replace(seconds=min(self.limits.seconds, enough))

    def note_speed(self, outcome: Outcome) -> None:
        if outcome.seconds:
            self.quickest = min(self.quickest or outcome.seconds, outcome.seconds / outcome.done)

    def attempt(self, case: Case, limits: Limits) -> Outcome:
        outcome = self.worker.attempt(case, self.formats, limits)
        self.note_speed(outcome)
        return outcome

    def run(self, case: Case, limits: Limits | None = None) -> Failure | None:
        outcome = self.attempt(case, limits or self.limits)
        fault = outcome.case and fault_in_every_format(outcome.faults)
        return Failure(case, fault) if fault else None

    def pursue(self, lead: Lead, failure: Failure, seconds: float) -> None:
        if failure.fault.kind == TIME_LIMIT:
            self._pursue_time_out(lead, failure, seconds)
        else:
            lead.best, lead.confirmed = failure, True
            self._shrink(lead, failure, seconds)
            lead.flaky = not self._always_fails(lead.best)
            if lead.flaky and lead.best is not failure and self._always_fails(failure):
                lead.best, lead.flaky = failure, False
        if seconds and lead.confirmed and not lead.flaky:
            lead.value_hints = self._value_hints(lead.best.case)

    def _shrink(self, lead: Lead, failure: Failure, seconds: float) -> Case:
        hunting_time_out = failure.fault.kind == TIME_LIMIT

        def fails(case: Case) -> bool:
            short = hunting_time_out or case.instance.n <= 64
            found = self.run(case, self.short_limits() if short else None)
            if found is None or found.fault.kind == TIME_LIMIT:
                return found is not None and hunting_time_out
            if found.fault.signature != failure.fault.signature:
                self.by_products.append(found)
                return False
            lead.best = found
            return True

        return Shrinker(self.domain, failure.case, fails).shrink(seconds)

    def _always_fails(self, failure: Failure) -> bool:
        """Each time in a new process, as a replay would be."""
        deadline = time.monotonic() + 2
        for repeat in range(_REPEATS):
            self.worker.stop()
            again = self.run(failure.case)
            if again is None or again.fault.kind != failure.fault.kind:
                return False
            if repeat and time.monotonic() > deadline:
                break
        return True

    def _pursue_time_out(self, lead: Lead, failure: Failure, seconds: float) -> None:
        """Shrinks against the short limit, then grows the result until it breaks the real one."""
        small = self._shrink(lead, failure, seconds / 2)
        candidates = [small] if small is not failure.case else []
        recipe = small if small.seed is not None else failure.case
        if seconds and recipe.seed is not None:
            sizes = ladder(self.domain, small.instance.n + 1, failure.case.instance.n)
            candidates += [make_case(self.domain, recipe.family, n, recipe.seed) for n in sizes]
        deadline = time.monotonic() + seconds / 2
        for case in candidates:
            if time.monotonic() < deadline and self._confirm(lead, case):
                return
        # A randomised solver may hang only now and then, and its good runs cost little.
        deadline = time.monotonic() + self.limits.seconds
        for attempt in range(4 * _REPEATS):
            if self._confirm(lead, failure.case):
                lead.flaky = attempt > 0
                return
            if time.monotonic() > deadline:
                break
        if lead.failures > 1 and not lead.confirmed:
            lead.best, lead.confirmed, lead.flaky = failure, True, True

    def _confirm(self, lead: Lead, case: Case) -> bool:
        found = self.run(case)
        if found and found.fault.kind == TIME_LIMIT:
            lead.best, lead.confirmed, lead.flaky = found, True, False
            return True
        if found:
            self.by_products.append(found)
        return False

    def _value_hints(self, case: Case) -> list[str]:
        n, values, _ = case.instance
        plain, hints = self.domain.represent(n, values), []
        for flag, pick, which in (("--min-value", max, min), ("--max-value", min, max)):
            tamed = list(map(pick, values, plain))
            if tamed != values and which(values) not in tamed:
                instance = case.instance._replace(values=tamed)
                limits = self.short_limits() if n <= 64 else None
                if self.run(case._replace(instance=instance), limits) is None:
                    hints.append(
                        f"it passes once values like {brief(which(values))} are reduced modulo n; "
                        f"if the solver is not meant for them, state its limit with {flag}"
                    )
        return hints
