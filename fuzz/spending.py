"""Which inputs a fuzzer can afford. The costly ones together get half of the time."""

from collections import Counter, defaultdict

_COSTLY = 8
"""Times the mean of the cheapest size."""
_BITS_THAT_TELL_SIZES_APART = 4


class Spending:
    def __init__(self) -> None:
        self.runs: Counter[int] = Counter()
        self.means: defaultdict[int, float] = defaultdict(float)
        """Both by size."""
        self.lead = 0.0
        """The seconds that cheap inputs have had beyond the costly ones."""

    def admits(self, n: int) -> bool:
        """A size that has not run is taken to cost as much as the next smaller one that has."""
        if self.lead >= 0:
            return True
        known = max((size for size in self.means if size <= _size(n)), default=None)
        return known is None or not self._is_costly(self.means[known])

    def charge(self, n: int, seconds: float) -> None:
        self.runs[size := _size(n)] += 1
        self.means[size] += (seconds - self.means[size]) / self.runs[size]
        self.lead += -seconds if self._is_costly(self.means[size]) else seconds

    def _is_costly(self, seconds: float) -> bool:
        return seconds > _COSTLY * min(self.means.values())


def _size(n: int) -> int:
    dropped = max(0, n.bit_length() - _BITS_THAT_TELL_SIZES_APART)
    return n >> dropped << dropped
