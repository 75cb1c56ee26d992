"""The phases of the search for a port. They choose cases by the steps that these reach."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache, partial
from random import Random

from oracle import tuning
from oracle.inputs import catalogue
from oracle.inputs.catalogue import OPENING, Phase, listed, seed_of
from oracle.inputs.disguises import plain_case
from oracle.inputs.input import Input, Recipe
from oracle.inputs.ports.cases import case_of, families_of, small_cases
from oracle.inputs.ports.domain import PortDomain

RARE_STEPS = "rare steps"
Origin = tuple[int, str]
"""The n and the family of a case."""


def phases_for_a_port(domain: PortDomain, seed: int) -> list[Phase]:
    primes, families = domain.primes(), families_of(domain)
    if domain.piece:
        first = domain.previous_size(tuning.CORE_N) or primes[0]
        core = [_recipe(domain, x, first, seed)._replace(is_core=True) for x in families]
        largest = [_recipe(domain, family, primes[-1], seed) for family in families]
        phases = [listed(OPENING, core), listed("limits", largest)]
    else:
        # The phases with thousands of large n are for faults in answers, and are left to those.
        wanted = (catalogue.opening, catalogue.limits, catalogue.extremes, catalogue.multisets)
        phases = [make(domain, seed) for make in wanted] + catalogue.surveys(domain, seed)
    if small := _small_cases(domain):
        # A list of recipes would be sent to the worker again with each turn.
        recipe, sizes = partial(_nth_small_case, domain), sorted({case.n for case in small})
        share = tuning.SHARES["small states"]
        phases.append(Phase("small states", share, recipe, sizes, len(small), endless=False))
    if primes:
        recipe = partial(_at_some_prime, domain, seed, primes)
        share = tuning.SHARES["differences"]
        phases.append(Phase("differences", share, recipe, primes, lap=len(families)))
    return [phase for phase in phases if phase.sizes]


@lru_cache(maxsize=4)
def _small_cases(domain: PortDomain) -> list[Input]:
    return [case for p in domain.primes() for case in small_cases(domain, p)]


def _nth_small_case(domain: PortDomain, place: int) -> Recipe:
    return _small_cases(domain)[place].as_recipe()


def _recipe(domain: PortDomain, family: str, p: int, seed: int) -> Recipe:
    return Recipe(p, partial(case_of, domain, family, p, seed_of(seed, family, p)))


def _at_some_prime(domain: PortDomain, seed: int, primes: list[int], place: int) -> Recipe:
    """Gives each family in turn. Small primes cost less, so all decades are equally likely."""
    families, rng = families_of(domain), Random(seed_of(seed, "differences", place))
    # The small cases have a phase of their own.
    lowest = max(primes[0], min(tuning.EVERY_STATE_UP_TO, primes[-1]))
    size = lowest * (1.1 * primes[-1] / lowest) ** rng.random()
    p = primes[bisect_right(primes, size) - 1]
    recipe = _recipe(domain, families[place % len(families)], p, rng.getrandbits(64))
    return recipe._replace(is_one_of_many=True)


def rare_steps(domain: PortDomain, seed: int, shown: Mapping[str, Counter[Origin]]) -> Phase:
    """Makes the phase that draws more cases like those which have reached the rarest steps.

    It is made anew as transcripts come in.
    """
    families = {*families_of(domain), *(() if domain.piece else domain.problem.families)}
    origins: list[Origin] = []
    for counts in sorted(shown.values(), key=Counter.total)[: tuning.RAREST_STEPS]:
        cheapest = sorted(origin for origin in counts if origin[1] in families)
        origins += cheapest[: tuning.ORIGINS_OF_A_RARE_STEP]
    recipe = partial(_like_one_of, domain, seed, origins)
    return Phase(RARE_STEPS, tuning.SHARES[RARE_STEPS], recipe, sorted({n for n, _ in origins}), 0)


def _like_one_of(domain: PortDomain, seed: int, origins: list[Origin], place: int) -> Recipe:
    rng = Random(seed_of(seed, RARE_STEPS, place))
    n, family = rng.choice(origins)
    make = case_of if family in families_of(domain) else plain_case
    return Recipe(n, partial(make, domain, family, n, rng.getrandbits(64)), is_one_of_many=True)
