#!/usr/bin/env python3
"""Any bytes as an instance or an answer: a result that survives a round trip, or a clean error."""

from collections.abc import Iterable
from contextlib import suppress

from fuzz.targets import Target, confirm
from oracle import InputError, WrongAnswer
from oracle.formats.instances import format_instance, parse_instance
from oracle.formats.outputs import parse_contest_output, parse_saved_answer, parse_solver_output
from oracle.problems import PROBLEMS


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


TARGET = Target(bytes, check, made_of_words=False)


if __name__ == "__main__":
    from fuzz.harness import main

    main("readers")
