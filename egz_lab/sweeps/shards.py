"""Numbered stretches of the multisets of one size, in lexicographic order.

A shard starts at the multiset of a given rank, and steps from one to the next until it meets
the first of the next shard or runs out. So the total is counted by walking, and comparing it
with the binomial formula is a real check.
"""

from collections.abc import Iterator
from math import comb
from random import Random
from typing import NamedTuple

from oracle.inputs.input import Input
from oracle.inputs.multisets import multiset_count
from oracle.inputs.problems import Instance, Problem

INSTANCES_PER_SHARD = 20_000
"""Part of the stored format: shards on disk are numbered by it."""


class Shard(NamedTuple):
    problem: Problem
    n: int
    number: int

    def cases(self, lowest_value: int = 0) -> Iterator[Input]:
        """The values are the n in a row from `lowest_value` on."""
        problem, n, number = self
        length, lowest = problem.value_count(n), problem.least_residue
        step = _multisets_per_shard(problem, n)
        values = unrank(number * step, length, lowest, n)
        end = unrank((number + 1) * step, length, lowest, n)
        # Sorted input would hide a solver that loses track of where its values came from.
        order = Random(number).sample(range(length), length)
        while values is not None and values != end:
            lifted = [lowest_value + (values[k] - lowest_value) % n for k in order]
            for target in problem.targets(n):
                yield Input(Instance(n, lifted, target), "sweep")
            values = successor(values, n)

    def size(self) -> int:
        """How many instances it has, by the formula."""
        problem, n, number = self
        step = _multisets_per_shard(problem, n)
        return min(step, multiset_count(problem, n) - number * step) * len(problem.targets(n))


def shard_count(problem: Problem, n: int) -> int:
    return -(-multiset_count(problem, n) // _multisets_per_shard(problem, n))


def _multisets_per_shard(problem: Problem, n: int) -> int:
    return INSTANCES_PER_SHARD // len(problem.targets(n))


def unrank(rank: int, length: int, lowest: int, n: int) -> list[int] | None:
    """The sorted list of that rank, with entries from `lowest` to n-1. None past the last."""
    values: list[int] = []
    value = lowest
    while len(values) < length:
        if value == n:
            return None
        rest = length - len(values) - 1
        starting_with_value = comb(rest + n - value - 1, rest)
        if rank < starting_with_value:
            values.append(value)
        else:
            rank -= starting_with_value
            value += 1
    return values


def successor(values: list[int], n: int) -> list[int] | None:
    for position in reversed(range(len(values))):
        if values[position] < n - 1:
            return values[:position] + [values[position] + 1] * (len(values) - position)
    return None
