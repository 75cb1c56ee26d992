"""Which cases a search can still afford, and how long it waits for each."""

import math
import time
from typing import NamedTuple

from oracle import tuning
from oracle.inputs import large
from oracle.inputs.domain import Domain
from oracle.judging.options import Options
from oracle.judging.search.clock import Clock
from oracle.running.workers.limits import Limits
from oracle.system.usage import free_memory, harmless_threads


class Affordable(NamedTuple):
    """Says whether a case of size n can still be built, at the moment when it would be."""

    domain: Domain
    seconds_per_value: float
    most_values: int
    deadline: float
    largest_n: float
    not_at: frozenset[int]

    def admits(self, n: int) -> bool:
        values = self.domain.problem.value_count(n)
        if values > self.most_values or n > self.largest_n or n in self.not_at:
            return False
        done_at = time.perf_counter() + values * self.seconds_per_value
        return done_at < self.deadline


class Allowance:
    """Keeps a search within its time, and within half of the free memory."""

    def __init__(self, options: Options, clock: Clock) -> None:
        self.domain, self.budget, self.clock = options.domain, options.budget, clock
        low, high = self.domain.value_range(self.domain.max_n)
        digits = max(abs(low), abs(high)).bit_length() * math.log10(2)
        # Printing and parsing an integer take time quadratic in its length.
        seconds = tuning.SECONDS_PER_VALUE + tuning.SECONDS_PER_DIGIT * digits * (1 + digits / 1000)
        self.seconds_per_value = seconds * (tuning.SHARE_IN_ARRAYS if large.fits(low, high) else 1)
        bytes_per_value = tuning.BYTES_PER_VALUE + tuning.BYTES_PER_DIGIT * digits
        self.most_values = int(free_memory() / 2 / options.jobs / bytes_per_value)
        self.too_slow: set[int] = set()
        self.lost_seconds = 0.0
        """The sizes at which cases have broken a limit, and the time that this has taken."""

    def has_memory_for(self, n: int) -> bool:
        return self.domain.problem.value_count(n) <= self.most_values

    def prepare_for_large_cases(self) -> None:
        """Loads NumPy before the workers fork, so that none of them has to."""
        if (
            self.budget
            and self.domain.problem.value_count(self.domain.largest_n) >= tuning.VALUES_WORTH_NUMPY
        ):
            with harmless_threads():
                large.load()

    def now(self) -> Affordable:
        # When slow cases have had their share of the time, the search goes on below them.
        spent = self.lost_seconds > tuning.SHARE_FOR_SLOW_CASES * self.budget
        return Affordable(
            self.domain,
            self.seconds_per_value,
            self.most_values,
            self.clock.deadline,
            min(self.too_slow) - 1 if spent else math.inf,
            frozenset(self.too_slow),
        )

    def after_a_time_out(self, real: Limits, short: Limits) -> Limits:
        """Gives a shorter limit, as waiting out the real one again would burn the budget."""
        patience = min(real.seconds, tuning.SHARE_FOR_ONE_SLOW_CASE * self.clock.left())
        return real._replace(seconds=max(short.seconds, patience))

    def learn_pace(self, measured: float) -> None:
        self.seconds_per_value = max(self.seconds_per_value, tuning.MARGIN_ON_OUR_PACE * measured)

    def charge_slow_case(self, n: int, seconds: float) -> None:
        self.too_slow.add(n)
        self.lost_seconds += seconds
