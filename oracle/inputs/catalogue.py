"""The catalogue of recipes, in phases. The judge, a suite and the fuzzer each take a part of it.

An input depends on the domain, the seed, its phase and its place there, and on nothing else.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from hashlib import blake2b
from itertools import islice, product
from typing import NamedTuple

from oracle import tuning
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
from oracle.inputs.input import Input, Recipe
from oracle.inputs.multisets import CORE_UP_TO, EXHAUSTIVE, small_instances
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker
from oracle.inputs.sizes import Scale, limit_sizes, scales_of, top_primes, top_tenth

OPENING, SCOUTING = "opening", "scouting"


class Phase(NamedTuple):
    name: str
    share: float
    """Its share of the judge's time, beside those of the other phases that have cases left."""
    recipe: Callable[[int], Recipe]
    """It gives the recipe at a place in the phase."""
    sizes: Sequence[int]
    """Those that its cases may have, in rising order."""
    lap: int
    """So many cases show all that it has to show once."""
    endless: bool = True
    after: str = ""
    """It waits for this phase to end."""
    is_for_quick_solvers: bool = False
    """It has so many cases that a solver which is slow to start gets less of it."""

    def first_lap(self) -> Iterator[Recipe]:
        return map(self.recipe, range(self.lap))


def phases_of(domain: Domain, seed: int) -> list[Phase]:
    """Lists the phases that every solver gets."""
    phases = [
        opening(domain, seed),
        limits(domain, seed),
        top(domain, seed),
        *forms_of_n(domain, seed),
        extremes(domain, seed),
    ]
    if domain.max_count:
        phases.append(spare_values(domain, seed))
    if small_instances(domain):
        phases.append(multisets(domain, seed))
    return phases + surveys(domain, seed)


def opening(domain: Domain, seed: int) -> Phase:
    """Gives the core, and in the midst of it a climb through every scale to the largest n.

    The core is every multiset to n = 3, and a few hard cases.
    """
    small = [x for x in small_instances(domain) if x.n <= CORE_UP_TO]
    tiny = [_multiset(domain, x, seed_of(seed, OPENING, x), disguised=False) for x in small]
    tiny = [recipe._replace(is_core=True) for recipe in tiny]
    n = domain.previous_size(tuning.CORE_N) or domain.smallest_n
    makers = hard_cases(domain) if n < tuning.COSTLY_N else hard_cases(domain)[2:4]
    hard = [Recipe(n, partial(make, n), is_core=True) for make in makers]
    rungs = {_middle_prime(scale) for scale in scales_of(domain)[1:-1]}
    climb = [
        _plain(domain, "uniform", size, seed_of(seed, OPENING, size))
        for size in sorted(rungs | {domain.largest_n})
    ]
    first = [recipe for recipe in tiny if recipe.n < CORE_UP_TO]
    return listed(OPENING, [*first, *hard, *climb, *tiny[len(first) :]])


