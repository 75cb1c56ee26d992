"""Every small instance, up to the order of its values."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb

from oracle.cases.domain import Domain
from oracle.instance import Instance, value_count

EXHAUSTIVE = "exhaustive"
"""Stands in place of a family's name."""
CORE_UP_TO = 3
_SMALL_UP_TO = 7


def multiset_count(problem: str, n: int) -> int:
    residues = n if problem == "egz" else n - 1
    return comb(value_count(problem, n) + residues - 1, residues - 1)


def instance_count(problem: str, n: int) -> int:
    """Lemma 2 has an instance for each multiset and each target."""
    return multiset_count(problem, n) * len(targets(problem, n))


def targets(problem: str, n: int) -> list[int | None]:
    return [None] if problem == "egz" else list(range(n))


def all_instances(problem: str, n: int) -> Iterator[Instance]:
    """As sorted residues, in lexicographic order."""
    residues = range(n) if problem == "egz" else range(1, n)
    for values in combinations_with_replacement(residues, value_count(problem, n)):
        for target in targets(problem, n):
            yield Instance(n, list(values), target)


@lru_cache(maxsize=4)
def small_instances(domain: Domain) -> list[Instance]:
    """Every multiset to n = 7 of the residues that the domain has values for."""
    instances = []
    for n in filter(domain.allows_size, range(1, _SMALL_UP_TO + 1)):
        low, high = domain.value_range(n)
        allowed = {value % n for value in range(low, min(high + 1, low + n))}
        instances += [x for x in all_instances(domain.problem, n) if allowed.issuperset(x.values)]
    return instances
