"""Runs the race between the layouts, and decides what its result shows."""

import math
from dataclasses import replace
from statistics import mode

from oracle import tuning
from oracle.judging.guessing import misunderstandings
from oracle.judging.guessing.grading import (
    Fit,
    Grade,
    Grader,
    Strength,
    as_good_as_the_best,
    formats_left,
)
from oracle.judging.guessing.guess import Guess, Outcome
from oracle.judging.guessing.prober import Exchange, Prober
from oracle.judging.guessing.probes import further_probes, probes_for
from oracle.judging.guessing.race import BATCHES_TO_ASK_IN, Exam, Race, ways_to_ask
from oracle.judging.guessing.second_case import best_for_several, pairs_of, trouble_with_two
from oracle.judging.runs.assessing import assess
from oracle.judging.runs.assignments import Results
from oracle.judging.runs.runner import Runner
from oracle.running.solvers.base import Solver
from oracle.running.workers.workspace import Workspace
from oracle.tasks import candidates
from oracle.tasks.layout import Layout, OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import WrongLength
from oracle.tasks.settings import misfit
from oracle.tasks.task import Task
from oracle.truth.answers import ALL_FORMATS
from oracle.truth.errors import InputError, brief


def guess_layout(runner: Runner, task: Task) -> Guess:
    solver, parts, stated = runner.solver, task.open_parts, task.stated
    if solver.is_function:
        parts = ("answer",) if "answer" in parts else ()
        stated = {} if parts else {"answer": task.layout.answer}
        usual, rare = _ways_to_call(runner, task), list[Layout]()
    else:
        usual, rare = _ways_to_run(task)
    if not parts and len(usual) == 1:
        return Guess(Outcome.STATED, tuple(usual))
    exam = Exam(task.domain, probes_for(task.domain), Grader(solver, stated))
    race = Race(Prober(runner), exam, usual, rare)
    race.run()
    return _Decision(race, runner, parts).make()


def _ways_to_call(runner: Runner, task: Task) -> list[Layout]:
    """Lists the orders of a function's arguments. The input's layout is only for saving cases."""
    solver, given = runner.solver, task.layout.input
    if solver.in_process or not given.can_repeat:
        batch = "none"
    else:
        # Our own `main` can make several calls in one process.
        batch = "eof" if "batch" in task.open_parts else task.layout.batch
    orders = runner.worker.ask(_argument_orders, runner.limits) if solver.in_process else [()]
    if task.domain.max_count:
        orders = [order for order in orders if not order or 0 in order]
    if not orders:
        raise InputError(f"with max-count, {solver.name} must take n as well as the values")
    return [Layout(given, OutputLayout(task.layout.answer), batch, order) for order in orders]


def _argument_orders(solver: Solver, workspace: Workspace) -> list[tuple[int, ...]]:
    return solver.argument_orders


def _ways_to_run(task: Task) -> tuple[list[Layout], list[Layout]]:
    """Lists the usual ways to write a program's input, and the rare ones."""
    domain, layout = task.domain, task.layout
    batches = BATCHES_TO_ASK_IN if "batch" in task.open_parts else [layout.batch]
    usual, rare = [layout.input], []
    if "input" in task.open_parts and domain.largest_n >= tuning.LEAST_TELLING_N:
        known = candidates.usual_inputs(domain.problem)
        usual += [x for x in known if x.can_hold_spare_values or not domain.max_count]
        rare = candidates.rare_inputs(usual)
    return (
        ways_to_ask(usual, batches, layout, domain.problem),
        ways_to_ask(rare, batches, layout, domain.problem),
    )


