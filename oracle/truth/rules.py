"""The rules of each problem: what an instance is, and which answers solve it.

Every problem asks for some of the values, whose sum must be right modulo n.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

from oracle.truth.answers import outside, repeated, to_indices
from oracle.truth.arithmetic import is_prime
from oracle.truth.errors import WrongAnswer, brief, plural
from oracle.truth.integers import integer, integers


class Instance(NamedTuple):
    """The numbers of one case. The modulus is called n in every problem."""

    n: int
    values: Sequence[int]
    """A list, or for speed an `array("q")`."""
    target: int | None = None
    """Only subset-sum has one."""

    @property
    def head(self) -> tuple[int, ...]:
        """The numbers that stand before the values."""
        return (self.n,) if self.target is None else (self.n, self.target)

    @property
    def wanted_sum(self) -> int:
        return (self.target or 0) % self.n

    def arguments(self) -> tuple[Any, ...]:
        """Returns what a solver function is called with. It gets a list of its own."""
        return self.n, list(self.values), *self.head[1:]


class Rules(ABC):
    name: str
    parameters: tuple[str, ...] = ("n", "values")
    """The names of an instance's `arguments`."""
    least_n = 1
    least_residue = 0
    may_choose_nothing = False
    allows_spare = True
    """Whether a task may give more values than the theorem needs."""

    # Instances

    @abstractmethod
    def value_count(self, n: int) -> int:
        """Returns how many values the theorem needs. That is linear in n."""

    def allows_size(self, n: int) -> bool:
        return True

    def instance(self, *arguments: Any, spare: bool = False) -> Instance:
        """Makes an instance of a caller's arguments, or raises ValueError or TypeError."""
        if len(arguments) != len(self.parameters):
            raise TypeError(f"an instance of {self.name} is ({', '.join(self.parameters)})")
        parts: list[Any] = [
            integers(name, argument) if name == "values" else integer(name, argument)
            for name, argument in zip(self.parameters, arguments, strict=True)
        ]
        instance = Instance(*parts)
        if spare:
            self.require_enough(instance)
        else:
            self.require_well_formed(instance)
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
        """Works like `require_well_formed`, but allows spare values if the problem does."""
        self.require_well_formed(self.without_spare(instance) if self.allows_spare else instance)

    def without_spare(self, instance: Instance) -> Instance:
        """Keeps the first values only. They hold a solution, whatever follows them."""
        count = self.value_count(instance.n)
        if len(instance.values) == count:
            return instance
        return instance._replace(values=instance.values[:count])

    # Answers

    def chosen_count(self, n: int) -> int | None:
        """Returns how many values an answer must choose, or None if that is open."""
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
        wanted = self.chosen_count(n)
        if wanted is not None and count != wanted:
            raise WrongAnswer("count", f"{plural(count, 'value')} chosen, not {wanted}")
        if count == 0 and not self.may_choose_nothing:
            raise WrongAnswer("count", "0 values chosen, and at least one must be")

    def require_sum(self, instance: Instance, count: int, total: int) -> None:
        n, total, wanted = instance.n, total % instance.n, instance.wanted_sum
        if total != wanted:
            chosen = plural(count, "chosen value")
            raise WrongAnswer("sum", f"the sum of the {chosen} is {total} (mod {n}), not {wanted}")


class EgzRules(Rules):
    """Theorem 1: of 2n-1 integers, choose n whose sum n divides."""

    name = "egz"

    def value_count(self, n: int) -> int:
        return 2 * n - 1

    def chosen_count(self, n: int) -> int:
        return n


class SubsetSumRules(Rules):
    """Lemma 2: of p-1 residues other than 0, choose some that sum to a target modulo a prime p."""

    name = "subset-sum"
    parameters = ("p", "values", "target")
    least_n = 2
    least_residue = 1
    may_choose_nothing = True
    allows_spare = False

    def value_count(self, n: int) -> int:
        return n - 1

    def allows_size(self, n: int) -> bool:
        return is_prime(n)

    def require_well_formed(self, instance: Instance) -> None:
        p, values, _ = instance
        # The count comes first: it bounds p, and so the time that the test for a prime takes.
        if p >= 2:
            super().require_well_formed(instance)
        if not is_prime(p):
            raise ValueError(f"p must be prime, not {brief(p)}")
        for position, value in enumerate(values):
            if value % p == 0:
                raise ValueError(f"values[{position}] is 0 (mod {p}), which Lemma 2 excludes")


class ZeroSumRules(Rules):
    """Section 9: of n integers, choose at least one, so that n divides their sum."""

    name = "zero-sum"

    def value_count(self, n: int) -> int:
        return n
