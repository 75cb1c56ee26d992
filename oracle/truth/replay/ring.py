"""The state of one call of Lemma 2, and the side conditions of the steps that change it."""

from collections import Counter
from math import gcd
from typing import NamedTuple

from oracle.truth.errors import brief
from oracle.truth.replay.cursor import Cursor, Step


class Rewrite(NamedTuple):
    """A change of lengths. `number` counts operations 1 and 2, and is 0 for a drop."""

    number: int
    before: dict[int, int]
    shift: int


class Ring:
    """Z_p with the lengths A, the marks on it, and the set S of packing."""

    def __init__(self, p: int, values: list[int], cursor: Cursor) -> None:
        self.p, self.cursor = p, cursor
        self.A = Counter(values)
        self.W, self.s, self.shift = len(values), len(self.A), 0
        self.rewrites: list[Rewrite] = []
        self.operations = 0
        self.C: Counter[int] = Counter()
        self.marks: dict[int, tuple[int, int]] = {}
        self._sum_of_multipliers: Counter[int] = Counter()
        self._untidy: set[int] = set()
        self.S: set[int] = set()
        self.packed: Counter[int] = Counter()
        self.added_by: dict[int, int] = {}

    def stage(self, step: Step) -> None:
        self.C, self._sum_of_multipliers, self.marks, self._untidy = Counter(), Counter(), {}, set()

    def mark(self, step: Step) -> None:
        i, c, cell = self.difference(step, "i"), step["c"], step["cell"]
        self._require_cleaned_up()
        self.cursor.expect(step, c=self.C[i] + 1, cell=c * i % self.p, marked=len(self.marks) + 1)
        self._require_copies(i, c)
        self.cursor.require(
            cell != 0, "0 is never marked: Special Case I should have ended the run"
        )
        self.cursor.require(cell not in self.marks, f"{self.marks.get(cell)} holds cell {cell}")
        self.marks[cell], self.C[i] = (c, i), c
        self._sum_of_multipliers[i] += c

    def unmark(self, step: Step) -> None:
        i, c = self.difference(step, "i"), step["c"]
        self.cursor.expect(step, cell=c * i % self.p, marked=len(self.marks) - 1)
        held = self.marks.pop(step["cell"], None) == (c, i)
        self.cursor.require(held, f"({brief(c)}, {i}) is not marked")
        self.C[i] -= 1
        self._sum_of_multipliers[i] -= c
        self._note_whether_tidy(i)

    def drop(self, step: Step) -> None:
        i, length = self.difference(step, "i"), step["length"]
        self.cursor.require(0 <= length <= self.A[i], f"length must be 0 to A[{i}] = {self.A[i]}")
        self._rewrite(step, 0, [(i, length - self.A[i])])

    def operation_1(self, step: Step) -> None:
        c, i, d, j = self._collision(step)
        times = step["times"]
        self.cursor.require(times >= 1, "times must be at least 1")
        self._require_copies(i, c)
        self._require_copies(j, times * d)
        self.operations += 1
        self._rewrite(step, self.operations, [(j, -times * d), (i, times * c)])

    def operation_2(self, step: Step) -> None:
        c, i, d, j = self._collision(step)
        self.cursor.expect(step, gcd=gcd(c, d))
        v, w = c // step["gcd"], d // step["gcd"]
        t, s, length = step["from_i"], step["from_j"], step["length"]
        self.cursor.require(t >= v and s >= w, f"from_i and from_j must be at least {v} and {w}")
        self._require_copies(i, t)
        self._require_copies(j, s)
        z = self.difference(step, "z")
        solves = (w * z - i) % self.p == 0 and (v * z - j) % self.p == 0
        self.cursor.require(solves, f"z must have {w}z = {i} and {v}z = {j} (mod {self.p})")
        frobenius = v * w - v - w + 1
        longest = t * w + s * v - 2 * frobenius
        self.cursor.require(0 <= length <= longest, f"length must be 0 to {longest}")
        self.cursor.expect(step, shift=frobenius * z % self.p)
        self.operations += 1
        self._rewrite(step, self.operations, [(i, -t), (j, -s), (z, length)], step["shift"])

    def special_case_1(self, step: Step) -> None:
        self._require_copies(self.difference(step, "i"), self.p - 1)

    def special_case_2(self, step: Step) -> None:
        self._require_cleaned_up()
        free = self.p - 1 - len(self.marks)
        self.cursor.require(free == 0, f"{free} nonzero cells are not marked")

    def packing(self, step: Step) -> None:
        self._require_cleaned_up()
        self.S = {0, *self.marks}
        self.cursor.expect(step, size=len(self.S))

    def pack(self, step: Step) -> None:
        b, cell = self.difference(step, "b"), self.difference(step, "cell")
        self.cursor.require(cell not in self.S, f"cell {cell} is in S already")
        self.cursor.require((cell - b) % self.p in self.S, f"cell {cell} - {b} is not in S")
        self._require_copies(b, self.C[b] + self.packed[b] + 1)
        self.S.add(cell)
        self.packed[b] += 1
        self.added_by[cell] = b
        self.cursor.expect(step, size=len(self.S))

    def construction(self, cell: int) -> Counter[int]:
        """Follows the cells that were packed back to 0 or to a marked cell."""
        counts: Counter[int] = Counter()
        while b := self.added_by.get(cell):
            counts[b] += 1
            cell = (cell - b) % self.p
        if cell:
            c, i = self.marks[cell]
            counts[i] += c
        return counts

    def difference(self, step: Step, field: str) -> int:
        value: int = step[field]
        self.cursor.require(0 < value < self.p, f"{field} must be 1 to {self.p - 1}")
        return value

    def _collision(self, step: Step) -> tuple[int, int, int, int]:
        c, i, d, j = step["c"], self.difference(step, "i"), step["d"], self.difference(step, "j")
        self.cursor.require(i != j, "i and j must differ")
        self.cursor.require(c >= 1 and d >= 1, "c and d must be at least 1")
        left, right = c * i % self.p, d * j % self.p
        self.cursor.require(left == right, f"c*i is {left} and d*j is {right} (mod {self.p})")
        return c, i, d, j

    def _require_copies(self, i: int, copies: int) -> None:
        if copies > self.A[i]:
            raise self.cursor.bad(f"needs {brief(copies)} of {i}, and A[{i}] = {brief(self.A[i])}")

    def _has_gap(self, i: int) -> bool:
        """Whether the marked multipliers are not just 1 to C[i], which alone have the least sum."""
        return 2 * self._sum_of_multipliers[i] > self.C[i] * (self.C[i] + 1)

    def _note_whether_tidy(self, i: int) -> None:
        if self.C[i] > self.A[i] or self._has_gap(i):
            self._untidy.add(i)
        else:
            self._untidy.discard(i)

    def _require_cleaned_up(self) -> None:
        if self._untidy:
            i = min(self._untidy)
            excess = f"C[{i}] = {self.C[i]} exceeds A[{i}] = {brief(self.A[i])}"
            cause = f"the marks of {i} have a gap" if self._has_gap(i) else excess
            raise self.cursor.bad(f"{cause}: unmark first")

    def _rewrite(
        self, step: Step, number: int, changes: list[tuple[int, int]], shift: int = 0
    ) -> None:
        self.rewrites.append(Rewrite(number, {i: self.A[i] for i, _ in changes}, shift))
        for i, change in changes:
            self.s += (self.A[i] + change > 0) - (self.A[i] > 0)
            self.A[i] += change
            self.W += change
            self._note_whether_tidy(i)
        self.shift = (self.shift + shift) % self.p
        self.cursor.expect(step, W=self.W, s=self.s)
