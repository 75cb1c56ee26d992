"""The inputs that a solver claims to handle."""

from dataclasses import dataclass
from typing import Any

from oracle.arithmetic import is_prime
from oracle.errors import InputError, brief
from oracle.formats.limits import MAX_DIGITS, MAX_N
from oracle.integers import integer
from oracle.problems import EGZ, Instance, Problem


@dataclass(frozen=True)
class Domain:
    """Without `min_value` and `max_value`, the values are the residues 0 to n-1."""

    problem: Problem = EGZ
    min_n: int = 1
    max_n: int = 100_000
    primes_only: bool = False
    min_value: int | None = None
    max_value: int | None = None

    def __post_init__(self) -> None:
        for name in ("min_n", "max_n", "min_value", "max_value"):
            if getattr(self, name) is not None or name.endswith("_n"):
                object.__setattr__(self, name, integer(name, getattr(self, name)))
        if not 1 <= self.min_n <= self.max_n <= MAX_N:
            found = f"{brief(self.min_n)} and {brief(self.max_n)}"
            raise InputError(f"need 1 <= min-n <= max-n <= {MAX_N}, found {found}")
        low, high = self.value_range(1)
        if max(abs(low), abs(high)) >= 10**MAX_DIGITS:
            raise InputError(f"min-value and max-value may have at most {MAX_DIGITS} digits")
        if low > high:
            raise InputError(f"min-value {brief(low)} is above max-value {brief(high)}")
        if self.value_range(2) == (0, 0) and self.problem.least_residue > 0:
            raise InputError(f"{self.problem.name} needs values other than 0")
        if self.next_size(self.min_n) is None:
            raise InputError(f"there is no usable prime from {self.min_n} to {self.max_n}")

    def as_options(self) -> dict[str, Any]:
        """As keywords of `oracle.judge`."""
        return {**vars(self), "problem": self.problem.name}

    def value_range(self, n: int) -> tuple[int, int]:
        low = self.min_value or 0
        return low, max(low, 0) + n - 1 if self.max_value is None else self.max_value

    def allows_size(self, n: int) -> bool:
        if not self.min_n <= n <= self.max_n:
            return False
        if not self.problem.allows_size(n) or (self.primes_only and not is_prime(n)):
            return False
        low, high = self.value_range(n)
        return low < high or low % n >= self.problem.least_residue

    def next_size(self, n: int) -> int | None:
        """The least allowed size that is n or more."""
        return next(filter(self.allows_size, range(max(n, self.min_n), self.max_n + 1)), None)

    def previous_size(self, n: int) -> int | None:
        """The greatest allowed size that is n or less."""
        return next(filter(self.allows_size, range(min(n, self.max_n), self.min_n - 1, -1)), None)

    def contains(self, instance: Instance) -> bool:
        n, values, _ = instance
        low, high = self.value_range(n)
        in_range = self.allows_size(n) and low <= min(values) and max(values) <= high
        return in_range and self.usable(n, values) == values

    def represent(self, n: int, residues: list[int], start: int = 0) -> list[int]:
        """The residues as allowed values, from the n in a row that lie closest to `start` on.

        A range of fewer than n values lacks some residues. Those are folded into it.
        """
        low, high = self.value_range(n)
        start = max(low, min(start, high - n + 1))
        values = [start + (residue - start) % n for residue in residues]
        if high - low + 1 >= n:
            return values
        return self.usable(n, [v if v <= high else low + v % (high - low + 1) for v in values])

    def usable(self, n: int, values: list[int]) -> list[int]:
        """With a neighbour in place of each value whose residue the problem excludes."""
        least, high = self.problem.least_residue, self.value_range(n)[1]
        if not least:
            return values
        return [v if v % n >= least else v + 1 if v < high else v - 1 for v in values]

    def instance(self, n: int, values: list[int], number: int | None) -> Instance:
        """From values that are in range. Any number will do for the target."""
        return Instance(n, self.usable(n, values), self.problem.target_from(n, number))
