"""The cases for a port at one prime. The search and shrinking both take theirs from here."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations_with_replacement, count, cycle
from random import Random

from oracle import tuning
from oracle.inputs.input import Input
from oracle.inputs.ports.differences import FAMILIES, instance_with
from oracle.inputs.ports.domain import PortDomain, as_instance
from oracle.inputs.ports.states import small_states, state_like
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker

EVERY_SMALL_ONE = "every small one"
"""Stands in place of a family's name."""
OF_LEMMA_2 = "differences: "
_TARGETS_OF_A_SMALL_ROW = 3


def families_of(domain: PortDomain) -> list[str]:
    """Names the families. In a whole run, they must differ from those of the problem itself."""
    return [name if domain.piece else OF_LEMMA_2 + name for name in FAMILIES]


def case_of(domain: PortDomain, family: str, p: int, seed: int) -> Input:
    make = Maker(seed)
    row = FAMILIES[family.removeprefix(OF_LEMMA_2)](p, make)
    if domain.piece:
        return Input(as_instance(state_like(domain, p, row, make)), family)
    return Input(instance_with(domain, p, row, make), family)


@lru_cache(maxsize=16)
def small_cases(domain: PortDomain, p: int) -> list[Input]:
    """Lists every small state, or every multiset of differences, if p is small.

    They are shuffled, so that a search which ends early has seen a fair sample.
    """
    if p > tuning.EVERY_STATE_UP_TO:
        return []
    instances: Iterator[Instance]
    if domain.piece:
        instances = filter(domain.contains, map(as_instance, small_states(domain.piece, p)))
    else:
        make, rows = Maker(p), list(combinations_with_replacement(range(1, p), p - 1))
        instances = (instance_with(domain, p, x, make) for x in rows * _TARGETS_OF_A_SMALL_ROW)
    cases = [Input(instance, EVERY_SMALL_ONE) for instance in instances]
    return Random(p).sample(cases, len(cases))


def cases_at(domain: PortDomain, p: int) -> Iterator[Input]:
    """Yields every small case if there are any, and else cases of each family without end."""
    if small := small_cases(domain, p):
        return iter(small)
    families = cycle(families_of(domain))
    return (case_of(domain, family, p, seed) for seed, family in zip(count(), families))
