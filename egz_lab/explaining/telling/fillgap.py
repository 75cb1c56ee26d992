"""Lemma 23 for one progression: the ring in the order of b, the calls, and their count."""

from collections.abc import Collection

from egz_lab.explaining.calls import Addition, Stack
from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures import Picture
from egz_lab.explaining.pictures.bars import Bar, Bars, Part
from egz_lab.explaining.pictures.cells import Cell, Cells
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.state import cell_of
from egz_lab.explaining.words import count
from egz_ref.fillgap import fill

_START = Topic("fill", "Lemma 23", fill)
_CALL = Topic("call", "Lemma 23", fill)
_ADD = Topic("pack", "Lemma 23", fill)
_END = Topic("filled", "Lemma 23", fill)

WHY_SO_FEW_CALLS = (
    "Why O(log p + k). A call that runs to its end adds a cell, so at most k calls do. The others "
    "are on the stack when the last cell is added. Each call has at most half the gap of its "
    "caller, so the stack holds at most log p calls. A binary search for each cell would take "
    "k log p: fillgap uses the way back up, which that search throws away."
)


class Filling:
    """Tells how k copies of b add their cells. `calls` and `added` count what is told so far."""

    def __init__(self, narrator: Narrator, b: int, k: int) -> None:
        self.narrator, self.ring, self.b, self.k = narrator, narrator.steps.ring, b, k
        self.calls = self.added = 0

    def tell_start(self) -> None:
        b = self.b
        text = (
            f"AP({b}, {self.k}) is to add k = {count(self.k, 'cell')}. "
            f"Put the ring in the order of {b}: position x has the cell x*{b}."
        )
        why = (
            f"One more copy of {b} is now one step forward. So any position that follows a member "
            "of S can be added, and a gap can be halved like a range of numbers."
        )
        self.narrator.tell(_START, text, why, sketches=[self._ring_in_order({})])

    def tell_calls_and_cell(self, addition: Addition) -> None:
        for stack in addition.calls:
            self.calls += 1
            self._tell_call(stack)
        step, call = self.narrator.steps.take(), addition.stack[-1]
        self.added += 1
        text = (
            f"Position {call.y - 1} is in S, so {call} adds position {call.y}, and returns. "
            f"{self._sum_in_words(step['cell'])}"
        )
        cells = self._ring_in_order({call.x: "x", call.y: "y"}, in_focus=[call.y])
        self.narrator.tell(_ADD, text, pictures=[cells, self._stack(addition.stack), self._count()])

    def tell_cell_alone(self, topic: Topic, why: str) -> None:
        """Tells a cell without the search that found it."""
        cell = self.narrator.steps.take()["cell"]
        position = cell * pow(self.b, -1, self.ring.p) % self.ring.p
        text = f"Position {position} follows a member of S. {self._sum_in_words(cell)}"
        self.narrator.tell(topic, text, why, pictures=[self._ring_in_order({}, [position])])

    def tell_end(self) -> None:
        text = (
            f"k = {count(self.k, 'cell')} took {count(self.calls, 'call')}: {self.added} added a "
            f"cell, and {self.calls - self.added} stayed on the stack. "
            f"The bound is k + log p = {self.k} + {self.ring.p.bit_length()}."
        )
        sketches: list[Picture] = [self._ring_in_order({}), self._count()]
        self.narrator.tell(_END, text, WHY_SO_FEW_CALLS, sketches=sketches)

    def _tell_call(self, stack: Stack) -> None:
        call = stack[-1]
        if len(stack) == 1:
            reason = f"Position {call.x} is in S, and {call.y} is not. That is a gap"
        elif call.x == stack[-2].x:
            reason = f"The midpoint {call.y} is not in S: the left half comes first"
        else:
            reason = f"The midpoint {call.x} is in S, and y - 1 = {call.y} is not: on to the right"
        text = f"{reason}. Call {self.calls} is {call}, with the midpoint {call.mid}."
        cells = self._ring_in_order({call.mid: "mid", call.x: "x", call.y: "y"}, in_focus=call)
        sketches: list[Picture] = [cells, self._stack(stack)]
        self.narrator.tell(_CALL, text, sketches=sketches, pictures=[self._count()])

    def _sum_in_words(self, cell: int) -> str:
        return f"Add {(cell - self.b) % self.ring.p} + {self.b} = {cell} to S."

    def _ring_in_order(self, tags: dict[int, str], in_focus: Collection[int] = ()) -> Cells:
        cells = []
        for x in range(self.ring.p):
            cell = cell_of(self.ring, x * self.b % self.ring.p)
            note, tag = f"({cell.label})", tags.get(x, "")
            cells.append(Cell(str(x), note, cell.look, cell.difference, tag, x in in_focus))
        return Cells(
            f"Z_{self.ring.p} in the order of b = {self.b}",
            "A position has its cell in brackets. Those in S are filled, and dashed if packed.",
            cells,
            is_cyclic=True,
            headings=("position", "", "in S"),
        )

    def _stack(self, stack: Stack) -> Bars:
        bars = [
            Bar(
                str(call), [Part(call.x, "blank"), Part(call.y - call.x)], f"mid {call.mid}", self.b
            )
            for call in stack
        ]
        caption = "Each bar is a gap from x to y. It is at most half as long as the one above."
        return Bars("The stack", caption, bars, least_scale=self.ring.p - 1)

    def _count(self) -> Bars:
        return calls_beside_their_bound(self.calls, self.added, self.k, self.ring.p.bit_length())


def calls_beside_their_bound(calls: int, added: int, k: int, logarithms: int) -> Bars:
    waiting = calls - added
    bars = [
        Bar("calls", [Part(added), Part(waiting, "free")], f"{added} + {waiting}"),
        Bar("k + log p", [Part(k), Part(logarithms, "free")], f"{k} + {logarithms}"),
    ]
    caption = "A filled call has added its cell, and a hollow one has not. log p is rounded up."
    return Bars("The calls so far, and their bound", caption, bars)