def limits(domain: Domain, seed: int) -> Phase:
    """Gives every family, undisguised, at the largest prime and at the largest n.

    A slow solver may get no further than this, so each extreme n also comes once, early on.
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
    phase = listed("limits", recipes, on_both_builds=len(first) * len(sizes))
    return phase._replace(after=SCOUTING)


def forms_of_n(domain: Domain, seed: int) -> list[Phase]:
    """Gives each form of n as near to the top as it goes. If there are few n, the others follow.

    If there are many, each common form also comes at its least n, where it costs little.
    """
    forms, phase = largest_of_each_form(domain), partial(_one_of_each, domain, seed)
    sizes = list(
        islice(domain.sizes_between(1, domain.max_n, -1), tuning.MOST_SIZES_TO_TRY_ALL + 1)
    )
    if len(sizes) <= tuning.MOST_SIZES_TO_TRY_ALL:
        return [phase("every n", list(dict.fromkeys([*forms, *sizes])), after="limits")]
    cheap = least_of_common_forms(domain)
    return [phase("forms", forms, after="limits"), phase("common forms", cheap)]


def top(domain: Domain, seed: int) -> Phase:
    """Gives every family in the top tenth of the range of n. Every other n is a prime."""
    primes, tenth = top_primes(domain), top_tenth(domain)
    of_any_form = [n for n in largest_of_each_form(domain) if n in tenth]
    others = [[tenth[-1]], *([n] for n in extreme_sizes(domain)), of_any_form, of_any_form]
    turns = [sizes for other in others for sizes in (primes, other)]
    recipe = partial(_every_pair, domain, seed, "top", turns)
    return Phase("top", tuning.SHARES["top"], recipe, _sizes_in(turns), lap=0, after="limits")


def extremes(domain: Domain, seed: int) -> Phase:
    """Gives the ends of the range of values, and each family undisguised at a small prime.

    The families that are named for a path through the algorithm take it at a prime.
    """
    first = scales_of(domain)[0]
    recipes = list(at_the_ends(domain, seed, islice(domain.sizes_between(1, first.high), 4)))
    small = [n for n in map(_middle_prime, scales_of(domain)) if n <= tuning.CHEAP_N]
    for family, n in product(domain.problem.families, small[-1:]):
        recipes.append(_plain(domain, family, n, seed_of(seed, "extremes", family)))
    return listed("extremes", recipes)


def at_the_ends(domain: Domain, seed: int, sizes: Iterable[int]) -> Iterator[Recipe]:
    """Yields cases with values at each end of their range, where that is more than the residues."""
    for n, lift in product(sizes, EXTREME_LIFTS):
        if domain.value_range(n) != (0, n - 1):
            own_seed = seed_of(seed, "extremes", n, lift)
            yield Recipe(n, partial(lifted_case, domain, n, *lift, own_seed))


def spare_values(domain: Domain, seed: int) -> Phase:
    return listed("spare values", list(with_many_values(domain, seed_of(seed, "spare"))))


def whole_inputs(domain: Domain, seed: int) -> Phase:
    """Gives inputs of many cases, for a solver that takes several."""
    return listed("whole inputs", list(with_many_cases(domain, seed_of(seed, "whole"))))


def multisets(domain: Domain, seed: int) -> Phase:
    """Gives every multiset to n = 7, from where the core ends, and then each in new disguises."""
    small = small_instances(domain)
    start = sum(x.n <= CORE_UP_TO for x in small)
    recipe = partial(_nth_multiset, domain, seed, start)
    return Phase(
        "multisets", tuning.SHARES["multisets"], recipe, sorted({x.n for x in small}), lap=0
    )


def surveys(domain: Domain, seed: int) -> list[Phase]:
    scales = scales_of(domain)
    return [survey(domain, seed, x, tuning.SHARES["survey"] / len(scales)) for x in scales]


def survey(domain: Domain, seed: int, scale: Scale, share: float) -> Phase:
    """Gives every family at each kind of n of one scale, in disguise."""
    name, kinds = f"survey from {scale.low}", list(scale.kinds.values())
    recipe = partial(_every_pair, domain, seed, name, kinds)
    return Phase(name, share, recipe, _sizes_in(kinds), lap=len(domain.problem.families))


def seed_of(*origin: object) -> int:
    return int.from_bytes(blake2b(repr(origin).encode(), digest_size=8).digest())


def listed(name: str, recipes: list[Recipe], on_both_builds: float = math.inf) -> Phase:
    """Makes a phase of a list, whose first `on_both_builds` recipes also run sanitized."""
    recipes = [x._replace(on_both_builds=k < on_both_builds) for k, x in enumerate(recipes)]
    sizes = sorted({recipe.n for recipe in recipes})
    return Phase(name, tuning.SHARES[name], recipes.__getitem__, sizes, len(recipes), endless=False)


def _sizes_in(kinds: list[list[int]]) -> list[int]:
    return sorted({n for sizes in kinds for n in sizes})


def _middle_prime(scale: Scale) -> int:
    sizes = scale.kinds.get("prime", [scale.low])
    return sizes[len(sizes) // 2]


def _plain(domain: Domain, family: str, n: int, seed: int) -> Recipe:
    return Recipe(n, partial(plain_case, domain, family, n, seed))


def _every_pair(domain: Domain, seed: int, name: str, kinds: list[list[int]], place: int) -> Recipe:
    """Walks a Latin square: family and kind both change at every step, and no pair comes twice."""
    lap, row = divmod(place, len(domain.problem.families))
    family, sizes = list(domain.problem.families)[row], kinds[(lap + row) % len(kinds)]
    seed = seed_of(seed, name, family, lap)
    n = sizes[seed % len(sizes)]
    on_both_builds = lap == 0 and n <= tuning.CHEAP_N
    return Recipe(n, partial(make_case, domain, family, n, seed), on_both_builds)


def _one_of_each(domain: Domain, seed: int, name: str, sizes: list[int], after: str = "") -> Phase:
    recipe = partial(_nth_size, domain, seed_of(seed, name), sizes)
    phase = Phase(name, tuning.SHARES[name], recipe, sorted(sizes), lap=len(sizes), endless=False)
    return phase._replace(after=after, is_for_quick_solvers=True)


def _nth_size(domain: Domain, seed: int, sizes: list[int], place: int) -> Recipe:
    """Gives uniform residues, which take no shortcut and so go through every factor of n."""
    return _plain(domain, "uniform", sizes[place], seed + place)._replace(is_one_of_many=True)


def _nth_multiset(domain: Domain, seed: int, start: int, place: int) -> Recipe:
    lap, row = divmod(start + place, len(small := small_instances(domain)))
    return _multiset(domain, small[row], seed_of(seed, "multisets", lap, row), disguised=lap > 0)


def _multiset(domain: Domain, multiset: Instance, seed: int, *, disguised: bool) -> Recipe:
    return Recipe(multiset.n, partial(_multiset_case, domain, multiset, seed, disguised))


def _multiset_case(domain: Domain, multiset: Instance, seed: int, disguised: bool) -> Input:
    (n, residues, target), make = multiset, Maker(seed)
    if disguised:
        return Input(disguise(domain, n, residues, draw_style(make), make), EXHAUSTIVE)
    return Input(Instance(n, make.mix(domain.represent(n, residues)), target), EXHAUSTIVE)
