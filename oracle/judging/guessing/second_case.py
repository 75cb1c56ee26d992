"""Finds out if a solver that answers one case goes on to the next, and how its answers look."""

import math
import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.judging.guessing.grading import Fit, Grade
from oracle.judging.guessing.prober import Exchange, Prober
from oracle.running.solvers.base import Reply, Solver
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.truth.answers import MASKS

_LINE_THAT_ENDS_IN_NUMBERS = re.compile(rb"(?m)(?:^|:)[-\[({ \t]*+[0-9][-0-9,\])} \t\r]*+$")


class Pair(NamedTuple):
    both: Input
    first_alone: Reply
    """What the solver said when it got only the first of the two."""


def pairs_of(fit: Fit, exchanges: Sequence[Exchange], domain: Domain) -> list[Pair]:
    """Pairs up the probes that were answered rightly: one twice, and then each with the next."""
    right = [x for x, mark in zip(exchanges, fit.marks, strict=True) if mark.grade == Grade.RIGHT]
    pairs = (
        Pair(second.probe._replace(before=(first.probe.instance,)), first.reply)
        for first, second in zip([*right[:1], *right], [*right, *right[:1]], strict=True)
        if domain.allows_together([first.probe.n, second.probe.n])
    )
    return list(islice(pairs, tuning.PAIRS))


def trouble_with_two(prober: Prober, layouts: list[Layout], pairs: list[Pair]) -> str:
    """Says what the solver does in place of answering both cases, or nothing if it does.

    The layouts differ in their output, and fit single cases equally well. The second answer may be
    wrong. That is a fault, and one that the search looks for.
    """
    chance, trouble = 1.0, ""
    for both, first_alone in pairs:
        exchange = prober.ask(layouts[0], both, tuning.SECONDS_FOR_A_PAIR)
        reply = exchange.reply
        if reply.fault:
            trouble = trouble or reply.fault.message
            if exchange.broke_a_limit:
                break
            continue
        if reply.result == first_alone.result:
            return "it answered only the first"
        right = max(_right_answers(prober.runner.solver, exchange, x) for x in layouts)
        if right == 0:
            return "it no longer got the first one right"
        if right == 2:
            chance /= both.before[0].n * both.n
        # A mask also grows if a solver takes all that follows n for values.
        elif layouts[0].answer not in MASKS and _answer_lines(reply) > _answer_lines(first_alone):
            chance /= both.before[0].n
        else:
            trouble = trouble or "it gave no right answer to the second"
        if chance < tuning.NO_LUCK:
            return ""
    return trouble


def best_for_several(prober: Prober, layouts: list[Layout], pair: Pair, domain: Domain) -> Layout:
    """Chooses among layouts that fit single cases equally well.

    Only later answers show whether some text is a banner or stands before each, whether a 1 in it
    counts the cases, and whether an empty answer needs its label to be seen.
    """
    several = pair.both
    if domain.problem.may_choose_nothing:
        before = (*several.before, several.instance._replace(target=0), *several.before)
        if domain.allows_together([x.n for x in (*before, several.instance)]):
            several = several._replace(before=before)
    exchange = prober.ask(layouts[0], several, math.inf)
    return max(layouts, key=lambda x: _right_answers(prober.runner.solver, exchange, x))


def _right_answers(solver: Solver, exchange: Exchange, layout: Layout) -> int:
    """Counts the answers that are right before one is wrong."""
    if exchange.reply.fault:
        return 0
    instances = exchange.probe.instances
    verdict = solver.verdict(exchange.reply, instances, layout, Forgives.GUESSED_TEXT)
    return verdict.blamed if verdict.wrong else len(instances)


def _answer_lines(reply: Reply) -> int:
    return len(_LINE_THAT_ENDS_IN_NUMBERS.findall(reply.result))
