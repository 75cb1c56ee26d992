"""A contest-ready test suite: numbered inputs from small to the limit, each with an answer."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, cycle
from pathlib import Path
from random import Random
from typing import Any

from egz_contest.replacing import earlier_files
from oracle.inputs import large
from oracle.inputs.case import Case
from oracle.inputs.disguises import EXTREME_LIFTS, lifted_case, make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.far_ends import LATE_SOLUTION, MANY_CASES, with_many_cases, with_many_values
from oracle.inputs.problems.families import purpose
from oracle.inputs.sizes import scales_of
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
    """The name and content of each file, with `suite.json` last."""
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


def _what_it_exposes(case: Case, domain: Domain) -> str:
    if case.family == MANY_CASES:
        return "An input at its limits. Work for each case that does not shrink with its n."
    if case.family == LATE_SOLUTION:
        return "Spare values, after the longest start with no solution. Searches that stop early."
    if case.before:
        return "Several cases in one input. State that is not reset between them."
    return purpose(domain.problem.families[case.family])


def _with_several(cases: list[Case], domain: Domain) -> Iterator[Case]:
    """Ever smaller cases in one input, and one case twice, as far as the limits allow."""
    small = [case for case in cases if case.n <= max(cases[0].n, 512)]
    for row in (small[:: -max(1, len(small) // 8)], small[-1:] * 2):
        while not domain.allows_together([case.n for case in row]):
            del row[0]
        yield row[-1]._replace(before=tuple(case.instance for case in row[:-1]))


def suite_cases(domain: Domain, seed: int) -> list[Case]:
    """Every family at a small, a middling and a top size, every kind of n, and the extremes."""
    rng = Random(f"{seed}")
    families, scales = list(domain.problem.families), scales_of(domain)
    smallest, top = scales[0].low, scales[-1].high
    top_prime = max(scales[-1].kinds.get("prime", []) + scales[-1].kinds["limit"][:1])
    tiny = [n for n in range(smallest, smallest + 12) if domain.allows_size(n)]
    by_kind = {kind: sizes[-1] for scale in scales for kind, sizes in scale.kinds.items()}
    middling = [
        rng.choice(sizes) for scale in scales[1:-1] or scales for sizes in scale.kinds.values()
    ]
    recipes = [
        *zip(families, cycle(tiny)),
        *zip(families, cycle(middling)),
        *zip(cycle(families[1:]), by_kind.values()),
        *((family, top) for family in families[:4]),
    ]
    cases = [make_case(domain, family, n, rng.getrandbits(64)) for family, n in recipes]
    cases += [plain_case(domain, family, top_prime, rng.getrandbits(64)) for family in families]
    for n in {smallest, tiny[len(tiny) // 2], tiny[-1], top}:
        cases += [lifted_case(domain, n, *lift, rng.getrandbits(64)) for lift in EXTREME_LIFTS]
    distinct = {format_instance(case.instance): case for case in cases}
    return sorted(distinct.values(), key=lambda case: case.instance.n)
