"""Whether a solver that answers one case goes on to the next, and how its answers then look."""

import math
import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from oracle.inputs.case import Case
from oracle.inputs.domain import Domain
from oracle.judging.assessing import Failure, assess
from oracle.judging.search.evidence import NO_LUCK, Fit, Grade
from oracle.judging.search.prober import Exchange, Prober
from oracle.running.solvers.base import Reply, Solver
from oracle.tasks.formats.outputs import numbers_in_line
from oracle.tasks.layout import Layout
from oracle.tasks.stray_text import has_other_text
from oracle.truth.answers import MASKS

LOST_IN_TEXT = "it printed text among its answers that we cannot read past"
_PAIRS = 8
_SECONDS = 0.5


class Pair(NamedTuple):
    both: Case
    first_alone: Reply


class Rehearsal(NamedTuple):
    """Of an input of several cases."""

    layout: Layout
    exchange: Exchange
    is_lost_in_text: bool
    """Its answers are right, as far as we can tell, and no layout reads them."""


def pairs_of(fit: Fit, exchanges: Sequence[Exchange], domain: Domain) -> list[Pair]:
    """Of probes that were answered rightly: one twice, and then each before the next."""
    right = [x for x, mark in zip(exchanges, fit.marks, strict=True) if mark.grade == Grade.RIGHT]
    pairs = (
        Pair(second.probe._replace(before=(first.probe.instance,)), first.reply)
        for first, second in zip([*right[:1], *right], [*right, *right[:1]], strict=True)
        if domain.allows_together([first.probe.n, second.probe.n])
    )
    return list(islice(pairs, _PAIRS))


def trouble_with_two(prober: Prober, layouts: list[Layout], pairs: list[Pair]) -> str | None:
    """What it does in place of answering both cases, or None if it does answer them.

    The layouts differ in their output, and fit single cases equally well. The second answer may be
    wrong. That is a fault, and one that the search looks for.
    """
    solver, chance, trouble = prober.trials.solver, 1.0, None
    for both, first_alone in pairs:
        exchange = prober.ask(layouts[0], both, _SECONDS)
        reply = exchange.reply
        layout, failure = _read_furthest(solver, exchange, layouts)
        if reply.fault:
            trouble = trouble or reply.fault.message
            if exchange.broke_a_limit:
                break
        elif reply.result == first_alone.result:
            return "it answered only the first"
        elif failure and _is_lost_in_text(solver, exchange, layouts, first_alone):
            return LOST_IN_TEXT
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


def rehearse(prober: Prober, layouts: list[Layout], pair: Pair, domain: Domain) -> Rehearsal:
    """Chooses among layouts that fit single cases equally well.

    Only later answers show whether some text is a banner or stands before each, whether a 1 in it
    counts the cases, and whether an empty answer needs its label to be seen.
    """
    case, solver = pair.both, prober.trials.solver
    if domain.problem.may_choose_nothing:
        before = (*case.before, case.instance._replace(target=0), *case.before)
        if domain.allows_together([x.n for x in (*before, case.instance)]):
            case = case._replace(before=before)
    exchange = prober.ask(layouts[0], case, prober.limit)
    layout, failure = _read_furthest(solver, exchange, layouts)
    is_lost = failure and _is_lost_in_text(solver, exchange, layouts, pair.first_alone)
    return Rehearsal(layout, exchange, bool(is_lost))


def _is_lost_in_text(
    solver: Solver, exchange: Exchange, layouts: list[Layout], first_alone: Reply
) -> bool:
    """The first case came again, and each time it gave the answer that was right alone."""
    output, instances = exchange.reply.result, exchange.probe.instances
    if exchange.reply.fault or (times := instances.count(instances[0])) < 2:
        return False
    answer = next(solver.answers(first_alone, instances[:1], layouts[0]))
    is_cluttered = all(has_other_text(x.output, output, len(instances)) for x in layouts)
    return is_cluttered and _times_in(output, answer, layouts[0]) >= times


def _times_in(output: bytes, answer: Sequence[int], layout: Layout) -> int:
    """How often its numbers follow each other there, whatever stands between them."""
    numbers = [b"%d" % number for number in answer]
    words = [b"".join(numbers)] if layout.answer == "bits" else numbers
    printed, wanted = (b"<%s>" % b"><".join(x) for x in (re.findall(rb"-?[0-9]+", output), words))
    return printed.count(wanted)


def _read_furthest(
    solver: Solver, exchange: Exchange, layouts: list[Layout]
) -> tuple[Layout, Failure | None]:
    """The first of those in which the most answers are right before one is wrong."""
    read = [(x, assess(exchange.probe, solver, exchange.reply, (x,))) for x in layouts]
    return max(read, key=lambda each: (each[1].blamed or 0) if each[1] else math.inf)


def _lines(reply: Reply) -> int:
    """Those with numbers."""
    lines = (reply.result or b"").decode(errors="replace").splitlines()
    return sum(bool((numbers_in_line(line, "values") or "").strip()) for line in lines)
