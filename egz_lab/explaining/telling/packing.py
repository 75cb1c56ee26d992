"""The three ways in which the rewriting ends: the two special cases, and packing."""

from egz_lab.explaining.calls import Addition, watch_fillgap
from egz_lab.explaining.frames import Topic
from egz_lab.explaining.steps import Steps
from egz_lab.explaining.telling.fillgap import WHY_SO_FEW_CALLS, Filling, calls_beside_their_bound
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.state import state_pictures
from egz_lab.explaining.words import count, number
from egz_ref.binary_search import find_edge
from egz_ref.packing import pack, starting_set
from egz_ref.reached import Reached
from egz_ref.run import Run
from egz_ref.special_cases import special_case_1, special_case_2

SPECIAL_CASE_1 = Topic("special-case", "Special Case I", special_case_1)
SPECIAL_CASE_2 = Topic("special-case", "Special Case II", special_case_2)
START = Topic("packing", "Theorem 26", starting_set)
CELL = Topic("pack", "Lemma 23", Reached.extend)
_START_FROM_0 = Topic("packing", "Corollary 25", starting_set)
_SEARCH = Topic("pack", "Proposition 22", find_edge)
_TOTALS = Topic("packed", "Lemma 23", pack)

_METHODS_WITH_FILLGAP = ("practical", "theoretical")


def tell_ending(narrator: Narrator) -> None:
    steps, ring = narrator.steps, narrator.steps.ring
    if steps.next_is("special-case-1"):
        i = steps.take()["i"]
        narrator.begin("Special Case I")
        text = f"A[{i}] = {number(ring.A[i])} is at least p - 1, so its multiples reach every cell."
        narrator.tell(SPECIAL_CASE_1, text, pictures=state_pictures(narrator, differences=[i]))
    elif steps.next_is("special-case-2"):
        steps.take()
        narrator.begin("Special Case II")
        text = f"No multiple is left to mark, and {count(len(ring.marks), 'cell')} are marked."
        narrator.tell(SPECIAL_CASE_2, text, pictures=state_pictures(narrator))
    elif steps.next_is("packing", "pack"):
        _tell_packing(narrator)


def _tell_packing(narrator: Narrator) -> None:
    steps, ring = narrator.steps, narrator.steps.ring
    steps.take_all("packing")
    narrator.begin("Packing")
    text = (
        f"Packing: the set S of reached cells starts with {len(ring.S)} of the {ring.p}. "
        "Each copy that is not marked can add one more."
    )
    narrator.tell(START if ring.marks else _START_FROM_0, text, pictures=state_pictures(narrator))
    packing = _Packing(narrator)
    while steps.next_is("pack"):
        packing.tell_a_progression()
    packing.tell_totals()


class _Packing:
    """Follows the cells that are packed.

    If the run is the reference's, `ours` is its set S, on which we watch fillgap for the calls.
    A port has not told its calls, so we show none. Nor do we once a cell differs from ours.
    """

    def __init__(self, narrator: Narrator) -> None:
        self.narrator, self.steps, self.ring = narrator, narrator.steps, narrator.steps.ring
        self.method = _method_of(self.steps)
        self.ours: Reached | None = None
        if self.method in _METHODS_WITH_FILLGAP:
            self.ours = Reached(self.ring.p, sorted(self.ring.S), Run())
        self.calls = self.progressions = 0

    def tell_a_progression(self) -> None:
        steps, ring, b = self.steps, self.ring, self.steps.peek()["b"]
        k = min(ring.A[b] - ring.C[b] - ring.packed[b], ring.p - len(ring.S))
        filling, is_in_detail = Filling(self.narrator, b, k), self.narrator.is_in_detail
        self.progressions += 1
        if is_in_detail:
            self.narrator.begin(f"Packing: b = {b}")
            filling.tell_start()
        additions = iter(watch_fillgap(self.ours, b, k) if self.ours else [])
        while steps.next_is("pack") and steps.peek()["b"] == b:
            addition = self._if_it_is_the_next_cell(next(additions, None))
            if not is_in_detail:
                steps.take()
            elif addition:
                filling.tell_calls_and_cell(addition)
            elif self.method == "binary-search":
                filling.tell_cell_alone(_SEARCH, "A binary search finds it, in O(log p).")
            else:
                filling.tell_cell_alone(CELL, "The transcript does not tell how it was found.")
        if next(additions, None):
            self.ours = None
        if self.ours and is_in_detail:
            filling.tell_end()

    def _if_it_is_the_next_cell(self, addition: Addition | None) -> Addition | None:
        if self.ours and addition and addition.cell == self.steps.peek()["cell"]:
            self.calls += len(addition.calls)
            return addition
        self.ours = None
        return None

    def tell_totals(self) -> None:
        ring, added = self.ring, len(self.ring.added_by)
        text = (
            f"Packing has added {count(added, 'cell')} with "
            f"{count(self.progressions, 'progression')}. S has {len(ring.S)} of the {ring.p} cells."
        )
        why, sketches = "", []
        if self.ours and not self.narrator.is_in_detail:
            text += f" That took {count(self.calls, 'call')} of fillgap."
            why, logarithms = WHY_SO_FEW_CALLS, self.progressions * ring.p.bit_length()
            sketches = [calls_beside_their_bound(self.calls, added, added, logarithms)]
        pictures = state_pictures(self.narrator)
        self.narrator.tell(_TOTALS, text, why, sketches=sketches, pictures=pictures)


def _method_of(steps: Steps) -> object:
    """Gives the method that the reference names in its first line. A port need name none."""
    return steps.last.get("instance", {}).get("method")
