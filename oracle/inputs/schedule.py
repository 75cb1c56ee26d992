"""Gives the turn to the phase which has had the least of its share.

The shares are of time. When a search is limited to a number of cases, a fixed price for each case
takes the place of the clock, so that every machine runs the same ones.
"""

import math
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.catalogue import Phase


class Turn(NamedTuple):
    """The cases of a phase from place `start` to before `stop`."""

    phase: Phase
    start: int
    stop: int
    paid: float = 0.0


@dataclass
class _Account:
    phase: Phase
    place: int = 0
    used: float = 0.0
    """What it has spent, divided by its share."""
    turn_size: int = 1
    seconds_a_case: float = 0.001

    @property
    def is_over(self) -> bool:
        return not self.phase.endless and self.place >= self.phase.lap


class Schedule:
    def __init__(self, phases: Iterable[Phase], max_cases: int | None = None) -> None:
        self.accounts = {phase.name: _Account(phase) for phase in phases}
        self.is_timed, self.cases_left = max_cases is None, max_cases or 1 << 62
        self.unfinished: deque[Turn] = deque()
        self.now, self.quickest = 0.0, math.inf

    @property
    def is_used_up(self) -> bool:
        return not self.cases_left and not self.unfinished

    def set(self, phase: Phase) -> None:
        """Adds a phase, or puts it in the place of the one with its name."""
        self.accounts.setdefault(phase.name, _Account(phase, used=self.now)).phase = phase

    def hurry(self, name: str) -> None:
        """Forgets what a phase has spent, so that it comes next."""
        self.accounts[name].used = self.now - 1e-9

    def place_of(self, name: str) -> int:
        return self.accounts[name].place if name in self.accounts else 0

    def next_turn(self, may_run: Callable[[Phase], bool]) -> Turn | None:
        for turn in self.unfinished:
            if may_run(turn.phase):
                self.unfinished.remove(turn)
                return turn
        waiting = [x for x in self.accounts.values() if not x.is_over and may_run(x.phase)]
        names = {account.phase.name for account in waiting}
        waiting = [account for account in waiting if account.phase.after not in names]
        if not waiting or not self.cases_left:
            return None
        account = min(waiting, key=lambda account: account.used)
        self.now = account.used
        # A phase saves nothing up while it cannot run.
        for other in self.accounts.values():
            other.used = max(other.used, self.now)
        turn = self._timed_turn(account) if self.is_timed else self._priced_turn(account)
        account.place, self.cases_left = turn.stop, self.cases_left - (turn.stop - turn.start)
        account.used += turn.paid / self._share_of(turn.phase)
        return turn

    def settle(self, turn: Turn, ran: range, seconds: float) -> None:
        """Charges a turn's phase. The cases outside `ran`, counted from its start, come next."""
        phase, start, stop, paid = turn
        for rest in (Turn(phase, start, start + ran.start), Turn(phase, start + ran.stop, stop)):
            if rest.start < rest.stop:
                self.unfinished.append(rest)
        if self.is_timed:
            account = self.accounts[phase.name]
            account.used += (seconds - paid) / self._share_of(phase)
            account.seconds_a_case = seconds / max(1, ran.stop)
            self.quickest = min(self.quickest, account.seconds_a_case)
            fitting = int(tuning.TURN_SECONDS / account.seconds_a_case)
            account.turn_size = max(1, min(2 * account.turn_size, fitting))

    def _share_of(self, phase: Phase) -> float:
        # With no clock to go by, the quickest time stays infinite, and the solver counts as slow.
        if phase.is_for_quick_solvers and self.quickest > tuning.SLOW_START_SECONDS:
            return phase.share * tuning.SHARE_FOR_A_SLOW_START
        return phase.share

    def _timed_turn(self, account: _Account) -> Turn:
        size = min(account.turn_size, self._most_cases(account))
        paid = size * account.seconds_a_case
        return Turn(account.phase, account.place, account.place + size, paid)

    def _priced_turn(self, account: _Account) -> Turn:
        """Makes a turn by price. In a phase's first lap all cost the same, so it comes early."""
        phase, start, paid = account.phase, account.place, 0.0
        for place in range(start, start + self._most_cases(account)):
            is_in_the_first_lap = place < phase.lap
            n = 0 if is_in_the_first_lap else phase.recipe(place).n
            paid += 1 + n / tuning.N_AS_COSTLY_AS_A_START
            if paid >= min(tuning.TURN_CASES, start / 8):
                break
        return Turn(phase, start, place + 1, paid)

    def _most_cases(self, account: _Account) -> int:
        in_phase = self.cases_left if account.phase.endless else account.phase.lap - account.place
        return min(self.cases_left, in_phase)
