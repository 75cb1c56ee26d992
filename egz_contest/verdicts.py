"""What is wrong with an output, as a person may save it or as a contestant must print it."""

import re
from contextlib import suppress
from functools import cache
from itertools import product

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.formats.files import decode
from oracle.tasks.formats.outputs import parse_contest_output, parse_saved_answer
from oracle.tasks.layout import Layout
from oracle.tasks.reading_outputs import Reader
from oracle.tasks.settings import flag_words, with_short_forms
from oracle.truth.answers import FORMATS, gives_up
from oracle.truth.errors import InputError, WrongAnswer, brief

_NO = re.compile(rb"(?i)(?<!\S)no(?!\S)")
_REREAD_BYTES = 1 << 18
"""For a hint, the slow general reader gets no more than this."""


def contest_fault(
    problem: Problem, instances: list[Instance], output: bytes, layout: Layout
) -> WrongAnswer | None:
    """The exported checker, packages/cpp/checking.hpp, follows the same rules."""
    if not problem.may_choose_nothing and not output.strip():
        return WrongAnswer("not-integer", "the output is empty")
    reader = Reader(parse_contest_output, allows_text=False)
    wrong = _fault(reader, problem, instances, output, layout)
    # Where each answer starts with "Yes", a "No" is a wrong answer and not a badly formed one.
    if (
        wrong
        and wrong.reason == "not-integer"
        and layout.output.has_text
        and (no := _NO.search(output))
    ):
        return gives_up(brief(no[0].decode()))
    return wrong


def saved_fault(
    problem: Problem, instances: list[Instance], saved: bytes, name: str, layout: Layout
) -> str | None:
    """With the flags that would make the answer right, if there are any."""
    integers_in = cache(large.integers_in)
    output = saved if b"\r" not in saved and integers_in(saved) else decode(saved, name).encode()

    def parse(piece: bytes, answer: str) -> list[int]:
        return parse_saved_answer(piece, name, answer)

    def parse_if_short(piece: bytes, answer: str) -> list[int]:
        if len(output) > _REREAD_BYTES:
            raise InputError(f"{name} is too long to read again")
        return parse(piece, answer)

    reader = Reader(parse, allows_text=True, integers_in=integers_in)
    if (wrong := _fault(reader, problem, instances, output, layout)) is None:
        return None
    reader = reader._replace(parse=parse_if_short)
    # A wrong answer can be right in another format by chance, so this is a hint and no verdict.
    for counted, answer in product((layout.output.counted, not layout.output.counted), FORMATS):
        settings = {"answer": answer, "counted": counted}
        changes = {key: new for key, new in settings.items() if new != getattr(layout.output, key)}
        other = layout._replace(output=with_short_forms(layout.output, settings))
        with suppress(InputError):
            is_worth_trying = changes and wrong.reason != "no-answer"
            if is_worth_trying and not _fault(reader, problem, instances, output, other):
                return f"{wrong}; it would be right with {' '.join(flag_words(changes))}"
    return str(wrong)


def _fault(
    reader: Reader, problem: Problem, instances: list[Instance], output: bytes, layout: Layout
) -> WrongAnswer | None:
    answers = reader.answers(output, layout.output, problem, instances)
    for number, instance in enumerate(instances, start=1):
        try:
            large.check(problem, instance, next(answers), layout.answer)
        except WrongAnswer as wrong:
            return WrongAnswer(wrong.reason, f"case {number}: " * (len(instances) > 1) + str(wrong))
    return None
