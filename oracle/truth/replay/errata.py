"""Tells whether a bad step is one that the paper prints. Nothing here changes a verdict.

Each function is asked about one kind of bad step, and returns the erratum's name or None. The
names are those of docs/errata.md.
"""

from math import gcd
from typing import TYPE_CHECKING

from oracle.truth.replay.kinds import Step

if TYPE_CHECKING:
    from oracle.truth.replay.ring import Ring

NEW_DIFFERENCE = "Corollary 12"
MARK_AFTER_A_TRADE = "3.3.3, step 2(a)"
ORDER_OF_UPDATES = "3.3.3, step 2(b)"
COST_OF_A_MERGE = "Lemma 16, proof"
ANY_MULTIPLE = "Definition 14"
CONDITION_OF_A_PHASE = "Proposition 15"
CELL_BEFORE = "Lemma 23, proof"
START_OF_PACKING = "Theorem 26, proof"

REPAIRS = {
    NEW_DIFFERENCE: "z is ga/w, and not a/w",
    MARK_AFTER_A_TRADE: "after operation 1, (c, i) still has to be marked",
    ORDER_OF_UPDATES: "A[i] and A[j] go to 0 before A[z] grows, as z may be i or j",
    COST_OF_A_MERGE: "v and w are c and d, and a z that is i or j keeps its marks",
    ANY_MULTIPLE: "only i is free, and c is C[i] + 1",
    CONDITION_OF_A_PHASE: "phase k marks (k, i) if k <= A[i], and not if i <= A[i]",
    CELL_BEFORE: "y is added when y - 1 is in S",
    START_OF_PACKING: "S starts with 0 too, and a length is cut to the room that is left",
}


def of_a_skipped_multiple(ring: "Ring", c: int, i: int) -> str | None:
    """Looks at a mark (c, i) whose c is not C[i] + 1."""
    if ring.stage_name in ("enrichment", "linear") and ring.C[i] + 1 < c <= ring.A[i]:
        return ANY_MULTIPLE
    if ring.stage_name == "trim" and c > ring.C[i] + 1:
        return of_a_missing_mark(ring, i)
    return None


def of_a_mark_past_the_end(ring: "Ring", c: int, i: int) -> str | None:
    """Looks at a mark (c, i) that needs more copies of i than there are."""
    return CONDITION_OF_A_PHASE if ring.stage_name == "trim" and i <= ring.A[i] < c else None


def of_a_missing_mark(ring: "Ring", i: int) -> str | None:
    """Looks at a difference whose next multiple should have been marked by now."""
    last = next((x.step for x in reversed(ring.rewrites) if i in x.before), None)
    if last and last["step"] == "operation-1" and (last["c"], last["i"]) == (ring.C[i] + 1, i):
        return MARK_AFTER_A_TRADE
    # A run that zeroes A[z] takes back all the marks of z, and never returns to it.
    if last and merges_into(last, i) and ring.C[i] == 0 and ring.has_unmarked:
        return ORDER_OF_UPDATES
    if ring.stage_name == "trim" and ring.C[i] == 0 and i > ring.A[i]:
        # As printed, the first phase marks each j with j <= A[j], and no other.
        as_printed = {j for j, length in ring.A.items() if j <= length}
        if as_printed and as_printed == set(+ring.C):
            return CONDITION_OF_A_PHASE
    return None


def of_an_early_end(ring: "Ring") -> str | None:
    """Looks at a marking process that ends while there are multiples left to mark."""
    unsettled = [i for i, length in sorted(ring.A.items()) if ring.C[i] < length]
    return of_a_missing_mark(ring, unsettled[0]) if unsettled else None


def of_a_wrong_weight(ring: "Ring", step: Step) -> str | None:
    """Looks at a step whose W is wrong. The ring has taken the step."""
    z = step.get("z", 0)
    return ORDER_OF_UPDATES if merges_into(step, z) and step["W"] == ring.W - ring.A[z] else None


def of_a_wrong_merge(ring: "Ring", step: Step) -> str | None:
    """Looks at an operation 2 whose multiples do not collide, or whose z is wrong."""
    c, i, d, j = (step[field] for field in "cidj")
    z, p = step.get("z", 0), ring.p
    if (c * i - d * j) % p:
        return COST_OF_A_MERGE if (c, d) == (ring.A[i], ring.A[j]) else None
    if gcd(c, d) > 1:
        return NEW_DIFFERENCE if d * z % p == i else None
    return COST_OF_A_MERGE if ring.A[j] * z % p == i else None


def of_a_cell_in_the_set(ring: "Ring", cell: int) -> str | None:
    """Looks at a cell that is packed though S has it, or though S is full."""
    # The piece fillgap is given its S and its length, so it takes no part of Theorem 26.
    if ring.stage_name == "fillgap":
        return None
    return START_OF_PACKING if cell == 0 or len(ring.S) == ring.p else None


def of_a_stop(ring: "Ring") -> str | None:
    """Looks at a run that has crashed or hung here, with no bad step."""
    has_copies_left = any(ring.C[b] + ring.packed[b] < length for b, length in ring.A.items())
    is_packing = ring.counts is None and ring.stage_name != "fillgap"
    return START_OF_PACKING if is_packing and len(ring.S) == ring.p and has_copies_left else None


def merges_into(step: Step, z: int) -> bool:
    """Whether a step is an operation 2 whose new difference z is one of its old ones."""
    return step["step"] == "operation-2" and step["z"] == z and z in (step["i"], step["j"])
