"""What every problem is: choose some of the values, so that their sum is right modulo n."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from random import Random
from typing import Any, NamedTuple

from oracle.answers import outside, repeated, to_indices
from oracle.errors import WrongAnswer, brief, plural
from oracle.integers import integer, integers
from oracle.problems.families import Families
from oracle.problems.rows import Maker, Row


class Instance(NamedTuple):
    """The modulus is called n in every problem. Only some problems have a target."""

    n: int
    values: Sequence[int]
    """A list, or for speed an `array("q")`."""
    target: int | None = None

    @property
    def head(self) -> tuple[int, ...]:
        """The numbers that stand before the values."""
        return (self.n,) if self.target is None else (self.n, self.target)

    @property
    def wanted_sum(self) -> int:
        return (self.target or 0) % self.n

    def arguments(self) -> tuple[Any, ...]:
        """What a solver function is called with. It gets a list of its own."""
        return self.n, list(self.values), *self.head[1:]


class Problem(ABC):
    name: str
    parameters: tuple[str, ...] = ("n", "values")
    """The names of an instance's `arguments`."""
    least_n = 1
    least_residue = 0
    may_choose_nothing = False
    allows_spare = True
    """A task may give more values than the theorem needs."""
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

    # Instances

    @abstractmethod
    def value_count(self, n: int) -> int:
        """The least that the theorem needs. It is linear in n."""

    def largest_size_for(self, count: int) -> int:
        """The largest n for which so many values are enough."""
        return (count - self.value_count(0)) // (self.value_count(1) - self.value_count(0))

    def without_spare(self, instance: Instance) -> Instance:
        """Its first values, which hold a solution whatever follows them."""
        count = self.value_count(instance.n)
        if len(instance.values) == count:
            return instance
        return instance._replace(values=instance.values[:count])

    def tight(self, n: int, unit: int) -> Instance:
        """Residues with one solution, which takes both the first value and the last."""
        values = [unit % n] * self.value_count(n)
        return Instance(n, values, self.target_from(n, sum(values)))

    def allows_size(self, n: int) -> bool:
        return True

    def instance(self, *arguments: Any, spare: bool = False) -> Instance:
        """From a caller's arguments. Raises ValueError or TypeError if they make none."""
        if len(arguments) != len(self.parameters):
            raise TypeError(f"an instance of {self.name} is ({', '.join(self.parameters)})")
        parts: list[Any] = [
            (integers if name == "values" else integer)(name, argument)
            for name, argument in zip(self.parameters, arguments, strict=True)
        ]
        require = self.require_enough if spare else self.require_well_formed
        require(instance := Instance(*parts))
        return instance

    def require_well_formed(self, instance: Instance) -> None:
        n, letter, found = instance.n, self.parameters[0], len(instance.values)
        if n < self.least_n:
            raise ValueError(f"{letter} must be at least {self.least_n}, not {brief(n)}")
        if found != (wanted := self.value_count(n)):
            raise ValueError(
                f"{letter} = {brief(n)} needs {plural(wanted, 'value')}, found {found}"
            )

    def require_enough(self, instance: Instance) -> None:
        """As `require_well_formed`, but there may be spare values if the problem allows any."""
        self.require_well_formed(self.without_spare(instance) if self.allows_spare else instance)

    def targets(self, n: int) -> Sequence[int | None]:
        return [None]

    def target_from(self, n: int, number: int | None) -> int | None:
        """The target that any number stands for."""
        targets = self.targets(n)
        return targets[(number or 0) % len(targets)]

    def draw_target(self, n: int, values: Sequence[int], rng: Random, aim: int = 0) -> int | None:
        """`aim` is the one that the values were made for, or 0."""
        return None

    def hard_target(self, n: int, values: Sequence[int], rng: Random) -> int | None:
        """For a test that has to earn its place."""
        return None

    # Answers

    def chosen_count(self, n: int) -> int | None:
        """How many values an answer chooses, if that is fixed."""
        return None

    def check(self, instance: Instance, written: Any, answer: str) -> None:
        """Raises WrongAnswer unless `written`, in the format `answer`, solves the instance."""
        n, values, _ = instance
        indices = to_indices(values, written, answer)
        self.require_count(n, len(indices))

        first = 1 if answer == "indices1" else 0
        size, total = len(values), 0
        unused = [True] * size
        for i in indices:
            if i < 0 or i >= size:
                raise outside(i + first, size, first)
            if not unused[i]:
                raise repeated(i + first)
            unused[i] = False
            total += values[i]
        self.require_sum(instance, len(indices), total)

    def require_count(self, n: int, count: int) -> None:
        if (wanted := self.chosen_count(n)) not in (None, count):
            raise WrongAnswer("count", f"{plural(count, 'value')} chosen, not {wanted}")
        if not count and not self.may_choose_nothing:
            raise WrongAnswer("count", "0 values chosen, and at least one must be")

    def require_sum(self, instance: Instance, count: int, total: int) -> None:
        n, total, wanted = instance.n, total % instance.n, instance.wanted_sum
        if total != wanted:
            chosen = plural(count, "chosen value")
            raise WrongAnswer("sum", f"the sum of the {chosen} is {total} (mod {n}), not {wanted}")

    @abstractmethod
    def ground_truth(self, instance: Instance) -> list[int] | None:
        """A solution by dynamic programming, for small n."""

    @abstractmethod
    def solve(self, instance: Instance, make: Maker) -> Row:
        """The indices of a solution, at any n. No verdict rests on it."""

    # A problem has no state, so a copy in another process is the same problem.

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(self.name)
