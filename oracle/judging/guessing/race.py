"""Finds the way to ask a solver. Each way gets probes for as long as it may still win."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.problems import PROBLEMS, Problem
from oracle.judging.guessing.grading import Fit, Grade, Grader, Strength, as_good_as_the_best
from oracle.judging.guessing.prober import Exchange, Prober
from oracle.judging.guessing.probes import probes_for
from oracle.judging.guessing.second_case import pairs_of, trouble_with_two
from oracle.tasks import candidates
from oracle.tasks.layout import InputLayout, Layout
from oracle.tasks.settings import misfit
from oracle.truth.errors import InputError

BATCHES_TO_ASK_IN = ("none", "zero", "count")
"""A solver that reads to the end of the file answers one case alone too."""


class Exam(NamedTuple):
    """The probes of one problem, and what grades the replies to them."""

    domain: Domain
    probes: list[Input]
    grader: Grader


class _Attempt(NamedTuple):
    exam: Exam
    layout: Layout
    seconds: float
    is_likely: bool
    """It may lead though the solver fails the first probes."""


def ways_to_ask(
    inputs: Iterable[InputLayout], batches: Sequence[str], like: Layout, problem: Problem
) -> list[Layout]:
    pairs = product(dict.fromkeys(inputs), batches)
    layouts = (like._replace(input=given, batch=batch) for given, batch in pairs)
    return [layout for layout in layouts if not misfit(layout, problem)]


class Race:
    """`usual` has the ways to ask, the likeliest first. `rare` has them with other line breaks."""

    def __init__(self, prober: Prober, exam: Exam, usual: list[Layout], rare: list[Layout]) -> None:
        self.prober, self.exam, self.usual, self.rare = prober, exam, usual, rare
        self.leader = Fit(usual[0])
        self.rival: Layout | None = None
        """A way with one number less than the leader, which may be the task's and show a fault."""
        self.other_task: tuple[Problem, Layout] | None = None
        """Another problem and its layout, if the solver has been seen to solve that."""
        self.has_left_some_out = False

    def run(self) -> None:
        for attempt in self._attempts():
            fit, exchanges = self._try(attempt)
            if attempt.exam is not self.exam:
                if fit.strength is Strength.FLAWLESS:
                    self.other_task = attempt.exam.domain.problem, fit.layout
                    return
            elif fit.strength is Strength.FLAWLESS:
                if self._wins(attempt, fit, exchanges):
                    return
            elif attempt.is_likely or len(fit.right_at()) >= len(self.exam.probes) / 2:
                # A long shot has to be mostly right, as one of so many would look good by chance.
                self.leader = max(self.leader, fit, key=Fit.score)

    def _attempts(self) -> Iterator[_Attempt]:
        """Yields the ways to ask in turn. What comes later depends on how the leader has done."""
        solver = self.exam.grader.solver
        if solver.is_function or not self.usual[1:]:
            # A function may compile on its first call, and wrong arguments seldom make one hang.
            yield from (_Attempt(self.exam, x, self.prober.limit, True) for x in self.usual)
        else:
            yield from self._likely_attempts()
        if solver.is_function or self.prober.has_always_hung:
            return
        others, likely = self._other_problems(), tuning.LIKELY_LAYOUTS
        for exam, layouts in others:
            yield from self._long_shots(exam, layouts[:likely])
        yield from self._long_shots(self.exam, self.usual[likely:], math.inf)
        # The solver is about to be blamed, so its order of numbers with other line breaks is first.
        order = self.leader.layout.input.fields, self.leader.layout.batch
        alike = [x for x in self.rare if (x.input.fields, x.batch) == order]
        yield from self._long_shots(self.exam, alike)
        if self.leader.strength >= Strength.FORMAT:
            return
        waiting = iter(self.rare)
        yield from self._long_shots(self.exam, waiting)
        self.has_left_some_out = next(waiting, None) is not None
        for exam, layouts in others:
            yield from self._long_shots(exam, layouts[likely:])

    def _likely_attempts(self) -> Iterator[_Attempt]:
        """Gives each a little time before any gets more, for a solver that is slow to start."""
        few, likely = self.usual[: len(BATCHES_TO_ASK_IN)], self.usual[: tuning.LIKELY_LAYOUTS]
        rounds = (
            (tuning.BRIEF_SECONDS, few),
            (tuning.SLOW_SECONDS, few[:1]),
            (tuning.BRIEF_SECONDS, likely),
            (tuning.SLOW_SECONDS, few),
            (self.prober.limit, few[:1]),
        )
        for seconds, layouts in rounds:
            if self.leader.strength is Strength.NOTHING:
                yield from (_Attempt(self.exam, x, seconds, True) for x in layouts)
        yield from (_Attempt(self.exam, x, tuning.LONG_SHOT_SECONDS, True) for x in likely)

    def _long_shots(
        self, exam: Exam, layouts: Iterable[Layout], seconds: float = tuning.SECONDS_FOR_LONG_SHOTS
    ) -> Iterator[_Attempt]:
        for layout in self.prober.affordable(layouts, seconds):
            yield _Attempt(exam, layout, tuning.LONG_SHOT_SECONDS, is_likely=False)

    def _other_problems(self) -> list[tuple[Exam, list[Layout]]]:
        """Sets an exam in each problem that the task does not name, with the ways to ask in it."""
        own, found = self.exam.domain, []
        if own.largest_n < tuning.LEAST_TELLING_N:
            return []
        for problem in (x for x in PROBLEMS.values() if x != own.problem):
            with suppress(InputError):
                domain = replace(own, problem=problem, max_count=None)
                solver = copy(self.exam.grader.solver)
                solver.problem = problem
                inputs = candidates.usual_inputs(problem)
                layouts = ways_to_ask(inputs, BATCHES_TO_ASK_IN, Layout(inputs[0]), problem)
                if domain.largest_n >= tuning.LEAST_TELLING_N:
                    found.append((Exam(domain, probes_for(domain), Grader(solver, {})), layouts))
        return sorted(found, key=lambda each: len(each[1]))

    def _try(self, attempt: _Attempt) -> tuple[Fit, list[Exchange]]:
        """Puts probes to the solver until the attempt is beaten. A flawless one gets them all."""
        exam, exchanges = attempt.exam, list[Exchange]()
        for probe in exam.probes:
            exchanges.append(self.prober.ask(attempt.layout, probe, attempt.seconds))
            fit = exam.grader.fits(attempt.layout, exchanges)[0]
            if len(fit.right_at()) < len(exchanges) and self._is_beaten(
                attempt, fit, exchanges[-1]
            ):
                break
        return fit, exchanges

    def _is_beaten(self, attempt: _Attempt, fit: Fit, last: Exchange) -> bool:
        asked, right = len(fit.marks), len(fit.right_at())
        if attempt.exam is not self.exam or (not attempt.is_likely and right < 2):
            return True
        if last.broke_a_limit and right == 0:
            return True
        if asked >= tuning.PROBES_TO_SHOW_SOMETHING and fit.score() == 0:
            return True
        # A leader that is not yet beyond luck may be ahead by one lucky answer.
        slack = 0 if self.leader.strength >= Strength.FORMAT else Grade.RIGHT
        return fit.score() + slack < self.leader.score(asked)

    def _wins(self, attempt: _Attempt, fit: Fit, exchanges: list[Exchange]) -> bool:
        """Decides on a flawless way to ask. It may only hide a fault, or be right by accident.

        A needless number would mend a solver that overlooks a value. And what we send as the number
        of cases, or as a closing 0, may be something else to the solver.
        """
        layout, known = attempt.layout, {*self.usual, *self.rare}
        if layout.batch != "none" and (alone := layout._replace(batch="none")) in known:
            # The solver may ignore our closing 0, or take our count for a case of its own.
            without = attempt._replace(layout=alone, is_likely=False)
            other_fit, other_exchanges = self._try(without)
            if other_fit.strength is Strength.FLAWLESS:
                return self._wins(without, other_fit, other_exchanges)
        keeps_its_batch = self._keeps_its_batch(fit, exchanges)
        shorter = [x for x in _with_one_number_less(layout, keeps_its_batch) if x in known]
        for other in shorter:
            asked = self.prober.ask_patiently(other, self.exam.probes, attempt.seconds)
            rival = self.exam.grader.fits(other, asked)[0]
            is_mostly_right = len(asked) / 2 <= len(rival.right_at()) < len(asked)
            # A task may well have a count before the values, but hardly a size after them.
            if is_mostly_right and other.input.head == layout.input.head:
                self.leader = max(self.leader, rival, key=Fit.score)
                return False
            if is_mostly_right:
                self.leader, self.rival = fit, other
                return True
        # A count after the values tells a solver nothing, if it has n.
        has_an_idle_count = "count" in layout.input.tail and "n" in layout.input.fields
        if has_an_idle_count and keeps_its_batch and shorter:
            self.rival = shorter[0]
        if keeps_its_batch or fit.score() > self.leader.score():
            self.leader = fit
        return keeps_its_batch

    def _keeps_its_batch(self, fit: Fit, exchanges: list[Exchange]) -> bool:
        domain, _, grader = self.exam
        if fit.layout.batch == "none" or grader.solver.is_function:
            return True
        layouts = as_good_as_the_best(grader.fits(fit.layout, exchanges))
        return not trouble_with_two(self.prober, layouts, pairs_of(fit, exchanges, domain))


def _with_one_number_less(layout: Layout, keeps_its_batch: bool) -> Iterator[Layout]:
    """Yields the layout without a batch that was not kept, and without each needless size."""
    if not keeps_its_batch:
        yield layout._replace(batch="none")
    fields, gaps, _ = given = layout.input
    needless = [name for name in given.tail if name != "target"]
    if "count" in given.head and "n" in given.head:
        needless.append("count")
    for k in map(fields.index, needless):
        # The gap that stays is the one after the field, unless that field is the first.
        gap = k if k else 1
        rest = given._replace(
            fields=fields[:k] + fields[k + 1 :], gaps=gaps[:gap] + gaps[gap + 1 :]
        )
        yield layout._replace(input=rest)
        if not keeps_its_batch:
            yield layout._replace(input=rest, batch="none")
