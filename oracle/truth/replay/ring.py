"""The state of one call of Lemma 2, and the side conditions of the steps that change it."""

from collections import Counter
from math import gcd
from typing import NamedTuple

from oracle.truth.errors import brief
from oracle.truth.replay import errata
from oracle.truth.replay.cursor import Cursor, difference
from oracle.truth.replay.kinds import Step


class Rewrite(NamedTuple):
    """A change of lengths. `number` counts operations 1 and 2, and is 0 for a drop."""

    number: int
    before: dict[int, int]
    shift: int
    step: Step


class Ring:
    """Z_p with the lengths A, the marks on it, and the set S of packing."""

    def __init__(self, p: int, A: Counter[int], cursor: Cursor) -> None:
        self.p, self.A, self.cursor = p, +A, cursor
        self.W, self.s, self.shift = self.A.total(), len(self.A), 0
        self.rewrites: list[Rewrite] = []
        self.operations: list[Step] = []
        self.stage_name = ""
        self.C: Counter[int] = Counter()
        self.marks: dict[int, tuple[int, int]] = {}
        self.has_unmarked = False
        self._sum_of_multipliers: Counter[int] = Counter()
        self._untidy: set[int] = set()
        self.S: set[int] = set()
        self.packed: Counter[int] = Counter()
        self.added_by: dict[int, int] = {}
        self.counts: Counter[int] | None = None
        """The construction, once there is one. Recovery changes it."""

    def stage(self, step: Step) -> None:
        self.stage_name = step["name"]
        self.C, self._sum_of_multipliers, self.marks, self._untidy = Counter(), Counter(), {}, set()

    def mark(self, step: Step) -> None:
        cursor, i, c = self.cursor, self.difference(step, "i"), step["c"]
        cell = c * i % self.p
        self._require_tidy()
        if c != self.C[i] + 1:
            cause = difference("c", c, self.C[i] + 1)
            raise cursor.bad(cause, "Section 3.3.2", errata.of_a_skipped_multiple(self, c, i))
        cursor.expect(step, cell=cell, marked=len(self.marks) + 1)
        if c > self.A[i]:
            erratum = errata.of_a_mark_past_the_end(self, c, i)
            raise cursor.bad(self._lack_of_copies(i, c), "Section 3.3.2", erratum)
        if cell == 0:
            cause = "0 is never marked: Special Case I should have ended the run"
            raise cursor.bad(cause, "Special Case I")
        if cell in self.marks:
            raise cursor.bad(f"{self.marks[cell]} holds cell {cell}", "Claim 4")
        self.marks[cell], self.C[i] = (c, i), c
        self._sum_of_multipliers[i] += c

    def unmark(self, step: Step) -> None:
        i, c = self.difference(step, "i"), step["c"]
        self.cursor.expect(step, cell=c * i % self.p, marked=len(self.marks) - 1)
        if self.marks.pop(step["cell"], None) != (c, i):
            raise self.cursor.bad(f"({brief(c)}, {i}) is not marked")
        self.C[i] -= 1
        self._sum_of_multipliers[i] -= c
        self.has_unmarked = True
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
        self.operations.append(step)
        self._rewrite(step, len(self.operations), [(j, -times * d), (i, times * c)])

    def operation_2(self, step: Step) -> None:
        cursor, p = self.cursor, self.p
        c, i, d, j = self._collision(step)
        g = gcd(c, d)
        statement = "Corollary 12" if g > 1 else "Proposition 9"
        cursor.expect(step, statement, gcd=g)
        v, w = c // g, d // g
        t, s, length = step["from_i"], step["from_j"], step["length"]
        too_few = f"from_i and from_j must be at least {v} and {w}"
        cursor.require(t >= v and s >= w, too_few, statement)
        self._require_copies(i, t, statement)
        self._require_copies(j, s, statement)
        # As v and w are coprime, p does not divide both.
        step.setdefault("z", i * pow(w, -1, p) % p if w % p else j * pow(v, -1, p) % p)
        z = self.difference(step, "z")
        if (w * z - i) % p or (v * z - j) % p:
            cause = f"z must have {w}z = {i} and {v}z = {j} (mod {p})"
            raise cursor.bad(cause, statement, errata.of_a_wrong_merge(self, step))
        frobenius = v * w - v - w + 1
        longest = t * w + s * v - 2 * frobenius
        cursor.require(0 <= length <= longest, f"length must be 0 to {longest}", statement)
        cursor.expect(step, statement, shift=frobenius * z % p)
        self.operations.append(step)
        self._rewrite(step, len(self.operations), [(i, -t), (j, -s), (z, length)], step["shift"])

    def special_case_1(self, step: Step) -> None:
        self._require_copies(self.difference(step, "i"), self.p - 1)

    def special_case_2(self, step: Step) -> None:
        self._require_tidy()
        if len(self.marks) < self.p - 1:
            cause = f"{self.p - 1 - len(self.marks)} nonzero cells are not marked"
            raise self.cursor.bad(cause, erratum=errata.of_an_early_end(self))

    def packing(self, step: Step) -> None:
        self._require_tidy()
        self.S = {0, *self.marks}
        if step.setdefault("size", len(self.S)) != len(self.S):
            erratum = errata.START_OF_PACKING if step["size"] == len(self.marks) else None
            raise self.cursor.bad(difference("size", step["size"], len(self.S)), erratum=erratum)

    def pack(self, step: Step) -> None:
        cursor, b, cell = self.cursor, self.difference(step, "b"), step["cell"]
        if len(self.S) == self.p:
            erratum = errata.of_a_cell_in_the_set(self, cell)
            raise cursor.bad("S is all of Z_p already", erratum=erratum)
        cursor.require(0 <= cell < self.p, f"cell must be 0 to {self.p - 1}")
        if cell in self.S:
            erratum = errata.of_a_cell_in_the_set(self, cell)
            raise cursor.bad(f"cell {cell} is in S already", erratum=erratum)
        if (cell - b) % self.p not in self.S:
            raise cursor.bad(f"cell {cell} - {b} is not in S", erratum=errata.CELL_BEFORE)
        self._require_copies(b, self.C[b] + self.packed[b] + 1)
        cursor.expect(step, size=len(self.S) + 1)
        self.S.add(cell)
        self.packed[b] += 1
        self.added_by[cell] = b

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
        if not 0 < value < self.p:
            raise self.cursor.bad(f"{field} must be 1 to {self.p - 1}")
        return value

    def _collision(self, step: Step) -> tuple[int, int, int, int]:
        c, i, d, j = step["c"], self.difference(step, "i"), step["d"], self.difference(step, "j")
        self.cursor.require(i != j, "i and j must differ")
        self.cursor.require(c >= 1 and d >= 1, "c and d must be at least 1")
        left, right = c * i % self.p, d * j % self.p
        if left != right:
            is_a_merge = step["step"] == "operation-2"
            erratum = errata.of_a_wrong_merge(self, step) if is_a_merge else None
            cause = f"c*i is {left} and d*j is {right} (mod {self.p})"
            raise self.cursor.bad(cause, erratum=erratum)
        return c, i, d, j

    def _require_copies(self, i: int, copies: int, statement: str | None = None) -> None:
        if copies > self.A[i]:
            raise self.cursor.bad(self._lack_of_copies(i, copies), statement)

    def _lack_of_copies(self, i: int, copies: int) -> str:
        return f"needs {brief(copies)} of {i}, and A[{i}] = {brief(self.A[i])}"

    def _has_gap(self, i: int) -> bool:
        """Whether the marked multipliers are not just 1 to C[i], which alone have the least sum."""
        return 2 * self._sum_of_multipliers[i] > self.C[i] * (self.C[i] + 1)

    def _note_whether_tidy(self, i: int) -> None:
        if self.C[i] > self.A[i] or self._has_gap(i):
            self._untidy.add(i)
        else:
            self._untidy.discard(i)

    @property
    def is_spanned(self) -> bool:
        """Whether Special Case I holds. This looks at every length."""
        return max(self.A.values()) >= self.p - 1

    @property
    def is_tidy(self) -> bool:
        """Whether the marks of each i are its first C[i] multiples, with C[i] <= A[i]."""
        return not self._untidy

    def untidiness(self) -> str:
        i = min(self._untidy)
        excess = f"C[{i}] = {self.C[i]} exceeds A[{i}] = {brief(self.A[i])}"
        cause = f"the marks of {i} have a gap" if self._has_gap(i) else excess
        return f"{cause}: unmark first"

    def _require_tidy(self) -> None:
        if self._untidy:
            raise self.cursor.bad(self.untidiness(), "Section 3.3.2")

    def _rewrite(
        self, step: Step, number: int, changes: list[tuple[int, int]], shift: int = 0
    ) -> None:
        self.rewrites.append(Rewrite(number, {i: self.A[i] for i, _ in changes}, shift, step))
        for i, change in changes:
            self.s += (self.A[i] + change > 0) - (self.A[i] > 0)
            self.A[i] += change
            self.W += change
            self._note_whether_tidy(i)
        self.shift = (self.shift + shift) % self.p
        if step.setdefault("W", self.W) != self.W:
            erratum = errata.of_a_wrong_weight(self, step)
            raise self.cursor.bad(difference("W", step["W"], self.W), erratum=erratum)
        self.cursor.expect(step, s=self.s)
