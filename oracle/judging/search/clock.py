"""The time that the search and shrinking have left."""

import math
import time


class Clock:
    """Shrinking has one budget of its own. Beyond that, it takes its time from the search's."""

    def __init__(self, shrink_budget: float) -> None:
        self.shrink_budget = self.unspent = shrink_budget
        self.deadline = math.inf

    def start(self, budget: float) -> None:
        self.deadline = time.perf_counter() + budget

    def left(self) -> float:
        return max(0.0, self.deadline - time.perf_counter())

    def for_shrinking(self, *, is_a_time_out: bool) -> float:
        """Gives one failure its seconds. The climb to a time-out is a search, and may take more."""
        if not self.shrink_budget:
            return 0
        available = self.unspent + self.left() / 2
        return available if is_a_time_out else min(available, self.shrink_budget)

    def spent_shrinking(self, seconds: float) -> None:
        refund = min(seconds, self.unspent)
        self.unspent -= refund
        self.deadline += refund
