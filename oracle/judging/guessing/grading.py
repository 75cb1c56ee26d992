"""Grades a solver's replies under a layout. The sum of the grades is the layout's one score."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.input import Input
from oracle.inputs.problems import Instance
from oracle.judging.guessing.prober import Exchange
from oracle.running.solvers.base import Reply, Solver
from oracle.tasks import candidates
from oracle.tasks.layout import Layout, OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.settings import Settings
from oracle.truth.answers import MASKS, STRETCHES, as_numbers, to_indices
from oracle.truth.errors import WrongAnswer


class Grade(IntEnum):
    """How much sense one reply makes. The value is what it adds to the score."""

    FOREIGN = 0
    UNFINISHED = 1
    """It says that there is no solution, or it gives a right answer and then crashes."""
    NEAR = 2
    """It has about as many numbers as an answer must, or as many as it says."""
    WRONG_LENGTH = 3
    """It chooses values of the input, each once, but one too many or too few."""
    WRONG_SUM = 4
    RIGHT_SUM = 6
    """The sum is right, but it uses an index twice, say, or a residue in place of a value."""
    RIGHT = 8


class Mark(NamedTuple):
    n: int
    grade: Grade
    has_answered: bool = False
    """It has not crashed, given up or kept silent."""
    chosen: int | None = None
    """How many values it chooses, if that is about as many as it must, or as it says."""
    is_from_end_to_end: bool = False
    """It reads as the stretch of all the values."""


class Strength(IntEnum):
    """What the marks show of a layout."""

    NOTHING = 0
    INPUT = 1
    """The solver reads this input: it chooses as many values as it should, and that varies."""
    FORMAT = 2
    """It also answers in this format: it has more right sums than luck would give."""
    FLAWLESS = 3
    """Every answer is right."""


class Fit(NamedTuple):
    """A layout, with a mark for each probe that has been put in it."""

    layout: Layout
    marks: tuple[Mark, ...] = ()

    def score(self, probes: int | None = None) -> int:
        """Adds up the grades, or those of the first so many probes."""
        return sum(mark.grade for mark in self.marks[:probes])

    def right_at(self) -> list[int]:
        return [mark.n for mark in self.marks if mark.grade == Grade.RIGHT]

    @property
    def strength(self) -> Strength:
        if self.marks and len(self.right_at()) == len(self.marks):
            return Strength.FLAWLESS
        if is_beyond_luck(self.marks):
            return Strength.FORMAT
        return Strength.INPUT if _follows_the_input(self.marks) else Strength.NOTHING


def is_beyond_luck(marks: Sequence[Mark]) -> bool:
    """Whether the right sums are too many for luck, over all probes or over those of one n."""
    choices = [x for x in marks if x.grade >= Grade.WRONG_SUM and x.n >= tuning.LEAST_TELLING_N]
    by_size = ([x for x in choices if x.n == n] for n in {x.n for x in choices})
    return any(_chance_of(group) < tuning.NO_LUCK for group in (choices, *by_size))


def _chance_of(marks: Sequence[Mark]) -> float:
    """Gives the chance that so many of these choices, or more, have the right sum if blind."""
    by_hits = [1.0]
    for mark in marks:
        pairs = zip([*by_hits, 0], [0, *by_hits], strict=True)
        by_hits = [same + (one_fewer - same) / mark.n for same, one_fewer in pairs]
    return sum(by_hits[sum(mark.grade >= Grade.RIGHT_SUM for mark in marks) :])


def _follows_the_input(marks: Sequence[Mark]) -> bool:
    telling = [mark for mark in marks if mark.n >= tuning.LEAST_TELLING_N]
    answers = [mark for mark in telling if mark.has_answered]
    counts = [mark.chosen for mark in answers if mark.chosen is not None]
    is_steady = len(counts) >= tuning.ALL_BUT_A_FEW * len(answers) and len(set(counts)) > 1
    makes_sense = sum(mark.grade >= Grade.WRONG_LENGTH for mark in answers) > len(answers) / 2
    is_frequent = sum(mark.grade > Grade.FOREIGN for mark in telling) > len(marks) / 2
    return is_steady and makes_sense and is_frequent


def _is_an_echo_of_n(fit: Fit) -> bool:
    """Whether every reply is the stretch of all values, also where that is wrong.

    A solver that takes a count of 1 for n prints "1 n". On many probes that looks like a solution.
    """
    is_always_whole = all(mark.is_from_end_to_end for mark in fit.marks)
    return is_always_whole and len(fit.right_at()) < len(fit.marks)


class Grader:
    def __init__(self, solver: Solver, stated: Settings) -> None:
        self.solver = solver
        self.stated = stated
        """The parts of the output that the user gave. They are never overruled."""
        self._known: dict[tuple[OutputLayout, int, object], Mark] = {}

    def fits(self, asked: Layout, exchanges: Sequence[Exchange]) -> list[Fit]:
        """Grades the replies under each layout of output that they may have, the best first."""
        heads = [OutputLayout()]
        if not self.solver.is_function:
            printed = [x.reply.result for x in exchanges if x.reply.result and not x.broke_a_limit]
            heads = candidates.heads_among([x.decode("utf-8-sig", "replace") for x in printed])
        outputs = candidates.outputs(heads, self.solver.problem, self.stated)
        layouts = [asked._replace(output=output) for output in outputs]
        fits = [Fit(x, tuple(self._mark(x, each) for each in exchanges)) for x in layouts]
        plausible = [fit for fit in fits if not _is_an_echo_of_n(fit)]
        # Many wrong sums can outscore a few right ones, but only the right ones are evidence.
        return sorted(
            plausible or fits, key=lambda x: (is_beyond_luck(x.marks), x.score()), reverse=True
        )

    def _mark(self, layout: Layout, exchange: Exchange) -> Mark:
        probe, reply = exchange.probe, exchange.reply
        if exchange.broke_a_limit or (reply.fault and not reply.result):
            return Mark(probe.n, Grade.FOREIGN)
        said = tuple(reply.result) if isinstance(reply.result, list) else reply.result
        key = layout.output, id(probe), said
        if key not in self._known:
            self._known[key] = self._mark_of_the_answer(layout, probe, reply)
        mark = self._known[key]
        if reply.fault:
            return Mark(probe.n, Grade.UNFINISHED if mark.grade == Grade.RIGHT else Grade.FOREIGN)
        return mark

    def _mark_of_the_answer(self, layout: Layout, probe: Input, reply: Reply) -> Mark:
        n, answer = probe.n, layout.answer
        verdict = self.solver.verdict(reply, probe.instances, layout, Forgives.GUESSED_TEXT)
        reason = verdict.wrong.reason if verdict.wrong else None
        if reason == "no-answer":
            return Mark(n, Grade.UNFINISHED)
        if reason == "not-integer" or not verdict.answers:
            return Mark(n, Grade.FOREIGN, has_answered=True)
        numbers = as_numbers(verdict.answers[0], answer)
        chosen = sum(numbers) if answer in MASKS else len(numbers)
        is_near = self._has_a_fitting_length(layout, probe.instance, numbers, chosen)
        may_be_so_many = self.solver.problem.chosen_count(n) in (None, chosen)
        if reason is None:
            grade = Grade.RIGHT
        elif reason == "sum":
            grade = Grade.WRONG_SUM
        elif not numbers:
            return Mark(n, Grade.FOREIGN)
        elif may_be_so_many and _has_the_sum(probe.instance, numbers, answer):
            grade = Grade.RIGHT_SUM
        elif is_near and _is_a_choice(probe.instance, numbers, answer):
            grade = Grade.WRONG_LENGTH
        else:
            grade = Grade.NEAR if is_near else Grade.FOREIGN
        span = numbers[-1] - numbers[0] + 1 if answer in STRETCHES else None
        is_whole = span == len(probe.instance.values)
        return Mark(n, grade, True, chosen if is_near else None, is_from_end_to_end=is_whole)

    def _has_a_fitting_length(
        self, layout: Layout, instance: Instance, numbers: list[int], chosen: int
    ) -> bool:
        wanted, is_a_mask = self.solver.problem.chosen_count(instance.n), layout.answer in MASKS
        if is_a_mask and len(numbers) != len(instance.values):
            return False
        if wanted is not None:
            return abs(chosen - wanted) <= 1
        # The length of a mask shows only that the solver has counted the values.
        return layout.output.counted and not is_a_mask


def _has_the_sum(instance: Instance, numbers: list[int], answer: str) -> bool:
    """Whether these are residues of the input with the right sum. One may come once too often.

    A solver that misreads its input invents numbers, and their sum is often right by design. One
    residue again and again has the sum in any format, and so does not count either.
    """
    if answer in (*MASKS, *STRETCHES):
        return False
    if answer != "values":
        indices = to_indices(instance.values, numbers, answer)
        if not all(0 <= i < len(instance.values) for i in indices):
            return False
        numbers = [instance.values[i] for i in indices]
    n = instance.n
    chosen, given = (Counter(x % n for x in row) for row in (numbers, instance.values))
    is_from_the_input = chosen.keys() <= given.keys() and (chosen - given).total() <= 1
    return is_from_the_input and len(chosen) > 1 and sum(numbers) % n == instance.wanted_sum


def _is_a_choice(instance: Instance, numbers: list[int], answer: str) -> bool:
    try:
        indices = to_indices(instance.values, numbers, answer)
    except WrongAnswer:
        return False
    return len(set(indices)) == len(indices) and all(0 <= i < len(instance.values) for i in indices)


def as_good_as_the_best(fits: list[Fit]) -> list[Layout]:
    """Lists the layouts that differ from the best only in the text around the answers."""
    best = fits[0]
    alike = (fit for fit in fits if fit.layout.answer == best.layout.answer)
    return [fit.layout for fit in alike if fit.score() == best.score()]


def formats_left(fits: list[Fit]) -> list[Layout]:
    """Lists the best layout of each format that a solver may have, if its sums prove none.

    A format is ruled out only if another makes sense of most replies, and of many more.
    """
    best: dict[tuple[str, bool], Fit] = {}
    for fit in fits:
        best.setdefault((fit.layout.answer, fit.layout.output.counted), fit)
    sense = {x.layout: sum(m.grade >= Grade.WRONG_LENGTH for m in x.marks) for x in best.values()}
    most = max(sense.values())
    if most < tuning.MOST * len(fits[0].marks):
        return list(sense)
    left = [layout for layout in sense if sense[layout] > most - tuning.MANY_MORE]
    # A word of 0s and 1s also reads as a mask.
    return [x for x in left if x.answer != "mask" or left[0].answer != "bits"]
