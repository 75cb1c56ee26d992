"""Putting probes to a solver, and remembering what it said."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from oracle.inputs.case import Case
from oracle.judging.batches import Outcome
from oracle.judging.trials import Trials
from oracle.running.solvers.base import Reply
from oracle.running.workers.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.tasks.layout import Layout, OutputLayout

BRIEFLY = 0.25
"""Seconds. Given the wrong layout, many solvers never end."""
_HUNG_PROBES = 4
_SECONDS_FOR_LONG_SHOTS = 4


class Exchange(NamedTuple):
    probe: Case
    seconds: float
    """The time that it was given."""
    outcome: Outcome
    reply: Reply

    @property
    def has_hung(self) -> bool:
        return self.reply.fault is not None and self.reply.fault.kind == TIME_LIMIT

    @property
    def broke_a_limit(self) -> bool:
        return self.reply.fault is not None and self.reply.fault.kind in OVER_A_LIMIT


def way_of_asking(layout: Layout) -> Layout:
    """All of it but the output."""
    return layout._replace(output=OutputLayout())


class Prober:
    def __init__(self, trials: Trials) -> None:
        self.trials, self.limit = trials, trials.limits.seconds
        self.exchanges: dict[tuple[Layout, int], Exchange] = {}
        """By the way of asking, and the identity of the probe."""
        self.slowest = 0.0
        """Of the runs that have ended."""
        self.spent = 0.0
        """The solver's seconds, in all."""
        self.hangs: Counter[str] = Counter()
        self.batches_that_end: set[str] = set()

    @property
    def has_always_hung(self) -> bool:
        return all(exchange.has_hung for exchange in self.exchanges.values())

    def ask(self, layout: Layout, probe: Case, seconds: float) -> Exchange:
        """A solver that has been slow gets longer. It runs again only with much more time."""
        seconds = min(max(seconds, 3 * self.slowest), self.limit)
        key = way_of_asking(layout), id(probe)
        known = self.exchanges.get(key)
        has_more_time = known and known.seconds < seconds >= min(2 * known.seconds, self.limit)
        if not known or (known.has_hung and has_more_time):
            known = Exchange(probe, seconds, *self.trials.probe(probe, layout, seconds))
            self.exchanges[key] = known
            self.slowest = max(self.slowest, known.outcome.seconds)
            self.spent += known.outcome.seconds or seconds
            self.hangs[layout.batch] += known.broke_a_limit
            self.batches_that_end.update([] if known.reply.fault else [layout.batch])
        return known

    def long_shots(
        self, layouts: Iterable[Layout], seconds: float = _SECONDS_FOR_LONG_SHOTS
    ) -> Iterator[Layout]:
        """From a long list of unlikely ones: as many as fit into so much of the solver's time.

        A batch in which it has often hung, and never ended well, is left out.
        """
        end = self.spent + seconds
        for layout in takewhile(lambda _: self.spent < end, layouts):
            if layout.batch in self.batches_that_end or self.hangs[layout.batch] < _HUNG_PROBES:
                yield layout

    def ask_patiently(self, layout: Layout, probes: list[Case]) -> list[Exchange]:
        """Under the real limit until a probe hangs, and under a short one after that."""
        exchanges: list[Exchange] = []
        hung = 0
        for probe in probes:
            exchanges.append(self.ask(layout, probe, BRIEFLY if hung else self.limit))
            hung += exchanges[-1].has_hung
            if hung == len(exchanges) == _HUNG_PROBES:
                break
        return exchanges
