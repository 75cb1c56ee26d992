"""A shape: an input that is written down once, for every n."""

from itertools import count, starmap
from math import gcd
from typing import NamedTuple

from oracle.inputs.problems.problem import Problem
from oracle.inputs.problems.rows import Maker, Row

SMALL = range(-6, 8)
"""A negative residue stands for one just below n."""
TURNS = 101


class Shape(NamedTuple):
    blocks: tuple[tuple[int, int], ...]
    """Each is a residue, and by how many its copies fall short of n."""
    rare: tuple[int, ...]
    target: int = 0
    turn: int = 0
    """All are multiplied by a unit near n * turn / TURNS. That keeps the solutions, and it puts
    the residues into one order at every large n, which need not be the order of their sizes."""

    def unit(self, n: int) -> int:
        return next(u for u in count(max(1, n * self.turn // TURNS)) if gcd(u, n) == 1)

    def copies(self, problem: Problem, n: int) -> dict[int, int]:
        """Counts the copies of each residue. At a tiny n, what does not fit is left out."""
        unit, room = self.unit(n), problem.value_count(n)
        copies: dict[int, int] = {}
        blocks = [(residue, max(0, n - short)) for residue, short in self.blocks]
        for residue, wanted in blocks + [(residue, 1) for residue in self.rare]:
            turned, taken = max(problem.least_residue, residue * unit % n), min(wanted, room)
            copies[turned], room = copies.get(turned, 0) + taken, room - taken
        return {residue: taken for residue, taken in copies.items() if taken}

    def residues(self, problem: Problem, n: int, make: Maker) -> Row:
        return make.join(*starmap(make.copies, self.copies(problem, n).items()))


def ways_to_fall_short(problem: Problem, rare: int) -> list[tuple[int, ...]]:
    """Lists how far the blocks may fall short of n, to leave room for so many rare values."""
    missing = rare - problem.value_count(0)
    if problem.values_per_n == 1:
        return [(missing,)]
    return [(short, missing - short) for short in range(1, missing)]
