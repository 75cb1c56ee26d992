"""Section 3: a sum of progressions, and the way back from its constructions (8.5).

AP(i, k) is {0, i, 2i, ..., ki} in Z_p. Its difference is i and its length is k.
"""

from collections.abc import Callable, Mapping
from typing import Protocol

from egz_ref.claims import Claim
from egz_ref.inverse_tables import inverse_table
from egz_ref.run import Run

Counts = list[int]
"""A number for each difference. In a construction, it says how many copies are added up."""

Cover = Callable[[int], Counts]
"""What a method delivers: a construction for any residue."""


class Operation(Protocol):
    """What has to be remembered of an operation, to undo it on a construction."""

    @property
    def before(self) -> Mapping[int, int]:
        """The lengths that it touched, as they were."""

    @property
    def shift(self) -> int:
        """The new sumset, moved by this, lies in the old one."""

    def recover(self, counts: Counts) -> None:
        """Changes the counts of those differences, so that they fit the old sumset."""


class Sumset:
    """The sum of AP(i, A[i]) over all i. Holding it as one array is operation 0.

    A[i]      the length of the progression with difference i
    W         the weight: the sum of A
    s         the diversity: how many entries of A are not 0
    shift     the g of 3.3.1: this sumset, moved by it, lies in the one we started from
    spanning  a difference with A[i] >= p - 1, or 0. This is Special Case I, and ends every step
    inverse   1/i for each difference i

    The tables are arrays, as in the paper. A dict would be quadratic on keys that collide.
    """

    def __init__(self, p: int, values: list[int], run: Run) -> None:
        """Each value v stands for AP(v, 1)."""
        self.p = p
        self.run = run
        self.A = [0] * p
        self.W = self.s = self.shift = self.spanning = 0
        self.history: list[Operation] = []
        self.inverse = inverse_table(p, run)
        for value in values:
            self.set_length(value, self.A[value] + 1)

    def set_length(self, i: int, length: int) -> None:
        self.W += length - self.A[i]
        self.s += (length > 0) - (self.A[i] > 0)
        self.A[i] = length
        if length >= self.p - 1:
            self.spanning = i

    def differences(self) -> list[int]:
        """Every i with A[i] > 0, in O(p)."""
        return [i for i, length in enumerate(self.A) if length]

    def recover(self, counts: Counts) -> None:
        """Turns a construction of x here into one of x + shift in the original sumset."""
        for i, count in enumerate(counts):
            if count:
                self._require_fit(i, count, self.A[i])
        for number in range(len(self.history), 0, -1):
            self._undo(number, counts)

    def _undo(self, number: int, counts: Counts) -> None:
        """Operations are numbered from 1."""
        operation = self.history[number - 1]
        later = {i: counts[i] for i in operation.before}
        operation.recover(counts)
        for i in later:
            self._require_fit(i, counts[i], operation.before[i])
        moved, shift = sum(i * (counts[i] - later[i]) for i in later) % self.p, operation.shift
        self.run.require(moved == shift, Claim.RECOVERY_KEEPS_SUM, moved=moved, shift=shift)
        if changed := [[i, counts[i]] for i in later if counts[i] != later[i]]:
            self.run.record("recover", operation=number, counts=changed)

    def _require_fit(self, i: int, count: int, length: int) -> None:
        fits = 0 <= count <= length
        self.run.require(fits, Claim.CONSTRUCTION_FITS, i=i, count=count, length=length)


def as_pairs(counts: Counts) -> list[list[int]]:
    """The counts that are not 0, each after its difference, as a transcript writes them."""
    return [[i, count] for i, count in enumerate(counts) if count]
