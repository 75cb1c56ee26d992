"""A contest-ready test suite: numbered inputs from small to the limit, each with an answer."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from egz_contest.replacing import earlier_files
from oracle.inputs import large
from oracle.inputs.catalogue import at_the_ends, extremes, limits, surveys
from oracle.inputs.domain import Domain
from oracle.inputs.far_ends import LATE_SOLUTION, MANY_CASES, with_many_cases, with_many_values
from oracle.inputs.input import Input
from oracle.inputs.problems.families import purpose
from oracle.inputs.sizes import limit_sizes
from oracle.tasks.formats.files import write_folder
from oracle.tasks.formats.instances import format_instance
from oracle.tasks.formats.json_text import json_bytes
from oracle.tasks.layout import Layout
from oracle.tasks.settings import shortest_forms
from oracle.truth.errors import InputError

_INDEX = "suite.json"
_TEST_NAME = re.compile(r"[0-9]+-[-\w]+-n[0-9]+")


def write_suite(folder: Path, domain: Domain, seed: int, layout: Layout, *, overwrite: bool) -> int:
    """An earlier suite there is replaced whole, and no other file is touched."""
    earlier = earlier_files(folder / _INDEX, "suite", _files_of_suite, overwrite=overwrite)
    files = _suite_files(domain, seed, layout)
    return write_folder(folder, files, overwrite=overwrite, replaces=earlier)


def _files_of_suite(index: dict[str, Any]) -> list[str]:
    names = [test["name"] for test in index["tests"]]
    if not all(map(_TEST_NAME.fullmatch, names)):
        raise InputError(f"{_INDEX} names a file that is no test of ours")
    return [f"{name}.{suffix}" for name in names for suffix in ("in", "ans")]


def _suite_files(domain: Domain, seed: int, layout: Layout) -> Iterator[tuple[str, bytes]]:
    """Yields the name and content of each file, with `suite.json` last."""
    tests = []
    cases, solve = suite_cases(domain, seed), partial(large.right_answer, domain.problem)
    far_ends = list(with_many_values(domain, seed))
    if layout.batch != "none":
        cases += _with_several(cases, domain)
        far_ends += with_many_cases(domain, seed)
    for number, case in enumerate(chain(cases, (x.make() for x in far_ends)), start=1):
        n, instances = case.n, case.instances
        name = f"{number:03}-{case.family}-n{n}"
        yield f"{name}.in", layout.write_input(instances)
        yield f"{name}.ans", layout.write_output(instances, list(map(solve, instances)))
        exposes = _what_it_exposes(case, domain)
        tests.append({"name": name, "family": case.family, "n": n, "exposes": exposes})
    forms = {"answer": layout.answer, **shortest_forms(layout, domain.problem)}
    settings = {"problem": domain.problem.name, **forms, "seed": seed}
    yield (
        _INDEX,
        json_bytes({"format": "egz-suite", "version": 1, **settings, "tests": tests}),
    )


def _what_it_exposes(case: Input, domain: Domain) -> str:
    if case.family == MANY_CASES:
        return "An input at its limits. Work for each case that does not shrink with its n."
    if case.family == LATE_SOLUTION:
        return "Spare values, after the longest start with no solution. Searches that stop early."
    if case.before:
        return "Several cases in one input. State that is not reset between them."
    return purpose(domain.problem.families[case.family])


def _with_several(cases: list[Input], domain: Domain) -> Iterator[Input]:
    """Yields ever smaller cases in one input, and one case twice, as far as the limits allow."""
    small = [case for case in cases if case.n <= max(cases[0].n, 512)]
    for row in (small[:: -max(1, len(small) // 8)], small[-1:] * 2):
        while not domain.allows_together([case.n for case in row]):
            del row[0]
        yield row[-1]._replace(before=tuple(case.instance for case in row[:-1]))


def suite_cases(domain: Domain, seed: int) -> list[Input]:
    """Takes from the catalogue each family at each scale and at the limits, and the extremes."""
    top_prime, top = limit_sizes(domain)[0], domain.largest_n
    first_families = 2 * len(domain.problem.families_at_the_limit)
    at_the_limits = [
        recipe
        for place, recipe in enumerate(limits(domain, seed).first_lap())
        if place < first_families or recipe.n != top or top == top_prime
    ]
    *lower_scales, top_scale = surveys(domain, seed)
    recipes = [
        *(recipe for phase in lower_scales or [top_scale] for recipe in phase.first_lap()),
        *extremes(domain, seed).first_lap(),
        *at_the_limits,
        *at_the_ends(domain, seed, [top]),
    ]
    distinct = {format_instance(case.instance): case for case in (x.make() for x in recipes)}
    return sorted(distinct.values(), key=lambda case: case.n)
