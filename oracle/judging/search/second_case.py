"""Whether a solver that answers one case goes on to the next."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from oracle.answers import MASKS
from oracle.cases.case import Case
from oracle.cases.domain import Domain
from oracle.formats.outputs import numbers_in_line
from oracle.judging.assessing import assess
from oracle.judging.search.evidence import NO_LUCK, Fit, Grade
from oracle.judging.search.prober import Exchange, Prober
from oracle.solvers.base import Reply
from oracle.tasks.layout import Layout

_PAIRS = 8
_SECONDS = 0.5


class Pair(NamedTuple):
    both: Case
    first_alone: Reply


def pairs_of(fit: Fit, exchanges: Sequence[Exchange], domain: Domain) -> list[Pair]:
    """Of probes that were answered rightly: one twice, and then each before the next."""
    right = [x for x, mark in zip(exchanges, fit.marks, strict=True) if mark.grade == Grade.RIGHT]
    pairs = (
        Pair(second.probe._replace(before=(first.probe.instance,)), first.reply)
        for first, second in zip([*right[:1], *right], [*right, *right[:1]], strict=True)
        if domain.allows_together([first.probe.n, second.probe.n])
    )
    return list(islice(pairs, _PAIRS))


def trouble_with_two(prober: Prober, layout: Layout, pairs: list[Pair]) -> str | None:
    """What it does in place of answering both cases, or None if it does answer them.

    The second answer may be wrong. That is a fault, and one that the search looks for.
    """
    chance, trouble = 1.0, None
    for both, first_alone in pairs:
        exchange = prober.ask(layout, both, _SECONDS)
        reply = exchange.reply
        failure = assess(both, prober.trials.solver, reply, (layout,))
        if reply.fault:
            trouble = trouble or reply.fault.message
            if exchange.broke_a_limit:
                break
        elif reply.result == first_alone.result:
            return "it answered only the first"
        elif failure and failure.blamed == 0:
            return "it no longer got the first one right"
        # A mask also grows if a solver takes all that follows n for values.
        elif not failure or (layout.answer not in MASKS and _lines(reply) > _lines(first_alone)):
            chance /= both.before[0].n * (1 if failure else both.n)
        else:
            trouble = trouble or "it gave no right answer to the second"
        if chance < NO_LUCK:
            return None
    return trouble


def _lines(reply: Reply) -> int:
    """Those with numbers."""
    lines = (reply.result or b"").decode(errors="replace").splitlines()
    return sum(bool((numbers_in_line(line, "values") or "").strip()) for line in lines)
