"""Learning a task from its sample: the readings under which our checker accepts it."""

import re
import shlex
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import Any, NamedTuple

from oracle.inputs import large
from oracle.inputs.ceilings import MAX_DIGITS
from oracle.inputs.problems import PROBLEMS, Instance, Problem
from oracle.tasks import candidates
from oracle.tasks.formats.files import decode, display_name, read_bytes
from oracle.tasks.formats.outputs import parse_contest_output
from oracle.tasks.formats.pasted import as_typed
from oracle.tasks.layout import BATCHES, Layout, OutputLayout
from oracle.tasks.reading_inputs import cases_in
from oracle.tasks.reading_outputs import Reader
from oracle.tasks.settings import Settings, flag_words, long_forms, misfit, one_of, problem_from
from oracle.tasks.templates import parse_input
from oracle.truth.answers import to_indices
from oracle.truth.errors import InputError, InputErrorInDetail, WrongAnswer, brief

_READER = Reader(parse_contest_output, allows_text=False)
_SHOWN_READINGS = 8


class Reading(NamedTuple):
    problem: Problem
    layout: Layout
    cases: list[Instance]
    keeps_the_lines: bool
    """We would break the lines just where the sample does."""

    @property
    def has_spare_values(self) -> bool:
        return any(len(x.values) > self.problem.value_count(x.n) for x in self.cases)

    def meaning(self) -> dict[str, Any]:
        """By the flag that states each part. Readings that agree in these differ in trifles."""
        output = self.layout.output
        return {
            "problem": self.problem.name,
            "batch": self.layout.batch,
            "input": self.layout.input.fields,
            "answer": output.answer,
            "counted": output.counted,
            "output": output.is_numbered,
        }


def learn(input_path: str, output_path: str, stated: Settings) -> Reading:
    """`stated` has what the user said of the task. Raises InputError unless one reading fits."""
    (given, input_name), (answers, output_name) = _pasted(input_path), _pasted(output_path)
    if not given.strip():
        raise InputError(f"{input_name} is empty")
    inputs = list(_readings_of_input(given, input_name, stated))
    if not inputs:
        raise InputError(
            f"{input_name} is no input of {_problems_in(stated)} in any layout that we know; "
            "check that it is whole, or state its layout with --input and --batch"
        )
    inputs = [x for x in inputs if x.keeps_the_lines] or inputs
    readings = [full for x in inputs for full in _readings_of_output(x, answers, stated)]
    if not readings and not answers.strip():
        raise InputError(f"{output_name} is empty")
    if not readings:
        likeliest = shlex.join(flag_words(_as_flags(inputs[0], ("problem", "batch", "input"))))
        raise InputError(
            f"{output_name} is no right answer to {input_name} in any layout that we know; check "
            f"that both are whole, or state the layout with --output. The input fits {likeliest}"
        )
    return _the_only_one(_best_of(readings))


def _pasted(path: str) -> tuple[str, str]:
    name = display_name(path)
    return as_typed(decode(read_bytes(path), name)).replace("\N{MINUS SIGN}", "-"), name


def _problems_in(stated: Settings) -> str:
    return str(stated.get("problem") or " or ".join(PROBLEMS))


def _readings_of_input(text: str, name: str, stated: Settings) -> Iterator[Reading]:
    numbers, widths = _integers(text, name), _words_in_each_line(text)
    problems = [problem_from(stated)] if "problem" in stated else PROBLEMS.values()
    batches = [one_of("batch", stated["batch"], BATCHES)] if "batch" in stated else BATCHES
    fixed = [parse_input(stated["input"])] if "input" in stated else []
    for problem, batch in product(problems, batches):
        for order in fixed or candidates.input_orders(problem):
            layout = Layout(order, batch=batch)
            if misfit(layout, problem, spare="max_count" in stated):
                continue
            try:
                cases = cases_in(numbers, name, problem, order, batch)
            except InputError:
                continue
            # One case up to the end of the file is just one case.
            if batch == "eof" and len(cases) == 1 and "batch" not in stated:
                continue
            lined = (layout._replace(input=x) for x in fixed or candidates.all_line_breaks(order))
            same = (
                x for x in lined if _words_in_each_line(x.write_input(cases).decode()) == widths
            )
            exact = next(same, None)
            # How many zeros close an input depends on its line breaks.
            if exact or len(layout.write_input(cases).split()) == len(numbers):
                yield Reading(problem, exact or layout, cases, keeps_the_lines=exact is not None)


