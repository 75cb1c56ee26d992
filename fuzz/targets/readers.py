#!/usr/bin/env python3
"""Any bytes as an instance or an answer: a result that survives a round trip, or a clean error."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import product
from typing import Any

from fuzz.targets import Target, confirm
from oracle import InputError, WrongAnswer
from oracle.answers import FORMATS
from oracle.formats.instances import format_instance, parse_instance
from oracle.formats.outputs import parse_contest_output, parse_saved_answer, parse_solver_output
from oracle.problems import PROBLEMS, Instance
from oracle.tasks.layout import BATCHES, Dialect
from oracle.tasks.reading_inputs import parse_instances
from oracle.tasks.reading_outputs import Reader

_SETTINGS: list[Any] = list(
    product(PROBLEMS.values(), FORMATS, BATCHES[1:], ("", "Yes", "A:"), (False, True))
)


def check(data: bytes) -> Iterable[object]:
    for problem in PROBLEMS.values():
        try:
            instance = parse_instance(data, "file", problem)
        except InputError as error:
            confirm(str(error).startswith("file") and str(error).isprintable(), f"{error!r}")
        else:
            confirm(len(instance.values) == problem.value_count(instance.n), "a wrong count")
            again = parse_instance(format_instance(instance), "file", problem)
            confirm(again == instance, f"{instance} comes back as {again}")
    _read_in_a_dialect(data)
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


def _read_in_a_dialect(data: bytes) -> None:
    """The length picks the dialect, so that the bytes keep their meaning as a file."""
    problem, *parts = _SETTINGS[len(data) % len(_SETTINGS)]
    dialect = Dialect(*parts)
    with suppress(InputError):
        instances = parse_instances(data, "file", problem, dialect.batch)
        again = parse_instances(dialect.write_input(instances), "file", problem, dialect.batch)
        confirm(again == instances, f"{instances} come back as {again}")
    cases = [Instance(2, [1, 1, 1]), Instance(1, [0])]
    for reader in (Reader(parse_solver_output, True), Reader(parse_contest_output, False)):
        with suppress(WrongAnswer):
            answers = list(reader.answers(data, dialect, problem, cases))
            confirm(len(answers) == len(cases), f"{answers} are the answers to two cases")


TARGET = Target(bytes, check, made_of_words=False)


if __name__ == "__main__":
    from fuzz.harness import main

    main("readers")
