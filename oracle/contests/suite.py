"""A contest-ready test suite: numbered inputs from small to the limit, each with an answer."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import cycle
from pathlib import Path
from random import Random
from typing import Any

from oracle import large
from oracle.cases.case import Case
from oracle.cases.disguises import EXTREME_LIFTS, lifted_case, make_case, plain_case
from oracle.cases.domain import Domain
from oracle.cases.sizes import scales_of
from oracle.contests.replacing import earlier_files
from oracle.errors import InputError
from oracle.formats.files import write_folder
from oracle.formats.instances import format_instance
from oracle.formats.json_text import json_bytes
from oracle.problems.families import purpose
from oracle.tasks.layout import Dialect

_INDEX = "suite.json"
_TEST_NAME = re.compile(r"[0-9]+-[-\w]+-n[0-9]+")


def write_suite(
    folder: Path, domain: Domain, seed: int, dialect: Dialect, *, overwrite: bool
) -> int:
    """An earlier suite there is replaced whole, and no other file is touched."""
    earlier = earlier_files(folder / _INDEX, "suite", _files_of_suite, overwrite=overwrite)
    files = _suite_files(domain, seed, dialect)
    return write_folder(folder, files, overwrite=overwrite, replaces=earlier)


def _files_of_suite(index: dict[str, Any]) -> list[str]:
    names = [test["name"] for test in index["tests"]]
    if not all(map(_TEST_NAME.fullmatch, names)):
        raise InputError(f"{_INDEX} names a file that is no test of ours")
    return [f"{name}.{suffix}" for name in names for suffix in ("in", "ans")]


def _suite_files(domain: Domain, seed: int, dialect: Dialect) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file, with `suite.json` last."""
    tests = []
    cases, solve = suite_cases(domain, seed), partial(large.right_answer, domain.problem)
    if dialect.batch != "none":
        cases += _with_several(cases)
    for number, case in enumerate(cases, start=1):
        n, instances = case.n, case.instances
        name = f"{number:03}-{case.family}-n{n}"
        yield f"{name}.in", dialect.write_input(instances)
        yield f"{name}.ans", b"".join(dialect.write_answer(x.values, solve(x)) for x in instances)
        exposes = purpose(domain.problem.families[case.family])
        if case.before:
            exposes = "Several cases in one input. State that is not reset between them."
        tests.append({"name": name, "family": case.family, "n": n, "exposes": exposes})
    settings = {
        "problem": domain.problem.name,
        "answer": dialect.answer,
        **dialect.settings(),
        "seed": seed,
    }
    yield (
        _INDEX,
        json_bytes({"format": "egz-suite", "version": 1, **settings, "tests": tests}),
    )


def _with_several(cases: list[Case]) -> list[Case]:
    """Ever smaller cases in one input, and one case twice."""
    small = [case for case in cases if case.n <= max(cases[0].n, 512)]
    *larger, last = small[:: -max(1, len(small) // 8)]
    falling = last._replace(before=tuple(case.instance for case in larger))
    return [falling, small[-1]._replace(before=(small[-1].instance,))]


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
