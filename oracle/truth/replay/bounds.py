"""Holds each stage of the paper to the number of steps that its statement allows.

Marks that stay are fewer than p, and so are the cells that are packed. Each operation is undone at
most once. So a stage is within its bound once the kinds of step that are counted here are.
"""

from collections import Counter

from oracle.truth.errors import OverBound, plural
from oracle.truth.replay import errata
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.ring import Ring
from oracle.truth.replay.stages import STAGES

_STEPS_FOR_EACH_UNIT_OF_WEIGHT = 3
"""The proof of Lemma 16 allows 3rp unmarks for the weight rp. Other steps get as many."""
_P_WITH_A_PHASE = 100
"""Theorem 26 trims to phase log p. Below this p, that may be 0 in a port's base and rounding."""


class Bounds:
    """Follows one call of Lemma 2, and sees each step after the ring has taken it.

    A piece is told its last phase or its target weight. A whole run is held to those it reaches.
    """

    def __init__(
        self, ring: Ring, last_phase: int | None = None, target_weight: int | None = None
    ) -> None:
        self.ring, self.last_phase, self.target_weight = ring, last_phase, target_weight
        self._start_a_stage()

    def _start_a_stage(self) -> None:
        ring = self.ring
        self.made: Counter[str] = Counter()
        self.weight = max(ring.p, ring.W)
        self.has_unmarked_z = False
        self.s, self.phase, self.candidates = ring.s, 1, ring.s
        """Trim's s at its start, its phase, and the most candidates that those phases can have."""
        self.whole_phases = 0
        self.unsettled: list[int] | None = None
        """So many phases are known to be whole, and these differences outlast them."""

    def check_move(self, step: Step) -> None:
        ring, kind = self.ring, step["step"]
        if kind == "stage":
            self._start_a_stage()
        if ring.stage_name not in STAGES:
            return
        self.made[kind] += 1
        if ring.stage_name == "trim" and kind in ("mark", "operation-1"):
            self._check_trim(step)
        elif kind in ("drop", "operation-2") or (kind == "unmark" and ring.stage_name != "trim"):
            self._check_against_the_weight(step)

    def _check_trim(self, step: Step) -> None:
        """Lemma 17: phase 1 has s candidates. Those of phase t + 1 hold t cells each."""
        p, kind, c = self.ring.p, step["step"], step["c"]
        if self.last_phase is not None and c > self.last_phase:
            raise self._over(f"trim goes on to phase {c}, and should end after {self.last_phase}")
        if kind == "mark" and c - 1 > self.whole_phases:
            self._require_whole_phases(c - 1, f"phase {c} begins")
        while self.phase < min(c, p):
            self.candidates += min(self.s, (p - 1) // self.phase)
            self.phase += 1
        if self.made[kind] > self.candidates:
            made, allowed = plural(self.made[kind], f"{kind} step"), self.candidates
            raise self._over(f"trim has made {made}, and up to phase {c} it may make {allowed}")

    def check_the_end_of_a_stage(self, *, before_packing: bool = False) -> None:
        """Requires that trim has finished its last phase, whichever k the port has chosen.

        If nothing uses the marks, they need not be written at all. Packing does use them.
        """
        ring = self.ring
        needs_marks = before_packing and ring.p >= _P_WITH_A_PHASE
        if ring.stage_name == "trim" and (self.made["mark"] or needs_marks) and not ring.is_spanned:
            self._require_whole_phases(self.whole_phases + 1, "trim is over")

    def _require_whole_phases(self, phase: int, event: str) -> None:
        """Requires that no phase was left early. Packing would have to do its work, more slowly."""
        ring, self.whole_phases = self.ring, phase
        earlier = sorted(ring.A) if self.unsettled is None else self.unsettled
        self.unsettled = [i for i in earlier if ring.C[i] < ring.A[i]]
        for i in self.unsettled:
            if ring.C[i] < phase:
                cause = f"{event}, and ({ring.C[i] + 1}, {i}) is not marked"
                raise ring.cursor.bad(cause, "Lemma 17", errata.of_a_missing_mark(ring, i))

    def _check_against_the_weight(self, step: Step) -> None:
        ring, kind = self.ring, step["step"]
        reached = ring.W if self.target_weight is None else min(ring.W, self.target_weight)
        self.weight = max(self.weight, reached)
        if kind == "unmark" and ring.rewrites:
            self.has_unmarked_z |= errata.merges_into(ring.rewrites[-1].step, step["i"])
        allowed = _STEPS_FOR_EACH_UNIT_OF_WEIGHT * self.weight
        if self.made[kind] > allowed:
            made = plural(self.made[kind], f"{kind} step")
            cause = f"{ring.stage_name} has made {made}, and for a weight of {self.weight}"
            erratum = errata.COST_OF_A_MERGE if self.has_unmarked_z else None
            raise self._over(f"{cause} it may make {allowed}", erratum)

    def _over(self, cause: str, erratum: str | None = None) -> OverBound:
        cursor, statement = self.ring.cursor, STAGES[self.ring.stage_name].statement
        return OverBound(cursor.line, cursor.kind, cause, statement, erratum)
