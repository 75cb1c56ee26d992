"""Section 3: a sum of progressions, and the way back from its constructions (8.5).

AP(i, k) is {0, i, 2i, ..., ki} in Z_p. Its difference is i and its length is k.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Protocol

from egz_ref.claims import Claim
from egz_ref.inverse_tables import inverse_table
from egz_ref.run import Run

Counts = Counter[int]
"""A construction: how many copies of each difference are added up."""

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
    """

    def __init__(self, p: int, lengths: Mapping[int, int], run: Run) -> None:
        self.p = p
        self.run = run
        self.A = [0] * p
        self.W = self.s = self.shift = self.spanning = 0
        self.history: list[Operation] = []
        self._inverses: list[int] = []
        run.count("scan", p)
        for i, length in lengths.items():
            self.set_length(i, length)

    def set_length(self, i: int, length: int) -> None:
        self.W += length - self.A[i]
        self.s += (length > 0) - (self.A[i] > 0)
        self.A[i] = length
        if length >= self.p - 1:
            self.spanning = i

    def differences(self) -> list[int]:
        """Every i with A[i] > 0, in O(p)."""
        self.run.count("scan", self.p)
        return [i for i, length in enumerate(self.A) if length]

    def inverse(self, i: int) -> int:
        """1/i, from a table that the first call builds."""
        if not self._inverses:
            self._inverses = inverse_table(self.p, self.run)
        return self._inverses[i]

    def recover(self, construction: Counts) -> Counts:
        """Turns a construction of x here into one of x + shift in the original sumset."""
        counts = construction.copy()
        self._require_fit(counts, {i: self.A[i] for i in counts})
        for number, operation in reversed(list(enumerate(self.history, start=1))):
            earlier = operation.recover(counts, self.run)
            self.run.count("undo")
            self._require_fit(earlier, operation.before)
            changed = {i: count for i, count in earlier.items() if count != counts[i]}
            moved = sum(i * (count - counts[i]) for i, count in changed.items()) % self.p
            shift = operation.shift
            self.run.require(moved == shift, Claim.RECOVERY_KEEPS_SUM, moved=moved, shift=shift)
            if changed:
                for i, count in changed.items():
                    counts[i] = count
                self.run.record("recover", operation=number, counts=as_pairs(changed))
        return +counts

    def _require_fit(self, counts: Mapping[int, int], lengths: Mapping[int, int]) -> None:
        for i, count in counts.items():
            length = lengths[i]
            self.run.require(
                0 <= count <= length, Claim.CONSTRUCTION_FITS, i=i, count=count, length=length
            )


def as_pairs(counts: Mapping[int, int]) -> list[list[int]]:
    """Counts as a transcript writes them: JSON has no integer keys."""
    return [[i, count] for i, count in counts.items()]
