"""Section 8.5: the way back from the target, through the operations, to the given values."""

from collections import Counter

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures import Picture
from egz_lab.explaining.pictures.cells import Path
from egz_lab.explaining.pictures.table import Table
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.operations import name_of
from egz_lab.explaining.telling.state import ring_picture
from egz_lab.explaining.words import count, number, sum_of
from egz_ref.operations import Merge, Trade
from egz_ref.packing import cover_from
from egz_ref.special_cases import special_case_1, special_case_2
from egz_ref.sumset import Sumset
from oracle.truth.replay.ring import Ring
from oracle.truth.replay.states import as_counter

RECOVERY = Topic("recovered", "Section 8.5", Sumset.recover)
CONSTRUCTIONS = {
    "special-case-1": Topic("construct", "Section 8.5", special_case_1),
    "special-case-2": Topic("construct", "Section 8.5", special_case_2),
    "pack": Topic("construct", "Section 8.5", cover_from),
}
_UNDO_A_TRADE = Topic("recover", "Section 8.5", Trade.recover)
_UNDO_A_MERGE = Topic("recover", "Section 8.5", Merge.recover)
_MOST_ROWS = 12


def tell_recovery(narrator: Narrator) -> None:
    steps = narrator.steps
    if not steps.next_is("construct", "recover"):
        return
    narrator.begin("Recovery")
    way_back = _WayBack(narrator)
    if steps.next_is("construct"):
        way_back.tell_construction()
    elif steps.history:
        way_back.start_from(as_counter(steps.history.counts))
    while steps.next_is("recover"):
        way_back.tell_undoing()
    way_back.tell_totals()


class _WayBack:
    """`counts` says how many copies of each difference the sum uses, and `rows` has its history."""

    def __init__(self, narrator: Narrator) -> None:
        self.narrator, self.steps, self.ring = narrator, narrator.steps, narrator.steps.ring
        self.counts: Counter[int] = Counter()
        self.rows: list[tuple[str, str, str]] = []
        self.undone = 0

    def start_from(self, counts: Counter[int]) -> None:
        self.counts = counts
        self._add_row("start")

    def tell_construction(self) -> None:
        ring, topic = self.ring, CONSTRUCTIONS.get(self.steps.last_kind, CONSTRUCTIONS["pack"])
        step = self.steps.take()
        self.start_from(Counter(dict(step["counts"])))
        cell = step["cell"]
        aim = f"the target less the shift of {ring.shift}" if ring.shift else "the target"
        text = f"Cell {cell}, {aim}, is {sum_of(self.counts)}."
        why = ""
        if cell in ring.added_by:
            why = (
                "Each packed cell remembers the b that added it. Stepping back by that b leads to "
                "an older cell, and in the end to 0 or to a mark."
            )
        pictures: list[Picture] = [self._table()]
        if self.narrator.is_in_detail:
            path = Path(_way_to_0(ring, cell, self.counts), "Each arrow takes one copy away.")
            pictures.insert(0, ring_picture(self.narrator, [cell], [path]))
        self.narrator.tell(topic, text, why, pictures=pictures)

    def tell_undoing(self) -> None:
        step, ring = self.steps.take(), self.ring
        for i, copies in step["counts"]:
            self.counts[i] = copies
        self.undone += 1
        if not self.narrator.is_in_detail:
            return
        name, operation = name_of(ring, step["operation"]), ring.operations[step["operation"] - 1]
        self._add_row(f"undo {name}")
        text = f"Undo {name}: the sum {self.rows[-2][1]} becomes {sum_of(self.counts)}."
        c, i, d, j = (number(operation[field]) for field in "cidj")
        if operation["step"] == "operation-1":
            topic = _UNDO_A_TRADE
            why = (
                f"The sum has more copies of {i} than there were before that trade. "
                f"As {c}*{i} = {d}*{j}, it takes copies of {j} instead, and stays the same."
            )
        else:
            topic = _UNDO_A_MERGE
            why = (
                f"The copies of {operation['z']} that the merge made are an amount in its stretch. "
                f"Coins of {i} and {j} pay that amount, and the shift of {operation['shift']} too."
            )
        self.narrator.tell(topic, text, why, pictures=[self._table()])

    def tell_totals(self) -> None:
        operations = len(self.ring.operations)
        if not operations:
            return
        if len(self.rows) <= self.undone:
            self._add_row("undo the rest")
        text = f"Undone: {self.undone} of {count(operations, 'operation')}, last first."
        why = ""
        if self.undone < operations:
            why = "An operation needs no undoing if it has no shift and the counts fit without it."
        self.narrator.tell(RECOVERY, text, why, sketches=[self._table()])

    def _add_row(self, label: str) -> None:
        total = sum(i * copies for i, copies in self.counts.items()) % self.ring.p
        self.rows.append((label, sum_of(self.counts), str(total)))

    def _table(self) -> Table:
        caption = "3*5 stands for three copies of 5. Only undoing a merge moves the sum."
        headings = ("step", "the sum", f"mod {self.ring.p}")
        return Table("The way back", caption, headings, self.rows[-_MOST_ROWS:])


def _way_to_0(ring: Ring, cell: int, counts: Counter[int]) -> list[int]:
    """Takes the copies away one by one: first those that packed a cell, and then the others."""
    left, way = +counts, [cell]
    while left and len(way) <= ring.p:
        packed_with = ring.added_by.get(way[-1], 0)
        b = packed_with if packed_with in left else min(left)
        left -= Counter([b])
        way.append((way[-1] - b) % ring.p)
    return way
