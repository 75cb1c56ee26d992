"""Sections 3.3.1 to 3.3.3: the marking process that trim and enrichment share.

It finds collisions. Which difference comes next, and which operation resolves a collision, is
up to the variant.
"""

from math import gcd

from egz_ref.audits import audit_marks
from egz_ref.claims import Claim
from egz_ref.operations import Collision
from egz_ref.sumset import Counts, Sumset


class Marking:
    """The first few multiples of each difference, laid out on Z_p without overlap.

    C[i]     how many multiples of i are marked
    mark[x]  the pair (c, i) that holds the cell x = c * i, or None
    marked   the number of marked cells, the E of Lemma 16
    """

    def __init__(self, sumset: Sumset, stage: str) -> None:
        self.sumset = sumset
        self.C = [0] * sumset.p
        self.mark: list[tuple[int, int] | None] = [None] * sumset.p
        self.marked = 0
        sumset.run.record("stage", name=stage)

    def is_special_case(self) -> bool:
        """Whether one progression spans Z_p, or no multiple is left to mark (3.3.5)."""
        return self.sumset.spanning != 0 or self.marked == self.sumset.W

    def is_settled(self, i: int) -> bool:
        """Whether i has no multiple left to mark."""
        return self.C[i] == self.sumset.A[i]

    def try_next(self, i: int) -> Collision | None:
        """One marking operation: marks the next multiple of i, or finds its cell taken."""
        p, A, run = self.sumset.p, self.sumset.A, self.sumset.run
        c = self.C[i] + 1
        cell = c * i % p
        holder = self.mark[cell]
        if holder is None:
            self.place_next(i)
            return None
        d, j = holder
        sound = d * j % p == cell and 1 <= d <= A[j]
        run.require(sound, Claim.MARK_NAMES_ITS_CELL, cell=cell, mark=holder, length=A[j])
        if run.checking:  # A gcd is not O(1).
            run.require(gcd(c, d) == 1, Claim.COLLISIONS_ARE_COPRIME, c=c, i=i, d=d, j=j)
        return Collision(c, i, d, j)

    def place_next(self, i: int) -> None:
        """Marks the next multiple of i, whose cell is free."""
        p, A, run = self.sumset.p, self.sumset.A, self.sumset.run
        c = self.C[i] + 1
        cell = c * i % p
        holder = self.mark[cell]
        run.require(c <= A[i], Claim.MARKS_FIT_LENGTH, i=i, marks=c, length=A[i])
        run.require(holder is None, Claim.MARKS_ARE_DISJOINT, cell=cell, marks=((c, i), holder))
        self.mark[cell] = (c, i)
        self.C[i] = c
        self.marked += 1
        run.require(self.marked < p, Claim.MARKS_FIT_GROUP, p=p, marked=self.marked)
        run.record("mark", c=c, i=i, cell=cell, marked=self.marked)
        if run.auditing:
            audit_marks(self.sumset, self.C, self.mark, self.marked)

    def clean_up(self, *shortened: int) -> None:
        """Removes the marks that an operation has left beyond the end of their progression."""
        p, A, run = self.sumset.p, self.sumset.A, self.sumset.run
        for i in shortened:
            for c in range(self.C[i], A[i], -1):
                cell = c * i % p
                holder = self.mark[cell]
                run.require(holder == (c, i), Claim.MULTIPLES_ARE_MARKED, c=c, i=i, mark=holder)
                self.mark[cell] = None
                self.C[i] = c - 1
                self.marked -= 1
                run.record("unmark", c=c, i=i, cell=cell, marked=self.marked)
        if run.auditing:
            audit_marks(self.sumset, self.C, self.mark, self.marked)

    def construction(self, cell: int) -> Counts:
        """For 0 or a marked cell."""
        counts = [0] * self.sumset.p
        if holder := self.mark[cell]:
            c, i = holder
            counts[i] = c
        return counts
