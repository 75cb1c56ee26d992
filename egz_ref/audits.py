"""What `checks="full"` adds: the whole state, recomputed from the definitions. Each is O(p)."""

from egz_ref.claims import Claim
from egz_ref.reached import Reached
from egz_ref.sumset import Sumset


def audit_totals(sumset: Sumset) -> None:
    stored = (sumset.W, sumset.s)
    actual = (sum(sumset.A), sum(length != 0 for length in sumset.A))
    sumset.run.require(stored == actual, Claim.TOTALS_MATCH, stored=stored, actual=actual)


def audit_marks(
    sumset: Sumset, C: list[int], mark: list[tuple[int, int] | None], marked: int
) -> None:
    """The invariants of 3.3.2, with Claims 4 and 5."""
    p, A, run = sumset.p, sumset.A, sumset.run
    overrun = [i for i in range(p) if C[i] > A[i]]
    run.require(not overrun, Claim.MARKS_FIT_LENGTH, differences=overrun)

    held = {cell: holder for cell, holder in enumerate(mark) if holder}
    false = [cell for cell, (c, i) in held.items() if c * i % p != cell or not 1 <= c <= A[i]]
    run.require(not false, Claim.MARK_NAMES_ITS_CELL, cells=false)

    multiples = [(c, i) for i in range(p) for c in range(1, C[i] + 1)]
    cells = len({c * i % p for c, i in multiples})
    run.require(cells == sum(C), Claim.MARKS_ARE_DISJOINT, multiples=sum(C), cells=cells)
    missing = [(c, i) for c, i in multiples if mark[c * i % p] != (c, i)]
    run.require(not missing, Claim.MULTIPLES_ARE_MARKED, missing=missing)
    counted = sum(C) == len(held) == marked
    run.require(counted, Claim.MARKS_FIT_GROUP, sum=sum(C), cells=len(held), marked=marked)


class TrimAudit:
    """Claims 6 to 9 for every difference, across the marking operation (c, i)."""

    def __init__(self, sumset: Sumset, C: list[int], c: int, i: int) -> None:
        self.sumset, self.marker = sumset, i
        self.old_A, self.old_C = sumset.A.copy(), C.copy()
        sumset.run.require(c >= max(C), Claim.PHASES_ASCEND, c=c, i=i, highest=max(C))

    def finish(self, C: list[int]) -> None:
        A, run, everyone = self.sumset.A, self.sumset.run, range(self.sumset.p)
        grown = [j for j in everyone if A[j] > self.old_A[j] and j != self.marker]
        run.require(not grown, Claim.ONLY_THE_MARKER_GROWS, marker=self.marker, grown=grown)
        unsettled = [j for j in everyone if C[j] != A[j]]
        unmarked = [j for j in unsettled if C[j] < self.old_C[j]]
        run.require(not unmarked, Claim.UNMARKING_SETTLES, differences=unmarked)
        revived = [j for j in unsettled if self.old_C[j] == self.old_A[j]]
        run.require(not revived, Claim.SETTLED_STAYS_SETTLED, differences=revived)


class PairingAudit:
    """Each multiple of an unpaired difference holds its cell, and nothing else holds one."""

    def __init__(self, sumset: Sumset, mark: list[tuple[int, int] | None]) -> None:
        self.sumset, self.mark = sumset, mark
        self.unpaired: dict[int, range] = {}

    def after_turn(self, i: int, tried: range, collision: tuple[int, int, int, int] | None) -> None:
        p, unpaired = self.sumset.p, self.unpaired
        if collision:
            *_, partner = collision
            del unpaired[partner]
        else:
            unpaired[i] = tried
        multiples = {(c * j % p, (c, j)) for j in unpaired for c in unpaired[j]}
        held = {(cell, holder) for cell, holder in enumerate(self.mark) if holder}
        wrong = sorted(multiples ^ held)
        self.sumset.run.require(not wrong, Claim.PAIRING_MARKS_ARE_EXACT, wrong=wrong)


def cells_of(S: Reached) -> set[int]:
    return {cell for cell in range(S.p) if cell in S}


def audit_packed(S: Reached, before: set[int], b: int, k: int) -> None:
    """What Lemma 23 promises, against the sumset itself."""
    T = cells_of(S) - before
    stray = [t for t in sorted(T) if all((t - c * b) % S.p not in before for c in range(1, k + 1))]
    kept = len(T) == k and not stray
    S.run.require(kept, Claim.PACKED_CELLS_ARE_SUMS, b=b, k=k, added=len(T), stray=stray)
