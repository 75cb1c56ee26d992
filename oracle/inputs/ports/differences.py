"""Families of differences for Lemma 2, and the whole inputs that lead a port to them.

Uniform input to Theorem 1 has small differences and meets a special case at once. These reach the
rest of the paper.
"""

from collections.abc import Sequence
from math import isqrt
from random import Random

from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance, subset_sum
from oracle.inputs.problems.families import Families
from oracle.inputs.problems.rows import Maker, Row

_BORROWED = (*subset_sum.PATHS, "uniform", "two-values", "skewed", "all-low")
FAMILIES = Families({name: subset_sum.FAMILIES[name] for name in _BORROWED})


@FAMILIES.named("spread-out")
def _spread_out(p: int, make: Maker) -> Row:
    """Differences whose first few multiples never collide. Late phases, pairing and packing."""
    differences = spread_out(p, make.choice((2, 3, 4, p.bit_length(), isqrt(p))), make)
    return [differences[k % len(differences)] for k in range(p - 1)]


@FAMILIES.named("long-and-short")
def _long_and_short(p: int, make: Maker) -> Row:
    """A long progression and single small multiples of its difference. Merges that gain little,
    and so cannot pay for much unmarking."""
    short = min(make.randint(1, isqrt(p)), p - 2)
    # At this length, all the short ones can be merged into it without Special Case I.
    room = max(1, p - 2 - short * (short + 3) // 2)
    long = min(make.choice((room, make.randint(room // 2 + 1, room))), p - 1 - short)
    row = [1] * long + list(range(2, short + 2)) + [p - 1] * (p - 1 - short - long)
    unit = make.choice((1, 1, p - 1, make.randrange(1, p)))
    return [difference * unit % p for difference in row]


def spread_out(p: int, k: int, rng: Random) -> list[int]:
    """Chooses differences greedily, so that their first k multiples are all different."""
    differences: list[int] = []
    taken: set[int] = set()
    for i in rng.sample(range(1, p), p - 1):
        multiples = range(i, i * min(k, p - 1) + 1, i)
        if not any(multiple % p in taken for multiple in multiples):
            taken.update(multiple % p for multiple in multiples)
            differences.append(i)
    return differences


def instance_with(domain: Domain, p: int, differences: Sequence[int], make: Maker) -> Instance:
    """Makes an instance on which Lemma 2 gets these differences, with some target."""
    _, residues, target = domain.problem.through_lemma_2().with_differences(p, differences, make)
    return domain.instance(p, make.mix(domain.represent(p, residues)), target)
