"""Learns a task from its sample.

A reading of the sample is a problem and a layout. It fits if the checker accepts the sample's
answers under it, and if writing the same cases and answers in it gives the sample back.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from oracle.inputs.ceilings import MAX_DIGITS
from oracle.inputs.problems import PROBLEMS, Instance, Problem
from oracle.system import shells
from oracle.tasks import candidates
from oracle.tasks.formats.files import decode, display_name, read_bytes
from oracle.tasks.formats.pasted import as_typed
from oracle.tasks.layout import BATCHES, InputLayout, Layout, OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import verdict_on
from oracle.tasks.reading_inputs import cases_in
from oracle.tasks.settings import Settings, flag_words, long_forms, misfit, one_of, problem_from
from oracle.tasks.templates import parse_input
from oracle.truth.errors import InputError, InputErrorInDetail, brief

_SHOWN_READINGS = 8


class Reading(NamedTuple):
    problem: Problem
    layout: Layout
    cases: list[Instance]

    @property
    def has_spare_values(self) -> bool:
        return any(len(x.values) > self.problem.value_count(x.n) for x in self.cases)

    def meaning(self) -> dict[str, Any]:
        """Returns what matters of it, by the flag that states each part."""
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
    """Finds the one reading that fits the sample and what the user stated, or raises InputError."""
    input_name, output_name = display_name(input_path), display_name(output_path)
    given, answers = _pasted(input_path), _pasted(output_path)
    numbers = _integers(given, input_name)
    if not numbers:
        raise InputError(f"{input_name} is empty")
    inputs = list(_readings_of_input(given, numbers, stated))
    if not inputs and _is_double_spaced(given):
        # Pasting from a web page can put a blank line after every line.
        given, answers = given.replace("\n\n", "\n"), answers.replace("\n\n", "\n")
        inputs = list(_readings_of_input(given, numbers, stated))
    if not inputs:
        problems = stated.get("problem") or " or ".join(PROBLEMS)
        raise InputError(
            f"{input_name} is no input of {problems} in any layout that we know; "
            "check that it is whole, or state its layout with --input and --batch"
        )
    if not answers.strip():
        raise InputError(f"{output_name} is empty")
    if not re.search("[0-9]", answers):
        raise InputError(
            f"{output_name} has no number, so it chooses no values. A task that asks only for yes "
            "or no is none of our problems"
        )
    readings = [full for part in inputs for full in _readings_of_output(part, answers, stated)]
    if not readings:
        likeliest = _as_flags(inputs[0], ("problem", "batch", "input"))
        raise InputError(
            f"{output_name} is no right answer to {input_name} in any layout that we know; check "
            "that both are whole. If its text has a number that never changes, state --output. "
            f"A layout has no commas and no sums: those need an adapter. The input fits {likeliest}"
        )
    # At n = 1 any value is a solution, so such a reading counts only if there is no other.
    telling = [x for x in readings if any(case.n > 1 for case in x.cases)]
    return _the_only_one(telling or readings)


def _pasted(path: str) -> str:
    """Reads a file without what pasting adds: odd spaces, indentation and Markdown's fences."""
    text = as_typed(decode(read_bytes(path), display_name(path))).replace("\N{MINUS SIGN}", "-")
    return "\n".join(" ".join(line.split()) for line in text.split("\n"))


def _integers(text: str, name: str) -> list[int]:
    for number, line in enumerate(text.split("\n"), start=1):
        for word in line.split():
            if not re.fullmatch(rf"[-+]?[0-9]{{1,{MAX_DIGITS}}}", word):
                cause = f"{brief(word)} is not an integer; a sample input holds nothing else"
                raise InputError(f"{name}, line {number}: {cause}")
    return list(map(int, text.split()))


def _is_double_spaced(text: str) -> bool:
    return not any(text.strip().split("\n")[1::2])


def _gives_back(written: bytes, sample: str, *, is_stated: bool) -> bool:
    """Compares all but the blank lines at both ends. A stated layout may break lines its way."""
    if is_stated:
        return written.decode().split() == sample.split()
    return [x.strip() for x in written.decode().strip().split("\n")] == sample.strip().split("\n")


