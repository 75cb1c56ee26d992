#!/usr/bin/env python3
"""Any bytes as an instance or an answer: a result that survives a round trip, or a clean error."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import product

from fuzz.targets import Target, confirm
from oracle import InputError, WrongAnswer
from oracle.inputs.problems import PROBLEMS, Instance
from oracle.tasks.formats.outputs import (
    parse_contest_output,
    parse_saved_answer,
    parse_solver_output,
)
from oracle.tasks.layout import BATCHES
from oracle.tasks.reading_inputs import parse_instances
from oracle.tasks.reading_outputs import Reader
from oracle.tasks.settings import Settings, layout_from, problem_from
from oracle.truth.answers import FORMATS

_SETTINGS = [
    dict(zip(("problem", "answer", "batch", "prefix", "counted"), parts, strict=True))
    for parts in product(PROBLEMS, FORMATS, BATCHES[1:], ("", "Yes", "A:"), (False, True))
]
_TEMPLATES = [
    {"problem": problem, "batch": batch, "input": given, "output": output}
    for problem, batch, given, output in product(
        ("egz", "zero-sum"),
        BATCHES,
        ("{n} {count}\n{values}\n", "{count}\n{values:one-per-line}\n{n}\n"),
        ("Case #{case}: {indices1}\n", "{length}: {values}\n"),
    )
]


def check(data: bytes) -> Iterable[object]:
    for problem in PROBLEMS.values():
        plain = layout_from({"problem": problem.name})
        try:
            (instance,) = parse_instances(data, "file", problem, plain)
        except InputError as error:
            confirm(str(error).startswith("file") and str(error).isprintable(), f"{error!r}")
        else:
            confirm(len(instance.values) == problem.value_count(instance.n), "a wrong count")
            (again,) = parse_instances(plain.write_input([instance]), "file", problem, plain)
            confirm(again == instance, f"{instance} comes back as {again}")
    # The length picks the layout, so that the bytes keep their meaning as a file.
    for choices in (_SETTINGS, _TEMPLATES):
        _read_in_a_layout(data, choices[len(data) % len(choices)])
    readings = []
    for answer in ("mask", "values"):
        with suppress(InputError, WrongAnswer):
            readings = [parse_saved_answer(data, "file", answer)]
        with suppress(WrongAnswer):
            readings.append(parse_solver_output(data, answer))
    with suppress(WrongAnswer):
        strict = parse_contest_output(data)
        confirm(readings[-2:] == [strict] * 2, f"{strict} is also read as {readings}")
    return ()


def _read_in_a_layout(data: bytes, settings: Settings) -> None:
    problem, layout = problem_from(settings), layout_from(settings)
    with suppress(InputError):
        instances = parse_instances(data, "file", problem, layout)
        again = parse_instances(layout.write_input(instances), "file", problem, layout)
        confirm(again == instances, f"{instances} come back as {again}")
    cases = [Instance(2, [1, 1, 1]), Instance(1, [0])]
    for reader in (Reader(parse_solver_output, True), Reader(parse_contest_output, False)):
        with suppress(WrongAnswer):
            answers = list(reader.answers(data, layout.output, problem, cases))
            confirm(len(answers) == len(cases), f"{answers} are the answers to two cases")


TARGET = Target(bytes, check, made_of_words=False)


if __name__ == "__main__":
    from fuzz.harness import main

    main("readers")
