"""Sections 8.3 and 8.5: the set S that packing grows, and how each cell got there."""

from collections import Counter
from collections.abc import Sequence

from egz_ref.claims import Claim
from egz_ref.run import Run
from egz_ref.sumset import Counts


class Reached:
    """A growing subset of Z_p, with the three O(1) questions that section 1.1 allows.

    They are `cell in S`, `S.member` and `S.outsider()`.
    """

    def __init__(self, p: int, cells: Sequence[int], run: Run) -> None:
        self.p = p
        self.run = run
        self.member = cells[0]
        self.cells = set(cells)
        self._added_by: dict[int, int] = {}
        self._pointer = 0

    def __contains__(self, cell: int) -> bool:
        return cell in self.cells

    def room(self) -> int:
        """How many residues are still outside."""
        return self.p - len(self.cells)

    def outsider(self) -> int:
        """Some residue outside S. The pointer never moves back, so all calls take O(|S|)."""
        while self._pointer in self.cells:
            self._pointer += 1
            self.run.count("scan")
        return self._pointer

    def gap(self, inverse: int) -> tuple[int, int]:
        """Integers x < y < x + p with xb in S and yb outside it, given 1/b."""
        x = self.member * inverse % self.p
        return x, x + (self.outsider() * inverse - x) % self.p

    def extend(self, cell: int, b: int) -> None:
        """Adds a cell that is reached from S with one more copy of b."""
        extends = cell not in self.cells and (cell - b) % self.p in self.cells
        self.run.require(extends, Claim.CELL_EXTENDS_S, cell=cell, b=b)
        self.cells.add(cell)
        self._added_by[cell] = b
        self.run.record("pack", cell=cell, b=b, size=len(self.cells))

    def walk_back(self, cell: int) -> tuple[int, Counts]:
        """The cell of the original S that this one grew from, and the differences in between.

        Each step leads to an older cell, so b is used no more often than it added a cell.
        """
        counts: Counts = Counter()
        while cell in self._added_by:
            b = self._added_by[cell]
            counts[b] += 1
            cell = (cell - b) % self.p
            self.run.count("undo")
        return cell, counts
