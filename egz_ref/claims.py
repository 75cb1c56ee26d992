"""The statements that are checked while an algorithm runs."""

from collections.abc import Mapping
from enum import StrEnum


class Claim(StrEnum):
    """Each value says where the paper makes the claim, and what it is."""

    SUBSET_HITS_TARGET = "Lemma 2: the chosen values sum to the target"
    TRANSFORM_SHRINKS_B = "Proposition 7: an e-transform leaves B smaller and not empty"
    TOTALS_MATCH = "Section 3: W is the sum of A, and s counts its nonzero entries"
    DROP_ONLY_SHORTENS = "Operation 0: a drop leaves a length between 0 and A[i]"
    OPERATION_1_APPLIES = "Proposition 8: ci = dj with d < c, c <= A[i] and d <= A[j]"
    OPERATION_2_APPLIES = "Proposition 9: va = wb with v, w coprime, and both lengths suffice"
    OPERATION_2_GAINS = "Remark 10: operation 2 adds at least v + w - 2 to W"
    MARK_NAMES_ITS_CELL = "Invariant 1 of 3.3.2: mark[x] = (c, i) has x = ci and 1 <= c <= A[i]"
    MULTIPLES_ARE_MARKED = "Invariant 2 of 3.3.2: mark[ci] = (c, i) for c = 1 .. C[i]"
    MARKS_FIT_LENGTH = "Invariant 3 of 3.3.2: C[i] <= A[i]"
    COLLISIONS_ARE_COPRIME = "Claim 2: the multipliers of a collision are coprime"
    WEIGHT_NEVER_FALLS = "Claim 3: W does not decrease"
    MARKS_ARE_DISJOINT = "Claim 4: no two marked multiples share a cell"
    MARKS_FIT_GROUP = "Claim 5: the sum of C is the number of marked cells, at most p - 1"
    PHASES_ASCEND = "Claim 6: trim marks (c, i) only while no mark has a larger multiplier"
    ONLY_THE_MARKER_GROWS = "Claim 7: in trim, A[i] grows only while i is being marked"
    UNMARKING_SETTLES = "Claim 8: in trim, a difference that loses a mark has A[i] = C[i]"
    SETTLED_STAYS_SETTLED = "Claim 9: in trim, A[i] = C[i] lasts once it holds"
    MARKS_COVER_GROUP = "Claim 10: when nothing is left to mark, every nonzero cell is marked"
    GAIN_PAYS_FOR_UNMARKING = "Lemma 16: a collision unmarks at most one cell more than W gains"
    ENRICHMENT_KEEPS_DIVERSITY = "Lemma 16: enrichment does not increase s"
    PHASE_IS_SMALL = "Lemma 17: at most (p - 1)/t differences outlast phase t"
    TRIM_KEEPS_TOTALS = "Lemma 17: trim neither lowers W nor raises s"
    NO_SHORT_COLLISIONS = "Lemma 17 (1): the first min(k, A[i]) multiples of each i are marked"
    SHORT_ONES_ARE_LIGHT = "Lemma 17 (2): the progressions shorter than k weigh less than p"
    PAIRS_ARE_LONG = "Theorem 19: a collision of the pairing pass gives a length above k^2"
    COLLISIONS_LAST = "Theorem 19: with enough multiples, pairing finds all the pairs it wants"
    PAIRING_MARKS_ARE_EXACT = "Theorem 19: pairing has marked the unpaired differences, no others"
    GROWTH_LEAVES_FEWER = "Theorem 19: after a growth step, ceil(p/k^(4/3)) progressions weigh p"
    FEW_PROGRESSIONS_REMAIN = "Theorem 19, Corollary 21: ceil(p/k) progressions weigh p or more"
    SEARCH_FINDS_EDGE = "Proposition 22: the search ends on a cell outside S, one step from S"
    FILLGAP_STARTS_AT_GAP = "Lemma 23: fillgap(x, y) starts with x in S and y outside it"
    FILLGAP_HALVES = "Lemma 23: each level of fillgap halves the gap"
    FILLGAP_FILLS = "Lemma 23: fillgap(x, y) ends with y in S, unless k cells are added"
    CELL_EXTENDS_S = "Lemma 23: a cell joins S only when it is new and the cell before it is in S"
    PACKED_CELLS_ARE_SUMS = "Lemma 23: T has k new cells, all within S + AP(b, k)"
    PACKING_COVERS_GROUP = "Corollary 25, Theorem 26: packing ends with S = Z_p"
    GROUP_SUM_DIVIDES = "Proposition 27: p values are chosen, and p divides their sum"
    ANSWER_SUM_DIVIDES = "Theorem 1: n different indices are chosen, and n divides their sum"
    INVERSES_INVERT = "Section 8.2: i * inverse[i] = 1"
    CONSTRUCTION_FITS = "Section 8.5: a construction uses each i between 0 and A[i] times"
    RECOVERY_KEEPS_SUM = "Section 8.5: undoing an operation moves the sum by its shift alone"
    LINEAR_ORDER_HOLDS = "Linear order: every admitted progression is fully marked, but for one"


class ClaimViolation(AssertionError):
    """A statement of the paper failed. `claim` names it, and `state` holds the values."""

    def __init__(self, claim: str, state: Mapping[str, object]) -> None:
        super().__init__(claim, state)
        self.claim = claim
        self.state = state

    def __str__(self) -> str:
        values = ", ".join(f"{name}={value}" for name, value in self.state.items())
        return f"{self.claim}; violated with {values}"
