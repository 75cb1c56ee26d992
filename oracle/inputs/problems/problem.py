"""A problem as the search sees it: its rules, its families of hard inputs, and a right answer."""

from abc import abstractmethod
from collections.abc import Sequence
from random import Random

from oracle.inputs.problems.families import Families
from oracle.inputs.problems.rows import Maker, Row
from oracle.truth.answers import FORMATS
from oracle.truth.errors import InputError
from oracle.truth.rules import Instance, Rules


class Problem(Rules):
    formats: tuple[str, ...] = FORMATS
    """Those in which every instance has an answer."""
    shift_keeps_solutions = False
    """Adding one number to every value. Multiplying all by a unit keeps them in any problem."""
    families: Families
    easy_families: tuple[str, ...]
    """With repeated values, so that an answer is seldom right in two formats."""
    hard_families: tuple[str, ...]
    """Those on which a search blows up or a shortcut goes wrong, the hardest first."""
    families_at_the_limit: tuple[str, ...]
    """Those that meet the largest n first, the most telling at their head."""
    families_for_composites: tuple[str, ...] = ()
    """Those that show little at a prime."""
    families_for_primes: tuple[str, ...] = ()
    """Those that take the path that they are named for only at a prime."""
    families_in_order: tuple[str, ...] = ()
    """Those that a shuffle spoils."""
    vector_sizes: tuple[int, ...]

    @property
    def values_per_n(self) -> int:
        return self.value_count(1) - self.value_count(0)

    def through_lemma_2(self) -> "SolvedByLemma2":
        """Returns this problem, or raises InputError if the paper needs no Lemma 2 for it."""
        if not isinstance(self, SolvedByLemma2):
            raise InputError(f"the problem {self.name} has no transcripts")
        return self

    def largest_size_for(self, count: int) -> int:
        """Returns the largest n for which so many values are enough."""
        return (count - self.value_count(0)) // self.values_per_n

    def tight(self, n: int, unit: int) -> Instance:
        """Makes residues with one solution, which takes both the first value and the last."""
        values = [unit % n] * self.value_count(n)
        return Instance(n, values, self.target_from(n, sum(values)))

    def targets(self, n: int) -> Sequence[int | None]:
        return [None]

    def target_from(self, n: int, number: int | None) -> int | None:
        """Returns the target that any number stands for."""
        targets = self.targets(n)
        return targets[(number or 0) % len(targets)]

    def draw_target(self, n: int, values: Sequence[int], rng: Random, aim: int = 0) -> int | None:
        """Draws a target. `aim` is the one that the values were made for, or 0."""
        return None

    def hard_target(self, n: int, values: Sequence[int], rng: Random) -> int | None:
        """Draws a target that is hard to reach, for a test of a package."""
        return None

    @abstractmethod
    def ground_truth(self, instance: Instance) -> list[int] | None:
        """Finds a solution by dynamic programming, for small n."""

    @abstractmethod
    def solve(self, instance: Instance, make: Maker) -> Row:
        """Finds the indices of a solution, at any n. No verdict rests on it."""

    # A problem has no state, so a copy in another process is the same problem.

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(self.name)


class SolvedByLemma2(Problem):
    """A problem whose runs have the steps that a transcript records."""

    @abstractmethod
    def with_differences(self, p: int, differences: Sequence[int], make: Maker) -> Instance:
        """Makes residues from which Lemma 2 gets these differences."""
