"""The far ends of a task's other limits: many spare values, and many cases in one input."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle, islice
from math import isqrt

from oracle import tuning
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input, Recipe
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker

LATE_SOLUTION, MANY_CASES = "late-solution", "many-cases"
"""Each stands in place of a family's name."""
_DIFFERENT_CASES = 64
_FAMILIES_AT_THE_LARGEST_COUNT = 2

_Runs = tuple[tuple[int, int], ...]
"""Pairs of an n, and how many cases in a row have it."""


def with_many_values(domain: Domain, seed: int) -> Iterator[Recipe]:
    """Yields cases from the smallest n to the largest, with one spare value and with the most."""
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


def late_solution(domain: Domain, n: int, count: int, seed: int, *, backwards: bool) -> Input:
    """Makes a case that starts with as many values as can be without a solution among them.

    That start is one value short of what the theorem needs. `backwards` is for a solver that
    begins at the end.
    """
    start = domain.problem.tight(n, 1).values[:-1]
    residues = [*start, *Maker(seed).draw(0, n, count - len(start))]
    values = domain.represent(n, residues[::-1] if backwards else residues)
    return Input(domain.instance(n, values, None), LATE_SOLUTION)


def with_many_cases(domain: Domain, seed: int) -> Iterator[Recipe]:
    """Yields inputs of very many tiny cases, and then of fewer and larger ones that fill the input.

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
    yield from with_a_telling_end(domain, most, seed)
    for runs in dict.fromkeys(inputs):
        size = sum(n * cases for n, cases in runs)
        yield Recipe(size, partial(_many_cases, domain, runs, seed), is_whole=True)


def with_a_telling_end(domain: Domain, most: int, seed: int) -> Iterator[Recipe]:
    """Yields inputs of up to `most` cases, all tiny but for the last few, which show stale state.

    Tiny cases alone show none, since at n = 1 any answer is right. The last few grow, so that each
    reaches cells of a table that none has written. One input is as long as it may be, and the
    others end around the case at which a narrow counter of cases comes back to 0.
    """
    tiny = domain.smallest_n
    closing = list(
        islice(domain.sizes_between(tiny + 1, tiny + tuning.CHEAP_N), tuning.CLOSING_CASES)
    )
    closing = closing or [tiny]
    closing += [closing[-1]] * (tuning.CLOSING_CASES - len(closing))
    room = most - len(closing)
    if domain.max_total_n:
        room = min(room, (domain.max_total_n - sum(closing)) // tiny)
    before_a_wrap = [2**bits - 1 - len(closing) // 2 for bits in tuning.COUNTER_WIDTHS]
    for count in dict.fromkeys([*before_a_wrap, room]):
        if 0 < count <= room:
            make = partial(_ending_in, domain, count, closing, seed)
            yield Recipe(count * tiny + sum(closing), make, is_whole=True)


def _ending_in(domain: Domain, count: int, closing: list[int], seed: int) -> Input:
    start = _many_cases(domain, ((domain.smallest_n, count),), seed).instances
    tight = (domain.problem.tight(n, 1) for n in closing)
    *others, last = (domain.instance(x.n, domain.represent(x.n, x.values), x.target) for x in tight)
    return Input(last, MANY_CASES, before=(*start, *others))


def _many_cases(domain: Domain, runs: _Runs, seed: int) -> Input:
    instances: list[Instance] = []
    for n, cases in runs:
        families = islice(cycle(domain.problem.families), min(cases, _DIFFERENT_CASES))
        made = [make_case(domain, name, n, seed + k).instance for k, name in enumerate(families)]
        instances += islice(cycle(made), cases)
    return Input(instances[-1], MANY_CASES, before=tuple(instances[:-1]))
