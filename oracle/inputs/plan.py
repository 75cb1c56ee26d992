"""The phases of a search. The opening runs first, and the others then share the time.

A case depends on the domain, the seed, its phase and its place there, and on nothing else.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from hashlib import blake2b
from itertools import islice, product
from typing import NamedTuple

from oracle.inputs.case import Case, Recipe
from oracle.inputs.disguises import (
    EXTREME_LIFTS,
    disguise,
    draw_style,
    lifted_case,
    make_case,
    plain_case,
)
from oracle.inputs.domain import Domain
from oracle.inputs.factors import extreme_sizes, largest_of_each_form, least_of_common_forms
from oracle.inputs.far_ends import with_many_cases, with_many_values
from oracle.inputs.hard import hard_cases
from oracle.inputs.multisets import CORE_UP_TO, EXHAUSTIVE, small_instances
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker
from oracle.inputs.sizes import Scale, limit_sizes, scales_of, top_primes, top_tenth

OPENING = "opening"
_HARD_CASES_UP_TO = 11
_PATHS_UP_TO = 512
_EVERY_N_UP_TO = 5000


class Phase(NamedTuple):
    name: str
    share: float
    """Of the time, beside the shares of the other phases that have cases left."""
    recipe: Callable[[int], Recipe]
    """From a place in the phase."""
    sizes: Sequence[int]
    """Those that its cases may have, in rising order."""
    lap: int
    """So many cases show all that it has to show once."""
    endless: bool = True
    after: str = ""
    """It waits for this phase to end."""
    is_for_quick_solvers: bool = False
    """It has so many cases that a solver which is slow to start gets less of it."""


def phases_of(domain: Domain, seed: int) -> list[Phase]:
    scales = scales_of(domain)
    return [
        opening(domain, seed),
        limits(domain, seed),
        top(domain, seed),
        *sorts_of_n(domain, seed),
        extremes(domain, seed),
        *[spare_values(domain, seed)] * bool(domain.max_count),
        *[multisets(domain, seed)] * bool(small_instances(domain)),
        *(survey(domain, seed, scale, share=0.4 / len(scales)) for scale in scales),
    ]


def opening(domain: Domain, seed: int) -> Phase:
    """The core, and in the midst of it a climb through every scale to the largest n.

    The core is every multiset to n = 3, and a few hard cases.
    """
    small = [x for x in small_instances(domain) if x.n <= CORE_UP_TO]
    core = [_multiset(domain, x, seed_of(seed, OPENING, x), disguised=False) for x in small]
    n, makers = core_n(domain), hard_cases(domain)
    # Where even the least n takes seconds to build, two have to do.
    hard = [Recipe(n, partial(make, n)) for make in (makers if n < 10**5 else makers[2:4])]
    rungs = {_middle_prime(scale) for scale in scales_of(domain)[1:-1]}
    climb = [
        _plain(domain, "uniform", size, seed_of(seed, OPENING, size))
        for size in sorted(rungs | {scales_of(domain)[-1].high})
    ]
    tiny = sum(x.n < CORE_UP_TO for x in small)
    return _listed(OPENING, math.inf, core[:tiny] + hard + climb + core[tiny:])


def core_n(domain: Domain) -> int:
    """Where luck no longer helps a wrong solver, and brute force is still quick."""
    return domain.previous_size(_HARD_CASES_UP_TO) or scales_of(domain)[0].low


def limits(domain: Domain, seed: int) -> Phase:
    """Every family, undisguised, at the largest prime and at the largest n.

    A slow solver may get no further than this, so each extreme sort of n comes once on the way.
    """
    first, sizes = domain.problem.families_at_the_limit, limit_sizes(domain)
    # The other phases start with the first families. So between them, all are soon met.
    others = [family for family in reversed(domain.problem.families) if family not in first]
    pairs = [
        *product(first, sizes),
        *(("uniform", n) for n in extreme_sizes(domain)),
        *((family, n) for n in sizes for family in others),
    ]
    recipes = [_plain(domain, family, n, seed_of(seed, "limits", family, n)) for family, n in pairs]
    return _listed("limits", 1.2, recipes, on_both_builds=len(first) * len(sizes))


def sorts_of_n(domain: Domain, seed: int) -> list[Phase]:
    """Each form of n as near to the top as it goes. If there are few n, the others follow.

    If there are many, each common form also comes at its least n, where it costs little.
    """
    forms, phase = largest_of_each_form(domain), partial(_one_of_each, domain, seed)
    sizes = list(islice(domain.sizes_between(1, domain.max_n, -1), _EVERY_N_UP_TO + 1))
    if len(sizes) <= _EVERY_N_UP_TO:
        return [phase("every n", 4, list(dict.fromkeys([*forms, *sizes])), after="limits")]
    cheap = least_of_common_forms(domain)
    return [phase("forms", 0.6, forms, after="limits"), phase("common forms", 1.2, cheap)]


def top(domain: Domain, seed: int) -> Phase:
    """Every family at each sort of n in the top tenth of the range. Every other n is a prime."""
    primes, tenth = top_primes(domain), top_tenth(domain)
    of_any_form = [n for n in largest_of_each_form(domain) if n in tenth]
    sorts = [[tenth[-1]], *([n] for n in extreme_sizes(domain)), of_any_form, of_any_form]
    turns = [sizes for sort in sorts for sizes in (primes, sort)]
    recipe = partial(_every_pair, domain, seed, "top", turns)
    return Phase("top", 0.45, recipe, _sizes_in(turns), lap=0, after="limits")


def extremes(domain: Domain, seed: int) -> Phase:
    """The ends of the range of values, and each family undisguised at a small prime.

    The families that are named for a path through the algorithm take it at a prime.
    """
    first = scales_of(domain)[0]
    recipes = [
        Recipe(n, partial(lifted_case, domain, n, *lift, seed_of(seed, "extremes", n, lift)))
        for n in islice(domain.sizes_between(first.low, first.high), 4)
        for lift in EXTREME_LIFTS
        if domain.value_range(n) != (0, n - 1)
    ]
    small = [n for n in map(_middle_prime, scales_of(domain)) if n <= _PATHS_UP_TO]
    for family, n in product(domain.problem.families, small[-1:]):
        recipes.append(_plain(domain, family, n, seed_of(seed, "extremes", family)))
    return _listed("extremes", 0.2, recipes)


def spare_values(domain: Domain, seed: int) -> Phase:
    return _listed("spare values", 0.45, list(with_many_values(domain, seed_of(seed, "spare"))))


def whole_inputs(domain: Domain, seed: int) -> Phase:
    """For a solver that takes several cases."""
    return _listed("whole inputs", 0.9, list(with_many_cases(domain, seed_of(seed, "whole"))))


def multisets(domain: Domain, seed: int) -> Phase:
    """Every multiset to n = 7, from where the core ends, and then each in ever new disguises."""
    small = small_instances(domain)
    start = sum(x.n <= CORE_UP_TO for x in small)
    recipe = partial(_nth_multiset, domain, seed, start)
    return Phase("multisets", 0.15, recipe, sorted({x.n for x in small}), lap=0)


def survey(domain: Domain, seed: int, scale: Scale, share: float) -> Phase:
    """Every family at each kind of n of one scale, in disguise."""
    name, kinds = f"survey from {scale.low}", list(scale.kinds.values())
    recipe = partial(_every_pair, domain, seed, name, kinds)
    return Phase(name, share, recipe, _sizes_in(kinds), lap=len(domain.problem.families))


def seed_of(*origin: object) -> int:
    return int.from_bytes(blake2b(repr(origin).encode(), digest_size=8).digest())


def _listed(
    name: str, share: float, recipes: list[Recipe], on_both_builds: float = math.inf
) -> Phase:
    recipes = [x._replace(on_both_builds=k < on_both_builds) for k, x in enumerate(recipes)]
    sizes = sorted({recipe.n for recipe in recipes})
    return Phase(name, share, recipes.__getitem__, sizes, len(recipes), endless=False)


def _sizes_in(kinds: list[list[int]]) -> list[int]:
    return sorted({n for sizes in kinds for n in sizes})


def _middle_prime(scale: Scale) -> int:
    sizes = scale.kinds.get("prime", [scale.low])
    return sizes[len(sizes) // 2]


def _plain(domain: Domain, family: str, n: int, seed: int) -> Recipe:
    return Recipe(n, partial(plain_case, domain, family, n, seed))


def _every_pair(domain: Domain, seed: int, name: str, kinds: list[list[int]], place: int) -> Recipe:
    """A Latin square: family and kind both change at every step, and no pair comes twice."""
    lap, row = divmod(place, len(domain.problem.families))
    family, sizes = list(domain.problem.families)[row], kinds[(lap + row) % len(kinds)]
    seed = seed_of(seed, name, family, lap)
    n = sizes[seed % len(sizes)]
    return Recipe(
        n, partial(make_case, domain, family, n, seed), on_both_builds=not lap and n <= 512
    )


def _one_of_each(
    domain: Domain, seed: int, name: str, share: float, sizes: list[int], after: str = ""
) -> Phase:
    recipe = partial(_nth_size, domain, seed_of(seed, name), sizes)
    return Phase(
        name, share, recipe, sorted(sizes), len(sizes), False, after, is_for_quick_solvers=True
    )


def _nth_size(domain: Domain, seed: int, sizes: list[int], place: int) -> Recipe:
    """Uniform residues take no shortcut, so they go through every factor."""
    return _plain(domain, "uniform", sizes[place], seed + place)._replace(is_one_of_many=True)


def _nth_multiset(domain: Domain, seed: int, start: int, place: int) -> Recipe:
    lap, row = divmod(start + place, len(small := small_instances(domain)))
    return _multiset(domain, small[row], seed_of(seed, "multisets", lap, row), disguised=lap > 0)


def _multiset(domain: Domain, multiset: Instance, seed: int, *, disguised: bool) -> Recipe:
    return Recipe(multiset.n, partial(_multiset_case, domain, multiset, seed, disguised))


def _multiset_case(domain: Domain, multiset: Instance, seed: int, disguised: bool) -> Case:
    (n, residues, target), make = multiset, Maker(seed)
    if disguised:
        return Case(disguise(domain, n, residues, draw_style(make), make), EXHAUSTIVE)
    return Case(Instance(n, make.mix(domain.represent(n, residues)), target), EXHAUSTIVE)
