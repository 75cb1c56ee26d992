"""Putting probes to a solver, and remembering what it said."""

from typing import NamedTuple

from oracle.cases.case import Case
from oracle.judging.batches import Outcome
from oracle.judging.search.probes import Replies
from oracle.judging.trials import Trials
from oracle.running.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.solvers.base import Reply
from oracle.tasks.layout import Dialect


class Exchange(NamedTuple):
    seconds: float
    """The time that the probe was given."""
    outcome: Outcome
    reply: Reply


class Prober:
    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.exchanges: dict[tuple[Dialect, int], Exchange] = {}
        """By layout and the identity of the probe."""

    def exchange(self, layout: Dialect, probe: Case) -> Exchange:
        return self.exchanges[layout, id(probe)]

    def ask(self, layout: Dialect, probes: list[Case], seconds: float) -> Replies:
        """Up to the first that breaks a limit. None is run again unless more time could help."""
        replies: Replies = []
        seconds = min(seconds, self.trials.limits.seconds)
        for case in probes:
            known = self.exchanges.get((layout, id(case)))
            if not known or (known.seconds < seconds and has_hung([(case, known.reply)])):
                known = Exchange(seconds, *self.trials.probe(case, layout, seconds))
                self.exchanges[layout, id(case)] = known
            replies.append((case, known.reply))
            if known.reply.fault and known.reply.fault.kind in OVER_A_LIMIT:
                break
        return replies


def has_hung(replies: Replies) -> bool:
    return any(reply.fault and reply.fault.kind == TIME_LIMIT for _, reply in replies)
