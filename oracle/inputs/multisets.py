"""Every small instance, up to the order of its values."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb

from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance, Problem

EXHAUSTIVE = "exhaustive"
"""Stands in place of a family's name."""
CORE_UP_TO = 3
_SMALL_UP_TO = 7


def multiset_count(problem: Problem, n: int) -> int:
    residues = n - problem.least_residue
    return comb(problem.value_count(n) + residues - 1, residues - 1)


def instance_count(problem: Problem, n: int) -> int:
    """Counts the instances: there is one for each multiset and each target."""
    return multiset_count(problem, n) * len(problem.targets(n))


def all_instances(problem: Problem, n: int) -> Iterator[Instance]:
    """Yields each instance with sorted residues, in lexicographic order."""
    residues = range(problem.least_residue, n)
    for values in combinations_with_replacement(residues, problem.value_count(n)):
        for target in problem.targets(n):
            yield Instance(n, list(values), target)


@lru_cache(maxsize=4)
def small_instances(domain: Domain) -> list[Instance]:
    """Lists every multiset to n = 7 of the residues that the domain has values for."""
    instances = []
    for n in filter(domain.allows_size, range(1, _SMALL_UP_TO + 1)):
        low, high = domain.value_range(n)
        allowed = {value % n for value in range(low, min(high + 1, low + n))}
        instances += [x for x in all_instances(domain.problem, n) if allowed.issuperset(x.values)]
    return instances
