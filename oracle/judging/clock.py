"""The time that the search and shrinking have left."""

import math
import time


class Clock:
    """Shrinking has one budget of its own. Beyond that, it takes its time from the search's."""

    def __init__(self, shrink_budget: float) -> None:
        self.shrink_budget = self.spare = shrink_budget
        self.deadline = math.inf

    def start(self, budget: float) -> None:
        self.deadline = time.monotonic() + budget

    def left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def available_for_shrinking(self) -> float:
        return self.spare + self.left() / 2 if self.shrink_budget else 0

    def spent_shrinking(self, seconds: float) -> None:
        refund = min(seconds, self.spare)
        self.spare -= refund
        self.deadline += refund
