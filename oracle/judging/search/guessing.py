"""Guessing from a solver's replies whatever its task leaves unsaid about the layout."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import mode
from typing import NamedTuple

from oracle.judging.assessing import assess
from oracle.judging.batches import Outcome
from oracle.judging.search.evidence import Examiner, Fit, Grade, as_good_as_the_best, formats_left
from oracle.judging.search.misunderstandings import (
    Diagnosis,
    is_mute,
    lost_in_text,
    number_in_a_sentence,
    two_readings,
)
from oracle.judging.search.prober import Exchange, Prober
from oracle.judging.search.probes import LEAST_TELLING_N, further_probes, probe_cases
from oracle.judging.search.race import BATCHES_TO_ASK_IN, LIKELY_LAYOUTS, Race, ways_to_ask
from oracle.judging.search.second_case import Pair, pairs_of, rehearse, trouble_with_two
from oracle.judging.trials import Trials
from oracle.running.solvers.base import Solver
from oracle.running.workers.site import Site
from oracle.tasks import candidates
from oracle.tasks.layout import Layout, OutputLayout
from oracle.tasks.settings import misfit
from oracle.tasks.task import Task
from oracle.truth.answers import FORMATS
from oracle.truth.errors import InputError, brief


class Guess(NamedTuple):
    layouts: tuple[Layout, ...]
    """Several if the answer's format is unknown. A case must then be wrong in each to fail."""
    parts: tuple[str, ...] = ()
    """Those that were guessed."""
    outcomes: Sequence[Outcome] = ()
    """Of the probes, as judged in those layouts."""
    notes: Sequence[str] = ()
    misunderstanding: str = ""
    """What to tell the user, if no layout fits."""
    is_bound: bool = False
    """Nothing about the way in which it talks can excuse this solver: it passes or it fails."""
    is_mute: bool = False
    """It gave no answer at all, and one finding shows that."""
    is_doubtful: bool = False
    """Further findings would only repeat that we and the solver do not understand each other."""

    @property
    def answer(self) -> str | None:
        """The format of the answer, if that is known."""
        is_unknown = len({x.answer for x in self.layouts}) > 1 or not self.outcomes
        return None if "answer" in self.parts and is_unknown else self.layouts[0].answer

    @property
    def allows_findings(self) -> bool:
        return not self.misunderstanding or self.is_bound or self.is_mute


def guess_layout(trials: Trials, task: Task) -> Guess:
    solver = trials.solver
    if solver.is_function:
        parts = tuple(part for part in task.open_parts if part == "answer")
        stated = {} if parts else {"answer": task.layout.answer}
        usual, rare = _ways_to_call(trials, task), list[Layout]()
    else:
        parts, stated, (usual, rare) = task.open_parts, task.stated, _ways_to_run(task)
    if not parts and len(usual) == 1:
        return Guess(tuple(usual))
    return _Guessing(Prober(trials), Examiner(solver, stated), task, parts).among(usual, rare)


def _ways_to_call(trials: Trials, task: Task) -> list[Layout]:
    """The input's layout is only for saving cases. Our own `main` can make several calls."""
    solver, given = trials.solver, task.layout.input
    batch = task.layout.batch if "batch" not in task.open_parts else "eof"
    batch = "none" if solver.in_process or not given.can_repeat else batch
    orders = trials.worker.ask(_argument_orders, trials.limits) if solver.in_process else [()]
    if task.domain.max_count and not (orders := [x for x in orders if 0 in x or not x]):
        raise InputError(f"with max-count, {solver.name} must take n as well as the values")
    return [Layout(given, OutputLayout(task.layout.answer), batch, order) for order in orders]


def _argument_orders(solver: Solver, site: Site) -> list[tuple[int, ...]]:
    return solver.argument_orders


