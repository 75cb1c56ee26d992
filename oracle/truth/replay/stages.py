"""What the paper asks of each of its stages, beyond every step being sound.

A sound step can still doom a run, by giving up weight that a later step needs. These rules name
that step. A stage with any other name is held to soundness alone.
"""

from collections import Counter
from math import gcd

from oracle.truth.errors import brief
from oracle.truth.replay.cursor import Step
from oracle.truth.replay.ring import Ring

_OPERATION_OF = {
    "trim": "operation-1",
    "enrichment": "operation-2",
    "linear": "operation-2",
    "pairing": "operation-2",
    "packing": None,
}


class StageRules:
    """Follows one call of Lemma 2, and sees each step after the ring has taken it."""

    def __init__(self, ring: Ring) -> None:
        self.ring, self.require = ring, ring.cursor.require
        self.name, self.phase, self.W = "", 0, ring.W

    def check_move(self, step: Step) -> None:
        kind, p, W = step["step"], self.ring.p, self.ring.W
        if kind == "stage":
            self.name, self.phase = step["name"], 0
        elif kind == "mark" and self.name == "trim":
            late = f"trim has reached phase {self.phase}, and may not go back (Claim 6)"
            self.require(step["c"] >= self.phase, late)
            self.phase = step["c"]
        elif kind in ("drop", "operation-1", "operation-2") and self.name in _OPERATION_OF:
            if kind != "drop":
                self._check_operation(step)
            self.require(W >= p - 1, f"W = {brief(W)} is too little to reach every residue")
        self.W = W

    def _check_operation(self, step: Step) -> None:
        ring, kind, c, d = self.ring, step["step"], step["c"], step["d"]
        self.require(kind == _OPERATION_OF[self.name], f"{self.name} does not use {kind}")
        if self.name == "pairing":
            return
        self.require(gcd(c, d) == 1, f"c and d share the factor {brief(gcd(c, d))} (Claim 2)")
        if kind == "operation-1":
            self.require(c > d, "c must be the larger multiplier (Proposition 8)")
        elif ring.A[step["z"]] < ring.p - 1:  # a length may be cut once Special Case I holds
            falls = f"W falls from {brief(self.W)} to {brief(ring.W)} (Claim 3)"
            self.require(ring.W >= self.W, falls)

    def check_construction(self, ending: Step, cell: int, counts: Counter[int]) -> None:
        """Requires the construction that the stage's ending provides."""
        if self.name not in _OPERATION_OF:
            return
        if ending["step"] == "special-case-1":
            i = ending["i"]
            self.require(counts.keys() <= {i}, f"Special Case I uses copies of {i} alone")
        elif counts != (provided := self.ring.construction(cell)):
            source = "the packed cells and the marks" if self.ring.S else "the marks"
            pairs = [list(pair) for pair in sorted(provided.items())]
            raise self.ring.cursor.bad(f"{source} give {brief(pairs)}")
