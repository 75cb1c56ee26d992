"""Lemma 23: k new cells from a whole progression, in O(log p + k)."""

from egz_ref.audits import audit_packed, cells_of
from egz_ref.claims import Claim
from egz_ref.reached import Reached


def fill(S: Reached, b: int, k: int, inverse: int) -> list[int]:
    """Adds k cells of S + AP(b, k) to S, and returns them. Needs b != 0 and room for k.

    A position x stands for the cell xb. Positions are not reduced modulo p, so the paper's
    cyclic midpoint is the ordinary one. Every call adds a cell, but for those on the stack when
    the last cell is added: at most k + log2(p) calls in all.
    """
    p, run = S.p, S.run
    T: list[int] = []

    def has(x: int) -> bool:
        return x * b % p in S

    def fillgap(x: int, y: int, depth: int) -> None:
        run.require(has(x) and not has(y), Claim.FILLGAP_STARTS_AT_GAP, x=x, y=y, b=b)
        run.require(0 < (y - x) * 2**depth < p, Claim.FILLGAP_HALVES, gap=y - x, depth=depth, p=p)
        mid = (x + y) // 2
        if not has(mid):
            fillgap(x, mid, depth + 1)
        if len(T) < k and not has(y - 1):
            fillgap(mid, y - 1, depth + 1)
        if len(T) < k:
            T.append(y * b % p)
            S.extend(T[-1], b)
        run.require(has(y) or len(T) == k, Claim.FILLGAP_FILLS, y=y, b=b, added=len(T), k=k)

    before = cells_of(S) if run.auditing else None
    while len(T) < k:
        x, y = S.gap(inverse)
        fillgap(x, y, depth=0)
    if before:
        audit_packed(S, before, b, k)
    return T