def _readings_of_input(text: str, numbers: list[int], stated: Settings) -> Iterator[Reading]:
    problems = [problem_from(stated)] if "problem" in stated else PROBLEMS.values()
    batches = [one_of("batch", stated["batch"], BATCHES)] if "batch" in stated else BATCHES
    fixed = [parse_input(stated["input"])] if "input" in stated else []
    for problem, batch in product(problems, batches):
        for order in fixed or candidates.input_orders(problem):
            if misfit(Layout(order, batch=batch), problem, spare="max_count" in stated):
                continue
            try:
                cases = cases_in(numbers, "", problem, order, batch)
            except InputError:
                continue
            # One case up to the end of the file is just one case.
            if batch == "eof" and len(cases) == 1 and "batch" not in stated:
                continue
            for lined in fixed or _ways_to_break_lines(order, batch):
                layout = Layout(lined, batch=batch)
                if _gives_back(layout.write_input(cases), text, is_stated=bool(fixed)):
                    yield Reading(problem, layout, cases)
                    break


def _ways_to_break_lines(order: InputLayout, batch: str) -> Iterator[InputLayout]:
    """Yields each way for one case, and with a batch also with a blank line after or before it."""
    for lined in candidates.all_line_breaks(order):
        yield lined
        if batch != "none":
            yield lined._replace(gaps=(*lined.gaps[:-1], "\n\n"))
        if batch == "count":
            yield lined._replace(gaps=("\n", *lined.gaps[1:]))


def _readings_of_output(reading: Reading, text: str, stated: Settings) -> Iterator[Reading]:
    problem, _, cases = reading
    for output in _layouts_of_output(problem, text, stated):
        layout = reading.layout._replace(output=output)
        if misfit(layout, problem):
            continue
        # A blank line at the start may be an empty answer, or it may have come with the pasting.
        for version in dict.fromkeys((text.lstrip(), text)):
            verdict = verdict_on(version.encode(), Reader(problem, output, cases), Forgives.NOTHING)
            # An empty answer looks the same in every format, so it shows nothing.
            if verdict.wrong or not any(verdict.answers):
                continue
            written = layout.write_answers(verdict.answers)
            if _gives_back(written, text, is_stated="output" in stated):
                yield Reading(problem, layout, cases)


def _layouts_of_output(problem: Problem, text: str, stated: Settings) -> Iterator[OutputLayout]:
    # A number in the sample's text may be a sum or a part of the answer, and change with the input.
    heads = [head for head in candidates.heads_of(text) if not candidates.has_fixed_digits(head)]
    if "output" in stated:
        yield from candidates.outputs(heads, problem, stated)
        return
    for output in candidates.outputs(heads, problem, stated):
        # --prefix puts its word on a line of its own, which the sample need not do.
        labels = [output.label]
        if stated.get("prefix"):
            labels.append((stated["prefix"] + " ",))
        for label, separator, end in product(labels, (" ", "\n"), ("\n", "\n\n")):
            yield output._replace(label=label, separator=separator, end=end)


def _the_only_one(readings: list[Reading]) -> Reading:
    """Takes the first of the readings, which is the simplest, unless they differ in meaning."""
    by_meaning: dict[tuple[Any, ...], Reading] = {}
    for reading in readings:
        by_meaning.setdefault(tuple(reading.meaning().values()), reading)
    first, *others = different = list(by_meaning.values())
    if not others:
        return first
    open_parts = [
        name
        for name, part in first.meaning().items()
        if any(other.meaning()[name] != part for other in others)
    ]
    lines = [
        f"the sample can be read in {len(different)} ways, so nothing is written. "
        "The task's statement says which holds; add",
        *(f"  {_as_flags(reading, open_parts)}" for reading in different[:_SHOWN_READINGS]),
    ]
    if len(different) > _SHOWN_READINGS:
        lines.append("  ... or another; a longer sample leaves fewer")
    raise InputErrorInDetail("\n".join(lines))


def _as_flags(reading: Reading, parts: Sequence[str]) -> str:
    settings = reading.meaning() | long_forms(reading.layout)
    return shells.joined(flag_words({part: settings[part] for part in parts}))
