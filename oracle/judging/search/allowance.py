"""Which cases a search can still afford, and how long it waits for each."""

import math
import time
from typing import NamedTuple

from oracle.inputs import large
from oracle.inputs.domain import Domain
from oracle.judging.clock import Clock
from oracle.judging.options import Options
from oracle.running.workers.limits import Limits
from oracle.running.workers.processes import free_memory, harmless_threads

# To build, write, read and check one value, and what each digit adds. Both err on the high side.
_SECONDS_PER_VALUE, _SECONDS_PER_DIGIT = 1.5e-6, 0.05e-6
_SHARE_IN_ARRAYS = 0.25
_BYTES_PER_VALUE, _BYTES_PER_DIGIT = 200, 6
# Once a limit has been broken: the shares of the budget for one slow case, and for them all.
_FOR_ONE_SLOW_CASE, _FOR_SLOW_CASES = 1 / 30, 1 / 8
_WORTH_NUMPY = 4000


class Affordable(NamedTuple):
    """Says whether a case of size n can still be built, at the moment when it would be."""

    domain: Domain
    seconds_per_value: float
    most_values: int
    deadline: float
    largest_n: float
    not_at: frozenset[int]
    at_any_time: int
    """Up to this n, the deadline does not matter."""

    def admits(self, n: int) -> bool:
        values = self.domain.problem.value_count(n)
        if values > self.most_values or n > self.largest_n or n in self.not_at:
            return False
        done_at = time.monotonic() + values * self.seconds_per_value
        return n <= self.at_any_time or done_at < self.deadline


class Allowance:
    """Half of the free memory is left to the solver."""

    def __init__(self, options: Options, clock: Clock) -> None:
        self.domain, self.budget, self.clock = options.domain, options.budget, clock
        low, high = self.domain.value_range(self.domain.max_n)
        digits = max(abs(low), abs(high)).bit_length() * 0.302
        # Printing and parsing an integer take time quadratic in its length.
        seconds = _SECONDS_PER_VALUE + _SECONDS_PER_DIGIT * digits * (1 + digits / 1000)
        self.seconds_per_value = seconds * (_SHARE_IN_ARRAYS if large.fits(low, high) else 1)
        bytes_per_value = _BYTES_PER_VALUE + _BYTES_PER_DIGIT * digits
        self.most_values = int(free_memory() / 2 / options.jobs / bytes_per_value)
        self.too_slow: set[int] = set()
        self.lost_seconds = 0.0
        """The sizes at which cases have broken a limit, and the time that this has taken."""

    def has_memory_for(self, n: int) -> bool:
        return self.domain.problem.value_count(n) <= self.most_values

    def prepare_for_large_cases(self) -> None:
        """Before the workers fork, so that none of them has to."""
        if self.budget and self.domain.problem.value_count(self.domain.largest_n) >= _WORTH_NUMPY:
            with harmless_threads():
                large.load()

    def now(self, at_any_time: int = 500) -> Affordable:
        # When slow cases have had their share of the time, the search goes on below them.
        spent = self.lost_seconds > _FOR_SLOW_CASES * self.budget
        return Affordable(
            self.domain,
            self.seconds_per_value,
            self.most_values,
            self.clock.deadline,
            min(self.too_slow) - 1 if spent else math.inf,
            frozenset(self.too_slow),
            at_any_time,
        )

    def after_a_time_out(self, real: Limits, short: Limits) -> Limits:
        """Waiting out the full limit again would only burn the budget."""
        patience = min(real.seconds, _FOR_ONE_SLOW_CASE * self.clock.left())
        return real._replace(seconds=max(short.seconds, patience))

    def learn_pace(self, measured: float) -> None:
        """A larger case costs more for each value than a smaller one, as it fits no cache."""
        self.seconds_per_value = max(self.seconds_per_value, 1.25 * measured)

    def charge_slow_case(self, n: int, seconds: float) -> None:
        self.too_slow.add(n)
        self.lost_seconds += seconds
