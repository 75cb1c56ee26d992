"""Proposition 22, after Choi, Kang and Lim: one new cell in O(log p)."""

from egz_ref.claims import Claim
from egz_ref.reached import Reached


def find_edge(S: Reached, b: int, inverse: int) -> int:
    """A cell of S + b outside S, for b other than 0 and S neither empty nor full.

    Steps of b lead from a member to an outsider, so one of those steps leaves S.
    """
    p = S.p
    x, y = S.gap(inverse)
    while y > x + 1:
        mid = (x + y) // 2
        if mid * b % p in S:
            x = mid
        else:
            y = mid
    cell = y * b % p
    S.run.require(cell not in S and (cell - b) % p in S, Claim.SEARCH_FINDS_EDGE, cell=cell, b=b)
    return cell
