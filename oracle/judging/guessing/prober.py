"""Puts probes to a solver, and remembers what it said."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.input import Input
from oracle.judging.runs.assignments import Results
from oracle.judging.runs.runner import Runner
from oracle.running.solvers.base import Reply
from oracle.running.workers.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.tasks.layout import Layout


class Exchange(NamedTuple):
    """A probe, and what came of it."""

    probe: Input
    seconds: float
    """The time that it was given."""
    results: Results
    reply: Reply

    @property
    def has_hung(self) -> bool:
        return self.reply.fault is not None and self.reply.fault.kind == TIME_LIMIT

    @property
    def broke_a_limit(self) -> bool:
        return self.reply.fault is not None and self.reply.fault.kind in OVER_A_LIMIT


def _what_it_gets(layout: Layout, probe: Input) -> tuple[bytes, tuple[int, ...]]:
    """Returns the bytes of a program's input, and the order of a function's arguments."""
    return layout.write_input(probe.instances), layout.order


class Prober:
    def __init__(self, runner: Runner) -> None:
        self.runner, self.limit = runner, runner.limits.seconds
        self.exchanges: dict[tuple[bytes, tuple[int, ...]], Exchange] = {}
        self.slowest = 0.0
        """The seconds of the slowest run that has ended."""
        self.spent = 0.0
        """The solver's seconds, in all."""
        self.hangs_in_batch: Counter[str] = Counter()
        self.batches_that_end: set[str] = set()

    @property
    def has_always_hung(self) -> bool:
        return all(exchange.has_hung for exchange in self.exchanges.values())

    def ask(self, layout: Layout, probe: Input, seconds: float) -> Exchange:
        """Runs a probe, unless it has run. One that hung runs again if it gets much more time."""
        seconds = min(max(seconds, tuning.PATIENCE_FACTOR * self.slowest), self.limit)
        key = _what_it_gets(layout, probe)
        if known := self.exchanges.get(key):
            is_much_more = seconds > known.seconds and seconds >= min(2 * known.seconds, self.limit)
            if not (known.has_hung and is_much_more):
                return known._replace(probe=probe)
        results = self.runner.probe(probe, layout, seconds)
        assert results.reply is not None
        exchange = self.exchanges[key] = Exchange(probe, seconds, results, results.reply)
        self.slowest = max(self.slowest, results.seconds)
        self.spent += results.seconds or seconds
        if exchange.broke_a_limit:
            self.hangs_in_batch[layout.batch] += 1
        if not exchange.reply.fault:
            self.batches_that_end.add(layout.batch)
        return exchange

    def ask_patiently(self, layout: Layout, probes: list[Input], seconds: float) -> list[Exchange]:
        """Asks every probe. Each gets so many seconds until one hangs, and little after that."""
        exchanges: list[Exchange] = []
        for probe in probes:
            hung = sum(exchange.has_hung for exchange in exchanges)
            if hung == len(exchanges) == tuning.HUNG_PROBES:
                break
            patience = min(seconds, tuning.BRIEF_SECONDS) if hung else seconds
            exchanges.append(self.ask(layout, probe, patience))
        return exchanges

    def known_in(self, layout: Layout, probes: list[Input]) -> list[Exchange]:
        """Lists what has come of these probes in a layout so far, and runs none."""
        keys = (_what_it_gets(layout, probe) for probe in probes)
        return [self.exchanges[key] for key in keys if key in self.exchanges]

    def affordable(self, layouts: Iterable[Layout], seconds: float) -> Iterator[Layout]:
        """Yields layouts until the solver has spent so many more seconds.

        It leaves out a batch in which the solver has often hung, and never ended well.
        """
        end = self.spent + seconds
        for layout in layouts:
            if self.spent >= end:
                return
            has_hung_often = self.hangs_in_batch[layout.batch] >= tuning.HUNG_PROBES
            if layout.batch in self.batches_that_end or not has_hung_often:
                yield layout
