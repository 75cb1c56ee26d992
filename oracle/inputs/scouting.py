"""Times every family at a small prime, so that those which grow fastest meet the largest first."""

from functools import partial

from oracle import tuning
from oracle.inputs.catalogue import SCOUTING, Phase, listed, seed_of
from oracle.inputs.coverage import Tally
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Recipe
from oracle.inputs.sizes import limit_sizes
from oracle.inputs.slowness import far_slower
from oracle.truth.arithmetic import is_prime

FASTEST_GROWING = "fastest growing"


def scouting(domain: Domain, seed: int) -> Phase | None:
    """Makes the phase, unless the largest cases are so small that all of them will run."""
    sizes = domain.sizes_between(
        tuning.LEAST_N_FOR_SCOUTS, domain.largest_n // tuning.SCOUTS_ARE_SMALLER, -1
    )
    n = next(filter(is_prime, sizes), None)
    if n is None:
        return None
    return listed(SCOUTING, _recipes(domain, seed, list(domain.problem.families), n), 0)


def fastest_growing(domain: Domain, seed: int, tally: Tally, small_n: int) -> Phase | None:
    """Takes the slowest scouts to the largest prime. It is None until all the scouts have run.

    At a tiny n all families take the same time, so the slowest here have grown the fastest.
    """
    families = domain.problem.families
    if any((small_n, family) not in tally.runs for family in families):
        return None
    seconds = {family: tally.mean_seconds((small_n, family)) for family in families}
    slowest = far_slower(seconds, seconds.values())
    return listed(FASTEST_GROWING, _recipes(domain, seed, slowest, limit_sizes(domain)[0]), 0)


def _recipes(domain: Domain, seed: int, families: list[str], n: int) -> list[Recipe]:
    """Makes a case of each family, with the same seed at both sizes and so with one shape."""
    makers = (partial(plain_case, domain, x, n, seed_of(seed, SCOUTING, x)) for x in families)
    return [Recipe(n, make, is_whole=True, is_one_of_many=True) for make in makers]
