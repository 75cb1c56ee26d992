"""Every small instance, up to the order of its values."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import comb

from oracle.instance import Instance, value_count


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
