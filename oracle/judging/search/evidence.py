"""How well a layout fits a solver's replies, and whether luck could explain that."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from oracle.inputs.problems import Instance
from oracle.judging.assessing import assess
from oracle.judging.search.prober import Exchange
from oracle.judging.search.probes import LEAST_TELLING_N
from oracle.running.solvers.base import Solver
from oracle.tasks import candidates
from oracle.tasks.layout import Layout, OutputLayout
from oracle.tasks.settings import Settings
from oracle.truth.answers import MASKS, as_numbers, to_indices
from oracle.truth.errors import WrongAnswer

NO_LUCK = 0.001
"""What happens by chance less often than this is evidence."""
_ALL_BUT_A_FEW, _MOST, _MANY_MORE = 0.9, 0.75, 3


class Grade(IntEnum):
    """Of one reply. The values are its worth when layouts are compared."""

    FOREIGN = 0
    GIVES_UP = 1
    NEAR = 2
    """It has about as many numbers as an answer must, or as many as it says."""
    WRONG_LENGTH = 3
    """It chooses values of the input, each once, but one too many or too few."""
    WRONG_SUM = 4
    RIGHT_SUM = 6
    """It uses an index twice, say, or a residue in place of a value."""
    RIGHT = 8


class Mark(NamedTuple):
    n: int
    grade: Grade
    has_answered: bool = False
    """It has not crashed, given up or kept silent."""
    chosen: int | None = None
    """How many values it chooses, if that is about as many as it must, or as it says."""


class Fit(NamedTuple):
    layout: Layout
    marks: tuple[Mark, ...] = ()

    def score(self, probes: int | None = None) -> int:
        return sum(mark.grade for mark in self.marks[:probes])

    def right_at(self) -> list[int]:
        return [mark.n for mark in self.marks if mark.grade == Grade.RIGHT]

    @property
    def is_flawless(self) -> bool:
        return len(self.right_at()) == len(self.marks) > 0

    @property
    def is_conclusive(self) -> bool:
        """Its right sums are no luck, over all probes or over those of one n."""
        tried = [x for x in self.marks if x.grade >= Grade.WRONG_SUM and x.n >= LEAST_TELLING_N]
        groups = [tried, *([x for x in tried if x.n == n] for n in {x.n for x in tried})]
        return any(_chance_of(group) < NO_LUCK for group in groups)

    @property
    def is_clear(self) -> bool:
        """The input is understood, if not the answer's format: it chooses as many values as it
        should, or as it says, and that number varies."""
        telling = [mark for mark in self.marks if mark.n >= LEAST_TELLING_N]
        answers = [mark for mark in telling if mark.has_answered]
        near = [mark.chosen for mark in answers if mark.chosen is not None]
        is_steady = len(near) >= _ALL_BUT_A_FEW * len(answers) and len(set(near)) > 1
        makes_sense = sum(x.grade >= Grade.WRONG_LENGTH for x in answers) > len(answers) / 2
        is_frequent = sum(mark.grade > Grade.FOREIGN for mark in telling) > len(self.marks) / 2
        return self.is_conclusive or (is_steady and makes_sense and is_frequent)


def as_good_as_the_best(fits: list[Fit]) -> list[Layout]:
    """They differ only in the text around the answers."""
    best = fits[0]
    alike = (fit for fit in fits if fit.layout.answer == best.layout.answer)
    return [fit.layout for fit in alike if fit.score() == best.score()]


def formats_left(fits: list[Fit]) -> list[Fit]:
    """For a solver whose sums prove nothing: the best fit of each format that may be its own.

    A format is ruled out only if another makes sense of most replies, and of many more.
    """
    best: dict[tuple[str, bool], Fit] = {}
    for fit in fits:
        best.setdefault((fit.layout.answer, fit.layout.output.counted), fit)
    sense = {
        key: sum(x.grade >= Grade.WRONG_LENGTH for x in fit.marks) for key, fit in best.items()
    }
    if (most := max(sense.values())) < _MOST * len(fits[0].marks):
        return list(best.values())
    left = [fit for key, fit in best.items() if sense[key] > most - _MANY_MORE]
    # A word of 0s and 1s also reads as a mask.
    return [x for x in left if x.layout.answer != "mask" or left[0].layout.answer != "bits"]


def _chance_of(marks: Sequence[Mark]) -> float:
    """That so many of these choices, or more, have the right sum if they are made blindly."""
    by_hits = [1.0]
    for mark in marks:
        pairs = zip([*by_hits, 0], [0, *by_hits], strict=True)
        by_hits = [same + (one_fewer - same) / mark.n for same, one_fewer in pairs]
    return sum(by_hits[sum(mark.grade >= Grade.RIGHT_SUM for mark in marks) :])


class Examiner:
    """`stated` has the parts of the output that the user gave. They are never overruled."""

    def __init__(self, solver: Solver, stated: Settings) -> None:
        self.solver, self.stated = solver, stated
        self.marks: dict[tuple[OutputLayout, int, object], Mark] = {}

    def fits(self, asked: Layout, exchanges: Sequence[Exchange]) -> list[Fit]:
        """One for each layout of output, the best first."""
        heads = [OutputLayout()]
        if not self.solver.is_function:
            printed = [x.reply.result for x in exchanges if x.reply.result and not x.reply.fault]
            heads = candidates.heads_among([x.decode("utf-8-sig", "replace") for x in printed])
        layouts = (asked._replace(output=x) for x in candidates.outputs(heads, self.stated))
        found = [Fit(x, tuple(self._remembered(x, each) for each in exchanges)) for x in layouts]
        return sorted(found, key=Fit.score, reverse=True)

    def _remembered(self, layout: Layout, exchange: Exchange) -> Mark:
        result, fault, *_ = exchange.reply
        if fault:
            return Mark(exchange.probe.n, Grade.FOREIGN)
        said = tuple(result) if isinstance(result, list) else result
        if (key := (layout.output, id(exchange.probe), said)) not in self.marks:
            self.marks[key] = self._mark(layout, exchange)
        return self.marks[key]

    def _mark(self, layout: Layout, exchange: Exchange) -> Mark:
        probe, n = exchange.probe, exchange.probe.n
        failure = assess(probe, self.solver, exchange.reply, (layout,))
        cause = failure and failure.fault.cause
        if cause == "no-answer":
            return Mark(n, Grade.GIVES_UP)
        try:
            said = next(self.solver.answers(exchange.reply, probe.instances, layout))
            numbers = as_numbers(said, layout.answer)
        except WrongAnswer:
            return Mark(n, Grade.FOREIGN, has_answered=True)
        # The length of a mask shows only that it has counted the values.
        chosen = sum(numbers) if layout.answer in MASKS else len(numbers)
        wanted = self.solver.problem.chosen_count(n)
        is_as_it_says = layout.output.counted and layout.answer not in MASKS
        is_near = is_as_it_says if wanted is None else abs(chosen - wanted) <= 1
        is_near &= layout.answer not in MASKS or len(numbers) == len(probe.instance.values)
        if not failure or cause == "sum":
            grade = Grade.WRONG_SUM if failure else Grade.RIGHT
        elif cause == "not-integer" or not numbers:
            return Mark(n, Grade.FOREIGN, has_answered=bool(numbers))
        elif wanted in (None, chosen) and _has_the_sum(probe.instance, numbers, layout.answer):
            grade = Grade.RIGHT_SUM
        elif is_near and _is_a_choice(probe.instance, numbers, layout.answer):
            grade = Grade.WRONG_LENGTH
        else:
            grade = Grade.NEAR if is_near else Grade.FOREIGN
        return Mark(n, grade, has_answered=True, chosen=chosen if is_near else None)


def _has_the_sum(instance: Instance, numbers: list[int], answer: str) -> bool:
    """Of the input's residues, of which one may be used once too often.

    A solver that misreads its input invents numbers, and their sum is often right by design. One
    residue again and again has the sum in any format, and so does not count either.
    """
    if answer in MASKS:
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
