"""The time and the memory that a search has left."""

import math
import time
from typing import NamedTuple

from oracle import large
from oracle.cases.domain import Domain
from oracle.running.processes import free_memory

# To build, write, read and check one value, and what each digit adds. Both err on the high side.
_SECONDS_PER_VALUE, _SECONDS_PER_DIGIT = 1.5e-6, 0.05e-6
_SHARE_IN_ARRAYS = 0.25
_BYTES_PER_VALUE, _BYTES_PER_DIGIT = 200, 6


class Affordable(NamedTuple):
    """Says whether a case of size n can still be built, at the moment when it would be."""

    domain: Domain
    seconds_per_value: float
    most_values: int
    deadline: float = math.inf
    largest_n: float = math.inf
    not_at: frozenset[int] = frozenset()
    at_any_time: int = 500
    """Up to this n, the deadline does not matter."""

    def admits(self, n: int) -> bool:
        values = self.domain.problem.value_count(n)
        if values > self.most_values or n > self.largest_n or n in self.not_at:
            return False
        done_at = time.monotonic() + values * self.seconds_per_value
        return n <= self.at_any_time or done_at < self.deadline

    def at_pace(self, measured: float) -> "Affordable":
        """A larger case costs more for each value than a smaller one, as it fits no cache."""
        return self._replace(seconds_per_value=max(self.seconds_per_value, 1.25 * measured))


def affordable(domain: Domain, jobs: int) -> Affordable:
    """Half of the free memory is left to the solver."""
    digits = max(map(abs, domain.value_range(domain.max_n))).bit_length() * 0.302
    # Printing and parsing an integer take time quadratic in its length.
    seconds = _SECONDS_PER_VALUE + _SECONDS_PER_DIGIT * digits * (1 + digits / 1000)
    seconds *= _SHARE_IN_ARRAYS if large.fits(*domain.value_range(domain.max_n)) else 1
    each = _BYTES_PER_VALUE + _BYTES_PER_DIGIT * digits
    return Affordable(domain, seconds, int(free_memory() / 2 / jobs / each))
