"""What the paper asks of each of its stages, beyond every step being sound.

A sound step can still doom a run, by giving up weight that a later step needs. These rules name
that step. A stage with any other name is held to soundness alone.
"""

from collections import Counter
from math import gcd
from typing import NamedTuple

from oracle.truth.errors import brief
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.ring import Ring


class Stage(NamedTuple):
    statement: str
    operation: str | None


STAGES = {
    "trim": Stage("Lemma 17", "operation-1"),
    "enrichment": Stage("Lemma 16", "operation-2"),
    "linear": Stage("Lemma 16", "operation-2"),
    "pairing": Stage("Theorem 19", "operation-2"),
    "packing": Stage("Lemma 23", None),
}


class StageRules:
    """Follows one call of Lemma 2, and sees each step after the ring has taken it."""

    def __init__(self, ring: Ring) -> None:
        self.ring, self.require = ring, ring.cursor.require
        self.phase, self.W = 0, ring.W
        # A piece may start with less than the p - 1 of a whole run.
        self.least_weight = min(ring.W, ring.p - 1)

    def check_move(self, step: Step) -> None:
        ring, kind = self.ring, step["step"]
        if kind == "stage":
            self.phase = 0
        elif kind == "mark" and ring.stage_name == "trim":
            if step["c"] < self.phase:
                late = f"trim has reached phase {self.phase}, and may not go back (Claim 6)"
                raise ring.cursor.bad(late, "Claim 6")
            self.phase = step["c"]
        elif kind in ("drop", "operation-1", "operation-2") and ring.stage_name in STAGES:
            stage = STAGES[ring.stage_name]
            if kind != "drop":
                self._check_operation(step, stage)
            too_little = f"W = {brief(ring.W)} is too little to reach every residue"
            self.require(ring.W >= self.least_weight, too_little, stage.statement)
        self.W = ring.W

    def _check_operation(self, step: Step, stage: Stage) -> None:
        ring, kind, c, d = self.ring, step["step"], step["c"], step["d"]
        is_its_own = kind == stage.operation
        self.require(is_its_own, f"{ring.stage_name} does not use {kind}", stage.statement)
        if ring.stage_name == "pairing":
            return
        if gcd(c, d) > 1:
            cause = f"c and d share the factor {brief(gcd(c, d))} (Claim 2)"
            raise ring.cursor.bad(cause, "Claim 2")
        if kind == "operation-1":
            self.require(c > d, "c must be the larger multiplier (Proposition 8)")
        elif ring.A[step["z"]] < ring.p - 1:  # a length may be cut once Special Case I holds
            falls = f"W falls from {brief(self.W)} to {brief(ring.W)} (Claim 3)"
            self.require(ring.W >= self.W, falls, "Claim 3")

    def check_construction(self, ending: Step, cell: int, counts: Counter[int]) -> None:
        """Requires the construction that the stage's ending provides."""
        if self.ring.stage_name not in STAGES:
            return
        if ending["step"] == "special-case-1":
            i = ending["i"]
            uses_others = f"Special Case I uses copies of {i} alone"
            self.require(counts.keys() <= {i}, uses_others, "Special Case I")
        elif counts != (provided := self.ring.construction(cell)):
            source = "the packed cells and the marks" if self.ring.S else "the marks"
            pairs = [list(pair) for pair in sorted(provided.items())]
            raise self.ring.cursor.bad(f"{source} give {brief(pairs)}")
