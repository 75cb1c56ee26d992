"""How far the solutions of a shape lie from where cheats look for them.

A choice is a tuple that says how many it takes of each residue. So the work here does not grow
with n, and what is said of a shape at a small n can be checked again at the largest.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate, product
from math import gcd, prod
from typing import NamedTuple

from oracle.inputs.problems.problem import Problem

Choice = tuple[int, ...]
Span = tuple[int, int]
"""A start among the sorted residues, and a size."""
LOW, BETWEEN, MIDDLE, HIGH = "low", "between", "middle", "high"
_PLACES = (LOW, BETWEEN, MIDDLE, BETWEEN, HIGH)
"""By the fifth of the highest block that a solution takes. Chance takes half of it."""
_MOST_RARE_CHOICES = 1024


class Hardness(NamedTuple):
    """Each number counts values that have to be put in or taken out, for the nearest solution."""

    places: frozenset[str]
    from_a_window: int
    """A window is a stretch of the sorted residues, and may go round the end."""
    rare_from_a_window: int
    """The rare ones alone. A few random swaps mix the blocks, and hardly ever meet a rare value."""
    from_an_end: int
    """From a window that has the lowest residue or the highest, and does not go round."""
    rare_from_a_block: int
    """From a choice that has none of the rare values, or all of them."""
    from_nothing: int


class Runs:
    """An input with one or two blocks, as its residues in rising order and their copies."""

    def __init__(self, problem: Problem, n: int, copies: Mapping[int, int], target: int) -> None:
        self.problem, self.n, self.target = problem, n, target
        self.residues = sorted(copies)
        self.copies = [copies[residue] for residue in self.residues]
        self.blocks = [k for k, copies in enumerate(self.copies) if 2 * copies > n]
        self.rare = [k for k in range(len(copies)) if k not in self.blocks]
        self.size = problem.chosen_count(n)

    @property
    def is_a_shape(self) -> bool:
        is_small = prod(self.copies[k] + 1 for k in self.rare) <= _MOST_RARE_CHOICES
        return is_small and len(self.blocks) == (2 if self.size else 1)

    def solutions(self) -> Iterator[Choice]:
        """Finds all. For each choice of rare values, a congruence settles the highest block."""
        n, low, high = self.n, self.blocks[0], self.blocks[-1]
        step = self.residues[high] - (0 if low == high else self.residues[low])
        common = gcd(step, n)
        period, inverse = n // common, pow(step // common, -1, n // common)
        ranges = [range(1 if k in self.blocks else c + 1) for k, c in enumerate(self.copies)]
        for rare in product(*ranges):
            choice = list(rare)
            choice[low] = rest = self.size - sum(rare) if self.size else 0
            lack = self.target - sum(map(prod, zip(choice, self.residues, strict=True)))
            first = lack // common * inverse % period
            for taken in () if lack % common else range(first, self.copies[high] + 1, period):
                choice[low], choice[high] = rest - taken, taken
                is_enough = any(choice) or self.problem.may_choose_nothing
                if is_enough and 0 <= choice[low] <= self.copies[low]:
                    yield tuple(choice)

    def places(self, solutions: list[Choice]) -> frozenset[str]:
        high = self.blocks[-1]
        return frozenset(_PLACES[5 * x[high] // (self.copies[high] + 1)] for x in solutions)

    def hardness(self) -> Hardness:
        solutions, total = list(self.solutions()), sum(self.copies)
        all_rare = sum(self.copies[k] for k in self.rare)
        taken = [sum(solution[k] for k in self.rare) for solution in solutions]
        windows = self._windows()
        at_an_end = {(start, size) for start, size in windows if start in (0, total - size)}
        return Hardness(
            self.places(solutions),
            *self._distances(solutions, windows),
            from_an_end=self._distances(solutions, at_an_end)[0],
            rare_from_a_block=min(min(count, all_rare - count) for count in taken),
            from_nothing=min(map(sum, solutions)),
        )

    def _windows(self) -> set[Span]:
        """Finds the windows that start or stop at a rare value. The others lie between these."""
        starts = [0, *accumulate(self.copies)]
        edges = {starts[k] + copy for k in self.rare for copy in range(self.copies[k])}
        total, edges = starts[-1], edges | set(starts[:-1])
        if self.size:
            near = product(edges, (0, self.size), (-1, 0, 1))
            return {((edge - back + k) % total, self.size) for edge, back, k in near}
        spans = {(start, (stop - start) % total) for start, stop in product(edges, repeat=2)}
        return spans | {(start, total) for start in edges}

    def _distances(self, solutions: list[Choice], windows: set[Span]) -> tuple[int, int]:
        """Returns the least distance in all values, and the least in the rare ones."""
        high, of_the_block = self.blocks[-1], defaultdict(list)
        for choice in map(self._choice_in, windows):
            of_the_block[tuple(choice[k] for k in self.rare)].append(choice[high])
        distances = []
        for solution, (rare, taken) in product(solutions, of_the_block.items()):
            changes = [solution[k] - count for k, count in zip(self.rare, rare, strict=True)]
            in_rare = sum(map(abs, changes))
            in_high = solution[high] - min(max(solution[high], min(taken)), max(taken))
            # Where the size is fixed, the lower block makes up for the other changes.
            in_low = in_high + sum(changes) if self.size else 0
            distances.append((in_rare + abs(in_high) + abs(in_low), in_rare))
        in_all, in_rare_alone = zip(*distances, strict=True)
        return min(in_all), min(in_rare_alone)

    def _choice_in(self, window: Span) -> Choice:
        (start, size), (*starts, total) = window, accumulate(self.copies, initial=0)

        def before(place: int, k: int) -> int:
            return min(max(place - starts[k], 0), self.copies[k])

        stop, runs = start + size, range(len(starts))
        return tuple(before(stop, k) - before(start, k) + before(stop - total, k) for k in runs)
