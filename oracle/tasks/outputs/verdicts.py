"""Gives the verdict on an output: the reader finds each answer, and the checker checks it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from oracle.inputs import large
from oracle.tasks.layout import OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.settings import flag_words, with_short_forms
from oracle.truth.answers import STRETCHES
from oracle.truth.errors import InputError, WrongAnswer

if TYPE_CHECKING:
    from oracle.tasks.outputs.leftovers import Tidied

_REASONS_OF_A_WHOLE_ANSWER = ("sum", "value", "range", "repeat")
_LONG_OUTPUT = 1 << 18
"""From so many bytes on, taking leftovers out is too slow to be done for a hint."""


class Verdict(NamedTuple):
    answers: Sequence[Sequence[int]]
    """Those that could be read, up to the first that is wrong."""
    wrong: WrongAnswer | None = None
    blamed: int = 0
    """The place of the case whose answer is wrong, from 0."""
    leftover: str = ""
    """The first thing that had to be forgiven, for a warning."""

    def complaint(self, cases: int) -> str:
        return f"case {self.blamed + 1}: {self.wrong}" if cases > 1 else str(self.wrong)


def verdict_on(output: bytes, reader: Reader, forgives: Forgives, name: str = "") -> Verdict:
    """Reads the output as a contest does. If that fails, it reads it again without the leftovers.

    So every caller accepts what a contest accepts. A saved file that could mean two things raises
    an InputError, in which it is called `name`.
    """
    as_it_stands = _checked(output, reader)
    if as_it_stands.wrong is None or forgives is Forgives.NOTHING:
        return as_it_stands
    if not _may_be_a_matter_of_form(as_it_stands.wrong, output, reader):
        return as_it_stands
    # A contest starts its checker once for each test, and that never needs this module.
    from oracle.tasks.outputs.leftovers import tidied

    rejections = []
    for attempt in tidied(output, reader, forgives, name):
        verdict = _checked_when_tidied(attempt, reader)
        if verdict.wrong is None:
            return verdict
        rejections.append(verdict)
    return rejections[0]


def _checked(output: bytes, reader: Reader) -> Verdict:
    answers: list[Sequence[int]] = []
    unread = reader.answers(output)
    for place, instance in enumerate(reader.instances):
        try:
            answers.append(next(unread))
            large.check(reader.problem, instance, answers[-1], reader.layout.answer)
        except WrongAnswer as wrong:
            return Verdict(answers, wrong, place)
    return Verdict(answers)


def _may_be_a_matter_of_form(wrong: WrongAnswer, output: bytes, reader: Reader) -> bool:
    """Spares a second reading of an output that has no leftovers, which may be long."""
    has_a_mask_in_one_word = reader.layout.answer == "mask" and re.search(b"[01]{2}", output)
    if wrong.reason == "not-integer" or has_a_mask_in_one_word:
        return True
    # Where there are several answers, a leftover in a later one can shift the earlier ones.
    return len(reader.instances) > 1


def _checked_when_tidied(attempt: "Tidied", reader: Reader) -> Verdict:
    verdict = _checked(_single_spaced(attempt.output, reader), reader)
    if attempt.refusal is None:
        return verdict._replace(leftover=attempt.first_leftover or "a blank line")
    if verdict.wrong is None:
        return Verdict(verdict.answers, attempt.refusal, len(reader.instances) - 1)
    if verdict.wrong.reason in _REASONS_OF_A_WHOLE_ANSWER:
        return verdict
    # The answer is short or missing because the output was cut off at the refusal.
    return Verdict(verdict.answers[: verdict.blamed], attempt.refusal, verdict.blamed)


def _single_spaced(output: bytes, reader: Reader) -> bytes:
    """Drops a blank line between all answers, where it would be taken for an empty answer."""
    problem, layout, instances, _ = reader
    if problem.may_choose_nothing and layout.is_parted_by_lines(problem):
        lines = output.split(b"\n")
        if layout.lines_of_an_answer == 1 and len(lines) >= 2 * len(instances) - 1:
            for blank, answers in ((lines[1::2], lines[::2]), (lines[::2], lines[1::2])):
                if not any(blank):
                    return b"\n".join(answers)
    return output


def flags_that_would_fit(output: bytes, reader: Reader, forgives: Forgives) -> str:
    """Names another --answer or --counted under which the output is right, if there is one.

    A wrong answer can be right in another format by chance, so this is a hint and no verdict.
    """
    layout, is_long = reader.layout, len(output) > _LONG_OUTPUT
    if is_long:
        forgives = Forgives.NOTHING
    for counted, answer in product((layout.counted, not layout.counted), reader.problem.formats):
        is_hopeless = is_long and answer == "bits" and reader.integers_in(output)
        if is_hopeless or (counted and answer in STRETCHES):
            continue
        changes = _changes(layout, {"answer": answer, "counted": counted})
        other = reader._replace(layout=with_short_forms(layout, changes))
        with suppress(InputError):
            if changes and verdict_on(output, other, forgives).wrong is None:
                return " ".join(flag_words(changes))
    return ""


def _changes(layout: OutputLayout, settings: dict[str, object]) -> dict[str, object]:
    return {name: value for name, value in settings.items() if value != getattr(layout, name)}
