"""The far ends of a task's other limits: many spare values, and many cases in one input."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle, islice
from math import isqrt

from oracle.inputs.case import Case, Recipe
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker

LATE_SOLUTION, MANY_CASES = "late-solution", "many-cases"
"""Each stands in place of a family's name."""
_DIFFERENT_CASES = 64
_FAMILIES_AT_THE_LARGEST_COUNT = 2

_Runs = tuple[tuple[int, int], ...]
"""Pairs of an n, and how many cases in a row have it."""


def with_many_values(domain: Domain, seed: int) -> Iterator[Recipe]:
    """From the smallest n to the largest, each with one spare value and with the most."""
    if (most := domain.max_count) is None:
        return
    problem, top = domain.problem, domain.largest_n
    wanted = (1, 3, 7, isqrt(top), top // 2, top)
    families = cycle(problem.families_at_the_limit)
    for n in dict.fromkeys(domain.previous_size(near) or domain.smallest_n for near in wanted):
        for count in dict.fromkeys((most, min(most, problem.value_count(n) + 1))):
            size = problem.largest_size_for(count)
            for backwards in (False, True):
                late = partial(late_solution, domain, n, count, seed, backwards=backwards)
                yield Recipe(size, late, is_whole=True)
            for family in islice(families, _FAMILIES_AT_THE_LARGEST_COUNT):
                yield Recipe(
                    size, partial(make_case, domain, family, n, seed, count), is_whole=True
                )


def late_solution(domain: Domain, n: int, count: int, seed: int, *, backwards: bool) -> Case:
    """Every solution needs one of the last values, as the longest start that can hold none does so.

    That start is one value short of what the theorem needs. `backwards` is for a solver that
    begins at the end.
    """
    start = domain.problem.tight(n, 1).values[:-1]
    residues = [*start, *Maker(seed).draw(0, n, count - len(start))]
    values = domain.represent(n, residues[::-1] if backwards else residues)
    return Case(domain.instance(n, values, None), LATE_SOLUTION)


def with_many_cases(domain: Domain, seed: int) -> Iterator[Recipe]:
    """As many tiny cases as are allowed, and then ever fewer and larger ones that fill the input.

    If only their number is limited, their n add up to the largest n, as the time limit is for all.
    """
    if (most := domain.most_cases) is None:
        return
    tiny, top = domain.smallest_n, domain.largest_n
    total = domain.max_total_n or max(top, most * tiny)
    inputs: list[_Runs] = [((tiny, most),)]
    for cases in (most, most // 3, isqrt(most), max(2, total // top)):
        if 1 < cases <= most and (n := domain.previous_size(total // cases)):
            inputs.append(((n, cases),))
    # A table may be cleared as far as any earlier case has used it.
    if (half := domain.previous_size(total // 2)) and most > 1:
        inputs.append(((half, 1), (tiny, min(most - 1, (total - half) // tiny))))
    for runs in dict.fromkeys(inputs):
        size = sum(n * cases for n, cases in runs)
        yield Recipe(size, partial(_many_cases, domain, runs, seed), is_whole=True)


def _many_cases(domain: Domain, runs: _Runs, seed: int) -> Case:
    instances: list[Instance] = []
    for n, cases in runs:
        families = islice(cycle(domain.problem.families), min(cases, _DIFFERENT_CASES))
        made = [make_case(domain, name, n, seed + k).instance for k, name in enumerate(families)]
        instances += islice(cycle(made), cases)
    return Case(instances[-1], MANY_CASES, before=tuple(instances[:-1]))