def _ways_to_run(task: Task) -> tuple[list[Layout], list[Layout]]:
    """The usual ones, and the rare."""
    domain, layout = task.domain, task.layout
    batches = BATCHES_TO_ASK_IN if "batch" in task.open_parts else [layout.batch]
    usual, rare = [layout.input], []
    if "input" in task.open_parts and domain.largest_n >= LEAST_TELLING_N:
        known = candidates.usual_inputs(domain.problem)
        usual += [x for x in known if x.can_hold_spare_values or not domain.max_count]
        rare = candidates.rare_inputs(usual)
    first, second = (ways_to_ask(x, batches, layout, domain.problem) for x in (usual, rare))
    return first, second


class _Guessing:
    def __init__(self, prober: Prober, examiner: Examiner, task: Task, parts: tuple[str, ...]):
        self.prober, self.examiner, self.task, self.parts = prober, examiner, task, parts
        self.solver, self.domain = examiner.solver, task.domain
        self.probes = probe_cases(self.domain)
        self.is_tiny = self.domain.largest_n < LEAST_TELLING_N
        """No probe can give evidence, so the plain layout holds unless another is flawless."""
        self.is_bound = self.solver.is_function or "answer" not in parts or self.is_tiny

    def among(self, usual: list[Layout], rare: list[Layout]) -> Guess:
        diagnosis = Diagnosis(self.prober, self.domain, usual, self.probes)
        race = self._race(usual, rare, diagnosis)
        if not diagnosis.other_task and (guess := self._of_the_winner(race, usual[0], diagnosis)):
            return guess
        is_bound = self.is_bound
        if diagnosis.solves_another_problem() and not is_bound:
            return Guess((usual[0],), self.parts, misunderstanding=diagnosis.of_another_problem())
        likeliest = usual[0] if is_bound else diagnosis.first_with_an_answer
        asked = diagnosis.right_but_for_its_ending or likeliest
        fits, exchanges = self._examine(asked)
        fits.sort(key=lambda fit: fit.layout.output.has_text)
        is_silent = is_mute(self.prober)
        message = diagnosis.message(asked, exchanges, with_example=not (is_bound or is_silent))
        return self._open_to_each(fits, exchanges)._replace(
            misunderstanding=message, is_bound=is_bound, is_mute=is_silent, is_doubtful=True
        )

    def _race(self, usual: list[Layout], rare: list[Layout], diagnosis: Diagnosis) -> Race:
        race = Race(self.prober, self.examiner, self.domain, self.probes)
        if usual[1:] and self.solver.in_process:
            # A function may compile on its first call, and wrong arguments seldom make one hang.
            race.run(usual, self.prober.limit)
        elif usual[1:]:
            race.among_the_likely(usual)
            if race.has_a_clear_leader or not diagnosis.solves_another_problem(LIKELY_LAYOUTS):
                race.among_the_others(usual, rare)
        return race

    def _of_the_winner(self, race: Race, plain: Layout, diagnosis: Diagnosis) -> Guess | None:
        """None unless its layout fits, on the evidence of all the probes."""
        leader, rival = race.leader, race.rival
        layout = leader.layout if leader and (leader.is_clear or leader.right_at()[1:]) else plain
        if rival and not (self.is_bound and rival.input == plain.input):
            message = two_readings(self.solver, layout, rival)
            return Guess((layout,), self.parts, misunderstanding=message)
        fits, exchanges = self._examine(rival or layout)
        best = fits[0]
        may_doubt = "counted" in self.parts and best.is_clear and not self.is_bound
        if may_doubt and (message := number_in_a_sentence(self.solver, best.layout, exchanges)):
            return Guess((best.layout,), self.parts, misunderstanding=message)
        if best.is_flawless and (best.is_conclusive or self.is_tiny):
            return self._settled(fits, exchanges)
        # Answers to another problem are now and then right for this one, but not mostly.
        most_layouts = LIKELY_LAYOUTS if race.is_mostly_right(best) else None
        if best.is_conclusive and not diagnosis.solves_another_problem(most_layouts):
            return self._settled(fits, exchanges)
        if not best.is_clear or race.has_left_some_out or diagnosis.solves_another_problem():
            return None
        is_doubtful = all(mark.grade < Grade.WRONG_SUM for mark in best.marks)
        return self._open_to_each(formats_left(fits), exchanges)._replace(is_doubtful=is_doubtful)

    def _examine(self, layout: Layout) -> tuple[list[Fit], list[Exchange]]:
        exchanges = self.prober.ask_patiently(layout, self.probes)
        fits = self.examiner.fits(layout, exchanges)
        if fits[0].right_at() and not fits[0].is_conclusive and not self.is_tiny:
            more = further_probes(self.domain, mode(fits[0].right_at()))
            exchanges += self.prober.ask_patiently(layout, more)
            fits = self.examiner.fits(layout, exchanges)
        return fits, exchanges

    def _settled(self, fits: list[Fit], exchanges: list[Exchange]) -> Guess:
        best = fits[0]
        rivals = {x.layout.answer for x in fits if x.is_flawless} - {best.layout.answer, "mask"}
        if rivals:
            names = " and ".join(name for name in FORMATS if name in {best.layout.answer, *rivals})
            raise InputError(
                f"cannot tell the answer format: the probes fit {names}; pass --answer"
            )
        layouts, notes = as_good_as_the_best(fits), list[str]()
        pairs = pairs_of(best, exchanges, self.domain)
        if "batch" in self.parts and best.layout.batch == "none":
            layouts, notes = self._with_their_batch(layouts, pairs)
        layout = layouts[0]
        if layout.batch != "none" and pairs and "prefix" in self.parts:
            layout, several, is_lost = rehearse(self.prober, layouts, pairs[0], self.domain)
            if is_lost and not self.is_bound:
                message = lost_in_text(self.solver, layout, several)
                return Guess((layout,), self.parts, misunderstanding=message)
            notes += _what_later_answers_lack(best.layout.output, layout.output)
        return Guess((layout,), self.parts, self._judged(exchanges, (layout,)), notes)

    def _with_their_batch(
        self, layouts: list[Layout], pairs: list[Pair]
    ) -> tuple[list[Layout], list[str]]:
        """One that answers a case alone may read to the end of the file."""
        several = [layout._replace(batch="eof") for layout in layouts]
        if not pairs or misfit(several[0], self.domain.problem):
            return layouts, [_one_case_only("")]
        trouble = trouble_with_two(self.prober, several, pairs)
        return (layouts, [_one_case_only(trouble)]) if trouble else (several, [])

    def _open_to_each(self, fits: list[Fit], exchanges: list[Exchange]) -> Guess:
        """A solver's fault must not choose the format that it is judged in."""
        layouts = tuple(fit.layout for fit in fits)
        notes = [_one_case_only("")] * ("batch" in self.parts and layouts[0].batch == "none")
        return Guess(layouts, self.parts, self._judged(exchanges, layouts), notes)

    def _judged(self, exchanges: list[Exchange], layouts: tuple[Layout, ...]) -> list[Outcome]:
        outcomes = []
        for exchange in exchanges:
            probe, seconds, outcome, reply = exchange
            if exchange.has_hung and seconds < self.prober.limit:
                continue
            if not reply.fault and (failure := assess(probe, self.solver, reply, layouts)):
                shown = failure.fault._replace(output=self.solver.show(reply))
                outcome = replace(outcome, failure=failure._replace(fault=shown))
            outcomes.append(outcome)
        return outcomes


def _one_case_only(trouble: str) -> str:
    seen = f"Given two, {trouble}. " * bool(trouble)
    return f"each input held one case. {seen}If the task has several, see --batch"


def _what_later_answers_lack(first: OutputLayout, each: OutputLayout) -> list[str]:
    """It may be a fault, and the search will not see it."""
    if first.is_numbered and not each.is_numbered:
        return ["its label does not simply count the cases, and was not checked; see --output"]
    if text := "1".join(first.label).removesuffix("1".join(each.label)).strip():
        return [f"{brief(text)} was taken for a banner; if each answer needs it, see --output"]
    return []
