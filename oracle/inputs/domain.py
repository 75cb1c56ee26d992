"""The inputs that a solver claims to handle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Any

from oracle.inputs.amounts import limit_from, sizes_from
from oracle.inputs.ceilings import MAX_DIGITS, MAX_N
from oracle.inputs.problems import EGZ, Instance, Problem
from oracle.inputs.problems.rows import Row, each
from oracle.truth.arithmetic import is_prime
from oracle.truth.errors import InputError, brief

_COUNTS = ("max_count", "max_cases_per_input", "max_total_n")
_POWERS_OF_TWO = tuple(1 << bits for bits in range(MAX_N.bit_length()))


@dataclass(frozen=True)
class Domain:
    """Without `min_value` and `max_value`, the values are the residues 0 to n-1."""

    problem: Problem = EGZ
    min_n: int = 1
    max_n: int = 100_000
    primes_only: bool = False
    min_value: int | None = None
    max_value: int | None = None
    sizes: str | tuple[int, ...] = "all"
    max_count: int | None = None
    """With it, a case has any number of values from what the theorem needs up to this."""
    max_cases_per_input: int | None = None
    max_total_n: int | None = None
    """The sum of n over the cases of one input."""

    def __post_init__(self) -> None:
        for name in ("min_n", "max_n", "min_value", "max_value", *_COUNTS):
            if getattr(self, name) is not None or name in ("min_n", "max_n"):
                object.__setattr__(self, name, limit_from(name, getattr(self, name)))
        object.__setattr__(self, "sizes", sizes_from(self.sizes))
        if not 1 <= self.min_n <= self.max_n <= MAX_N:
            found = f"{brief(self.min_n)} and {brief(self.max_n)}"
            raise InputError(f"need 1 <= min-n <= max-n <= {MAX_N}, found {found}")
        self._take_in_the_counts()
        low, high = self.value_range(1)
        if max(abs(low), abs(high)) >= 10**MAX_DIGITS:
            raise InputError(f"min-value and max-value may have at most {MAX_DIGITS} digits")
        if low > high:
            raise InputError(f"min-value {brief(low)} is above max-value {brief(high)}")
        if self.value_range(2) == (0, 0) and self.problem.least_residue > 0:
            raise InputError(f"{self.problem.name} needs values other than 0")
        if self.next_size(self.min_n) is None:
            wanted = "prime" if self.listed_sizes is None else "n among the sizes"
            raise InputError(f"there is no usable {wanted} from {self.min_n} to {self.max_n}")

    def _take_in_the_counts(self) -> None:
        """Lowers max_n to what the limits on the count and on the sum of n allow."""
        if self.max_count is not None and not self.problem.allows_spare:
            raise InputError(f"{self.problem.name} has no spare values, and so no max-count")
        least = self.problem.value_count(self.min_n), 1, self.min_n
        for name, needed in zip(_COUNTS, least, strict=True):
            if (limit := getattr(self, name)) is not None and limit < needed:
                flag = name.replace("_", "-")
                raise InputError(f"{flag} must be at least {needed}, not {brief(limit)}")
        by_count = self.max_count and self.problem.largest_size_for(self.max_count)
        object.__setattr__(
            self, "max_n", min(filter(None, (self.max_n, by_count, self.max_total_n)))
        )

    def as_options(self) -> dict[str, Any]:
        """Returns the limits as keywords of `oracle.judge`."""
        limits = {field.name: getattr(self, field.name) for field in fields(Domain)}
        stated = {name: x for name, x in limits.items() if x is not None or name not in _COUNTS}
        return {**stated, "problem": self.problem.name}

    def counts(self, n: int) -> range:
        """Returns how many values a case of this size may have."""
        least = self.problem.value_count(n)
        return range(least, max(least, self.max_count or 0) + 1)

    @property
    def most_cases(self) -> int | None:
        """The most cases in one input, if either limit on a whole input is stated."""
        by_total = self.max_total_n and self.max_total_n // self.smallest_n
        return min(filter(None, (self.max_cases_per_input, by_total)), default=None)

    def allows_together(self, sizes: Sequence[int]) -> bool:
        """Whether one input may hold cases with these n."""
        are_few = len(sizes) <= (self.max_cases_per_input or len(sizes))
        return are_few and (self.max_total_n is None or sum(sizes) <= self.max_total_n)

    def value_range(self, n: int) -> tuple[int, int]:
        low = self.min_value or 0
        return low, max(low, 0) + n - 1 if self.max_value is None else self.max_value

    def allows_size(self, n: int) -> bool:
        if not self.min_n <= n <= self.max_n:
            return False
        if self.listed_sizes is not None and n not in self.listed_sizes:
            return False
        if (self.primes_only or self.sizes == "primes") and not is_prime(n):
            return False
        if not self.problem.allows_size(n):
            return False
        low, high = self.value_range(n)
        return low < high or low % n >= self.problem.least_residue

    @property
    def listed_sizes(self) -> tuple[int, ...] | None:
        """The sizes, if they are too few to be found by trying one n after another."""
        if isinstance(self.sizes, tuple):
            return self.sizes
        return _POWERS_OF_TWO if self.sizes == "powers-of-two" else None

    def sizes_between(self, low: int, high: int, step: int = 1) -> Iterator[int]:
        """Yields the allowed sizes, with both ends. A step of -1 gives the largest first."""
        span = range(max(low, self.min_n), min(high, self.max_n) + 1)
        sizes = span if self.listed_sizes is None else [n for n in self.listed_sizes if n in span]
        return filter(self.allows_size, sizes[::step])

    def next_size(self, n: int) -> int | None:
        """Finds the least allowed size that is n or more."""
        return next(self.sizes_between(n, self.max_n), None)

    def previous_size(self, n: int) -> int | None:
        """Finds the greatest allowed size that is n or less."""
        return next(self.sizes_between(1, n, -1), None)

    @property
    def smallest_n(self) -> int:
        """The least allowed size, which may be above `min_n`."""
        return next(self.sizes_between(1, self.max_n))

    @property
    def largest_n(self) -> int:
        """The greatest allowed size, which may be below `max_n`."""
        return next(self.sizes_between(1, self.max_n, -1))

    def contains(self, instance: Instance) -> bool:
        n, values, _ = instance
        low, high = self.value_range(n)
        in_range = self.allows_size(n) and low <= min(values) and max(values) <= high
        in_range &= len(values) in self.counts(n)
        least = self.problem.least_residue
        return in_range and (not least or all(value % n >= least for value in values))

    def represent(self, n: int, residues: Row, start: int = 0) -> Row:
        """Writes residues as allowed values, from the n in a row that lie closest to `start` on.

        A range of fewer than n values lacks some residues. Those are folded into it.
        """
        low, high = self.value_range(n)
        start, span = max(low, min(start, high - n + 1)), high - low + 1
        first = start % n
        if span >= n:
            return each(lambda residue: start + (residue - first) % n, residues)
        offsets = each(lambda residue: (residue - first) % n, residues)
        return self.usable(
            n, each(lambda k: low + (k + (k >= span) * (low % span)) % span, offsets)
        )

    def usable(self, n: int, values: Row) -> Row:
        """Puts a neighbour in place of each value whose residue the problem excludes."""
        least, high = self.problem.least_residue, self.value_range(n)[1]
        return (
            each(lambda v: v + (v % n < least) * (2 * (v < high) - 1), values) if least else values
        )

    def instance(self, n: int, values: Sequence[int], number: int | None) -> Instance:
        """Makes an instance of values that are in range. Any number will do for the target."""
        return Instance(n, self.usable(n, values), self.problem.target_from(n, number))
