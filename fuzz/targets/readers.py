#!/usr/bin/env python3
"""Any bytes as an instance or an answer: a result that survives a round trip, or a clean error."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import product

from fuzz.targets import Target, confirm
from oracle import InputError
from oracle.inputs.problems import PROBLEMS, Instance
from oracle.tasks.layout import BATCHES
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import verdict_on
from oracle.tasks.reading_inputs import parse_instances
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
    for answer in ("mask", "values"):
        _read_an_output(data, {"problem": "zero-sum", "answer": answer}, [Instance(2, [1, 1])])
    return ()


def _read_in_a_layout(data: bytes, settings: Settings) -> None:
    problem, layout = problem_from(settings), layout_from(settings)
    with suppress(InputError):
        instances = parse_instances(data, "file", problem, layout)
        again = parse_instances(layout.write_input(instances), "file", problem, layout)
        confirm(again == instances, f"{instances} come back as {again}")
    _read_an_output(data, settings, [Instance(2, [1, 1, 1]), Instance(1, [0])])


def _read_an_output(data: bytes, settings: Settings, cases: list[Instance]) -> None:
    """Whatever is forgiven, an accepted output has one right answer for each case."""
    problem, layout = problem_from(settings), layout_from(settings)
    for forgives in Forgives:
        with suppress(InputError):
            verdict = verdict_on(data, Reader(problem, layout.output, cases), forgives, "file")
            if verdict.wrong is None:
                for case, answer in zip(cases, verdict.answers, strict=True):
                    problem.check(case, answer, layout.answer)


TARGET = Target(bytes, check, made_of_words=False)


if __name__ == "__main__":
    from fuzz.harness import main

    main("readers")