def _integers(text: str, name: str) -> list[int]:
    for number, line in enumerate(text.split("\n"), start=1):
        for word in line.split():
            if not re.fullmatch(rf"[-+]?[0-9]{{1,{MAX_DIGITS}}}", word):
                cause = f"{brief(word)} is not an integer; a sample input holds nothing else"
                raise InputError(f"{name}, line {number}: {cause}")
    return list(map(int, text.split()))


def _words_in_each_line(text: str) -> list[int]:
    return [len(words) for words in map(str.split, text.split("\n")) if words]


def _readings_of_output(reading: Reading, text: str, stated: Settings) -> Iterator[Reading]:
    problem, widths = reading.problem, _words_in_each_line(text)
    tidy = "".join(" ".join(line.split()) + "\n" for line in text.split("\n") if line.strip())
    separators = ("",) if "output" in stated else (" ", "\n")
    for head, separator in product(
        candidates.outputs(candidates.heads_of(tidy), stated), separators
    ):
        output = head._replace(separator=separator or head.separator)
        layout = reading.layout._replace(output=output)
        if misfit(layout, problem):
            continue
        # A blank line may be an answer, where that can be empty.
        for version in dict.fromkeys((tidy, text if problem.may_choose_nothing else tidy)):
            with suppress(WrongAnswer):
                solutions = list(_solutions(version.encode(), output, problem, reading.cases))
                written = layout.write_output(reading.cases, solutions).decode()
                yield Reading(
                    problem, layout, reading.cases, _words_in_each_line(written) == widths
                )


def _solutions(
    data: bytes, output: OutputLayout, problem: Problem, cases: Sequence[Instance]
) -> Iterator[list[int]]:
    answers = _READER.answers(data, output, problem, cases)
    for case in cases:
        large.check(problem, case, written := next(answers), output.answer)
        yield to_indices(case.values, written, output.answer)


def _best_of(readings: list[Reading]) -> list[Reading]:
    """Those that need the least coincidence, the simplest first."""

    def doubts(reading: Reading) -> tuple[bool, ...]:
        # At n = 1 any value is a solution, so such a reading proves nothing.
        is_vacuous = all(case.n == 1 for case in reading.cases)
        has_digits = candidates.has_fixed_digits(reading.layout.output)
        return not reading.keeps_the_lines, is_vacuous, has_digits

    least = min(map(doubts, readings))
    return [reading for reading in readings if doubts(reading) == least]


def _the_only_one(readings: list[Reading]) -> Reading:
    by_meaning: dict[tuple[Any, ...], Reading] = {}
    for reading in readings:
        by_meaning.setdefault(tuple(reading.meaning().values()), reading)
    first, *others = different = list(by_meaning.values())
    if not others:
        return first
    parts = [
        k for k, part in first.meaning().items() if any(x.meaning()[k] != part for x in others)
    ]
    lines = [
        f"the sample can be read in {len(different)} ways, so nothing is written. "
        "The task's statement says which holds; add",
        *(f"  {shlex.join(flag_words(_as_flags(x, parts)))}" for x in different[:_SHOWN_READINGS]),
        *["  ... or another; a longer sample leaves fewer"] * (len(different) > _SHOWN_READINGS),
    ]
    raise InputErrorInDetail("\n".join(lines))


def _as_flags(reading: Reading, parts: Sequence[str]) -> dict[str, Any]:
    settings = reading.meaning() | long_forms(reading.layout)
    return {part: settings[part] for part in parts}
