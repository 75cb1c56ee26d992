"""Sections 8.3 and 8.5: the set S that packing grows, and how each cell got there."""

from collections.abc import Sequence

from egz_ref.claims import Claim
from egz_ref.run import Run


class _Sparse(dict[int, int | None]):
    def __missing__(self, cell: int) -> None:
        return None


class Reached:
    """A growing subset of Z_p, with the three O(1) questions that section 1.1 allows.

    They are `cell in S`, `S.member` and `S.outsider()`.

    added_by[x]  the difference that reached x, or 0 if x was there at first, or None
    size         how many cells it has

    Problem 6 on its own has no time for an array of p cells. There the set is `sparse`: a hash
    table, which takes O(1) only as long as its keys do not collide.
    """

    def __init__(self, p: int, cells: Sequence[int], run: Run, *, sparse: bool = False) -> None:
        self.p = p
        self.run = run
        self.added_by: list[int | None] | _Sparse = _Sparse() if sparse else [None] * p
        self.member = cells[0]
        self.size = self._pointer = 0
        for cell in cells:
            self.add(cell)

    def __contains__(self, cell: int) -> bool:
        return self.added_by[cell] is not None

    def add(self, cell: int, b: int = 0) -> None:
        """For a cell that is new."""
        self.added_by[cell] = b
        self.size += 1

    def room(self) -> int:
        """How many residues are still outside."""
        return self.p - self.size

    def outsider(self) -> int:
        """Some residue outside S. The pointer never moves back, so all calls take O(|S|)."""
        while self._pointer in self:
            self._pointer += 1
        return self._pointer

    def gap(self, inverse: int) -> tuple[int, int]:
        """Integers x < y < x + p with xb in S and yb outside it, given 1/b."""
        x = self.member * inverse % self.p
        return x, x + (self.outsider() * inverse - x) % self.p

    def extend(self, cell: int, b: int) -> None:
        """Adds a cell that is reached from S with one more copy of b."""
        extends = cell not in self and (cell - b) % self.p in self
        self.run.require(extends, Claim.CELL_EXTENDS_S, cell=cell, b=b)
        self.add(cell, b)
        self.run.record("pack", cell=cell, b=b, size=self.size)

    def walk_back(self, cell: int) -> tuple[int, list[int]]:
        """The cell of the original S that this one grew from, and the differences in between.

        Each step leads to an older cell, so b is used no more often than it added a cell.
        """
        path = []
        while b := self.added_by[cell]:
            path.append(b)
            cell = (cell - b) % self.p
        return cell, path