class _Decision:
    def __init__(self, race: Race, runner: Runner, parts: tuple[str, ...]) -> None:
        self.race, self.runner, self.parts = race, runner, parts
        self.prober, self.solver, self.plain = race.prober, runner.solver, race.usual[0]
        self.domain, self.probes, self.grader = race.exam
        # Where no probe can give evidence, the plain layout holds unless another is flawless.
        self.is_tiny = self.domain.largest_n < tuning.LEAST_TELLING_N
        self.is_bound = self.solver.is_function or "answer" not in parts or self.is_tiny

    def make(self) -> Guess:
        race = self.race
        leader, rival = race.leader, race.rival
        if race.other_task:
            message = misunderstandings.of_another_problem(self.solver, *race.other_task)
            return self._without_a_fit(Outcome.OTHER_PROBLEM, self.plain, message)
        if rival and not (self.is_bound and rival.input == self.plain.input):
            message = misunderstandings.of_two_inputs(self.solver, leader.layout, rival)
            return Guess(Outcome.AMBIGUOUS, (leader.layout,), self.parts, misunderstanding=message)
        shows_something = leader.strength > Strength.NOTHING or len(leader.right_at()) > 1
        fits, exchanges = self._examine(rival or (leader.layout if shows_something else self.plain))
        best = fits[0]
        if best.strength > Strength.NOTHING and (odd := self._odd_length(best, exchanges)):
            message = misunderstandings.of_a_number_in_text(self.solver, best.layout, odd)
            return Guess(Outcome.AMBIGUOUS, (best.layout,), self.parts, misunderstanding=message)
        if best.strength >= Strength.FORMAT:
            return self._with_a_fit(fits, exchanges)
        may_want_another = race.has_left_some_out and best.layout.input != self.plain.input
        if best.strength is Strength.INPUT and not may_want_another:
            return self._open_to(Outcome.FORMAT_UNKNOWN, formats_left(fits), exchanges)
        return self._without_a_fit(Outcome.NO_FIT, self._layout_to_show())

    def _examine(self, layout: Layout) -> tuple[list[Fit], list[Exchange]]:
        """Asks every probe under the real limit, and more if it is right at one n only."""
        exchanges = self.prober.ask_patiently(layout, self.probes, math.inf)
        fits = self.grader.fits(layout, exchanges)
        if fits[0].right_at() and fits[0].strength < Strength.FORMAT and not self.is_tiny:
            more = further_probes(self.domain, mode(fits[0].right_at()))
            exchanges += self.prober.ask_patiently(layout, more, math.inf)
            fits = self.grader.fits(layout, exchanges)
        return fits, exchanges

    def _odd_length(self, best: Fit, exchanges: list[Exchange]) -> Exchange | None:
        """Finds a reply in which what we take for the length may be another number: "Sum 6 of"."""
        is_in_a_sentence = best.layout.output.text_after_length.strip() not in ("", ":")
        if self.is_bound or "counted" not in self.parts or not is_in_a_sentence:
            return None
        for exchange in (x for x in exchanges if not x.reply.fault):
            reply, instances = exchange.reply, exchange.probe.instances
            verdict = self.solver.verdict(reply, instances, best.layout, Forgives.GUESSED_TEXT)
            if isinstance(verdict.wrong, WrongLength):
                return exchange
        return None

    def _with_a_fit(self, fits: list[Fit], exchanges: list[Exchange]) -> Guess:
        best = fits[0]
        flawless = {x.layout.answer for x in fits if x.strength is Strength.FLAWLESS}
        # A word of 0s and 1s also reads as a mask.
        if rivals := flawless - {best.layout.answer, "mask"}:
            names = " and ".join(x for x in ALL_FORMATS if x in {best.layout.answer, *rivals})
            raise InputError(
                f"cannot tell the answer format: the probes fit {names}; pass --answer"
            )
        layouts, notes = as_good_as_the_best(fits), list[str]()
        pairs = pairs_of(best, exchanges, self.domain)
        if "batch" in self.parts and best.layout.batch == "none":
            # A solver that answers one case alone may read on to the end of the file.
            several = [layout._replace(batch="eof") for layout in layouts]
            if not pairs or misfit(several[0], self.domain.problem):
                notes.append(_one_case_only())
            elif trouble := trouble_with_two(self.prober, several, pairs):
                notes.append(_one_case_only(f"Given two, {trouble}. "))
            else:
                layouts = several
        layout = layouts[0]
        if layout.batch != "none" and pairs and "prefix" in self.parts:
            layout = best_for_several(self.prober, layouts, pairs[0], self.domain)
            notes += _what_later_answers_lack(best.layout.output, layout.output)
        return Guess(Outcome.FITS, (layout,), self.parts, self._judged(exchanges, [layout]), notes)

    def _layout_to_show(self) -> Layout:
        """Chooses the layout in which the solver's replies say most, though none fits."""
        leader = self.race.leader
        if leader.marks and all(mark.grade == Grade.UNFINISHED for mark in leader.marks):
            return leader.layout
        if self.is_bound:
            return self.plain
        # Any solver answers a count of 1, by taking it for n. So that batch comes last.
        for layout in sorted(self.race.usual, key=lambda layout: layout.batch == "count"):
            replies = (x.reply for x in self.prober.known_in(layout, self.probes))
            if any(not misunderstandings.non_answer(reply) for reply in replies):
                return layout
        return self.plain

    def _without_a_fit(self, outcome: Outcome, layout: Layout, message: str = "") -> Guess:
        if outcome is Outcome.OTHER_PROBLEM and not self.is_bound:
            return Guess(outcome, (layout,), self.parts, misunderstanding=message)
        fits, exchanges = self._examine(layout)
        if all(misunderstandings.non_answer(x.reply) for x in self.prober.exchanges.values()):
            outcome = Outcome.NO_ANSWER
        message = message or misunderstandings.of_its_replies(
            self.solver, fits[0], exchanges, outcome, is_bound=self.is_bound
        )
        layouts = sorted((fit.layout for fit in fits), key=lambda x: x.output.has_text)
        guess = self._open_to(outcome, layouts, exchanges)
        return guess._replace(misunderstanding=message, is_bound=self.is_bound)

    def _open_to(self, outcome: Outcome, layouts: list[Layout], exchanges: list[Exchange]) -> Guess:
        """Keeps every layout, as a solver's fault must not choose the one that it is judged in."""
        has_one_case = "batch" in self.parts and layouts[0].batch == "none"
        notes = [_one_case_only()] if has_one_case else []
        return Guess(outcome, tuple(layouts), self.parts, self._judged(exchanges, layouts), notes)

    def _judged(self, exchanges: list[Exchange], layouts: list[Layout]) -> list[Results]:
        """Judges the probes' replies, now that it is known how to read them."""
        conditions, judged = self.runner.conditions._replace(layouts=tuple(layouts)), []
        for exchange in exchanges:
            probe, seconds, results, reply = exchange
            if exchange.has_hung and seconds < self.prober.limit:
                continue
            failure = None if reply.fault else assess(probe, reply, self.solver, conditions).failure
            if failure:
                shown = failure.fault._replace(output=self.solver.show(reply))
                results = replace(results, failure=failure._replace(fault=shown))
            judged.append(results)
        return judged


def _one_case_only(seen: str = "") -> str:
    return f"each input held one case. {seen}If the task has several, see --batch"


def _what_later_answers_lack(first: OutputLayout, each: OutputLayout) -> list[str]:
    """Points out text that only the first answer has. It may be a fault that no search will see."""
    if first.is_numbered and not each.is_numbered:
        return ["its label does not simply count the cases, and was not checked; see --output"]
    if text := "1".join(first.label).removesuffix("1".join(each.label)).strip():
        return [f"{brief(text)} was taken for a banner; if each answer needs it, see --output"]
    return []
