"""From the slowest cases so far to ones that may be slower still."""

from collections.abc import Iterable, Mapping
from functools import partial
from statistics import median_low
from typing import NamedTuple, TypeVar

from oracle import tuning
from oracle.inputs.catalogue import Phase, seed_of
from oracle.inputs.coverage import Tally
from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.factors import further_from
from oracle.inputs.input import Recipe
from oracle.inputs.sizes import top_tenth

SLOWNESS = "slowness"
Key = TypeVar("Key")


class Move(NamedTuple):
    n: int
    family: str
    seed: int | None = None
    """The seed of the slow case, so that its shape comes along to the new n."""


def far_slower(seconds: Mapping[Key, float], usual_among: Iterable[float]) -> list[Key]:
    """Lists the few that took far longer than the median of some times, the slowest first."""
    usual = median_low(list(usual_among) or [0])
    slow = [key for key in seconds if seconds[key] > tuning.SLOW_FACTOR * usual]
    return sorted(slow, key=lambda key: -seconds[key])[: tuning.MOST_SLOW_CASES]


def slowest_of(tally: Tally, domain: Domain) -> list[tuple[int, str]]:
    """Lists the slow pairs of n and family in the upper half of the range of n."""
    tenth, families = top_tenth(domain), domain.problem.families
    seconds = {(n, x): tally.mean_seconds((n, x)) for n, x in tally.runs if x in families}
    in_the_upper_half = {(n, x): time for (n, x), time in seconds.items() if 2 * n > tenth[-1]}
    return far_slower(in_the_upper_half, (time for (n, _), time in seconds.items() if n in tenth))


def moves_from(tally: Tally, domain: Domain) -> list[Move]:
    """Lists the same shape at other n, then other shapes at the same n, and then the slowest."""
    slowest, untried = slowest_of(tally, domain), []
    for n, family in slowest[:1]:
        seed, families = tally.slowest_seeds[n, family], domain.problem.families_at_the_limit
        untried += [Move(m, family, seed) for m in further_from(domain, n)]
        untried += [Move(n, other) for other in (*families, *domain.problem.families)]
    untried = [move for move in dict.fromkeys(untried) if (move.n, move.family) not in tally.runs]
    return [*untried, *(Move(*key) for key in slowest)]


def slowness(domain: Domain, seed: int, tally: Tally, limit: float, start: int) -> Phase:
    """Makes the phase that follows slow cases, with its first move at the place `start`.

    It is made anew as times come in. The nearer the solver has come to the time limit, the
    larger is its share.
    """
    moves = moves_from(tally, domain)
    share = tuning.SHARES[SLOWNESS] + min(1, tally.slowest.seconds / limit)
    recipe = partial(_recipe, domain, seed, moves, start)
    return Phase(SLOWNESS, share, recipe, sorted({move.n for move in moves}), lap=0)


def _recipe(domain: Domain, seed: int, moves: list[Move], start: int, place: int) -> Recipe:
    n, family, own_seed = moves[(place - start) % len(moves)]
    seed = seed_of(seed, SLOWNESS, place) if own_seed is None else own_seed
    make = make_case if own_seed is None and place % 2 else plain_case
    return Recipe(n, partial(make, domain, family, n, seed))
