"""Section 3: a sum of progressions, and the way back from its constructions (8.5).

AP(i, k) is {0, i, 2i, ..., ki} in Z_p. Its difference is i and its length is k.
"""

from collections.abc import Callable, Iterable, Mapping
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

    def recover(self, counts: Counts, run: Run) -> Mapping[int, int]:
        """The counts of the touched differences in the old sumset."""


class Sumset:
    """The sum of AP(i, A[i]) over all i. Holding it as one array is operation 0.

    A[i]      the length of the progression with difference i
    W         the weight: the sum of A
    s         the diversity: how many entries of A are not 0
    shift     the g of 3.3.1: this sumset, moved by it, lies in the one we started from
    spanning  a difference with A[i] >= p - 1, or 0. This is Special Case I, and ends every step
    inverse   1/i for each difference i
    """

    def __init__(self, p: int, values: list[int], run: Run) -> None:
        """Each value v stands for AP(v, 1)."""
        self.p = p
        self.run = run
        self.A = run.array(p, 0)
        self.W = self.s = self.shift = self.spanning = 0
        self.history: list[Operation] = []
        self.inverse = inverse_table(p, run)
        for value in run.scan(values):
            self.set_length(value, self.A[value] + 1)

    def set_length(self, i: int, length: int) -> None:
        self.W += length - self.A[i]
        self.s += (length > 0) - (self.A[i] > 0)
        self.A[i] = length
        if length >= self.p - 1:
            self.spanning = i

    def differences(self) -> list[int]:
        """Every i with A[i] > 0, in O(p)."""
        return [i for i, length in enumerate(self.run.scan(self.A)) if length]

    def recover(self, counts: Counts) -> None:
        """Turns a construction of x here into one of x + shift in the original sumset."""
        self._require_fit(as_pairs(counts), self.A)
        for number, operation in reversed(list(enumerate(self.history, start=1))):
            earlier = operation.recover(counts, self.run)
            self.run.count("undo")
            self._require_fit(earlier.items(), operation.before)
            changed = [[i, count] for i, count in earlier.items() if count != counts[i]]
            moved = sum(i * (count - counts[i]) for i, count in changed) % self.p
            shift = operation.shift
            self.run.require(moved == shift, Claim.RECOVERY_KEEPS_SUM, moved=moved, shift=shift)
            if changed:
                for i, count in changed:
                    counts[i] = count
                self.run.record("recover", operation=number, counts=changed)

    def _require_fit(
        self, pairs: Iterable[Iterable[int]], lengths: Counts | Mapping[int, int]
    ) -> None:
        for i, count in pairs:
            length = lengths[i]
            self.run.require(
                0 <= count <= length, Claim.CONSTRUCTION_FITS, i=i, count=count, length=length
            )


def as_pairs(counts: Counts) -> list[list[int]]:
    """The counts that are not 0, each after its difference, as a transcript writes them."""
    return [[i, count] for i, count in enumerate(counts) if count]
