"""Proposition 7: Problem 6 for any B, by the e-transform from the proof of Cauchy-Davenport."""

from egz_ref.binary_search import find_edge
from egz_ref.claims import Claim
from egz_ref.reached import Reached


def e_transform(A: Reached, B: list[int]) -> tuple[int, list[int]]:
    """Returns c and T with c + A and T inside A + B, in O(|B|^2 + |B| log p).

    A round moves into A the part of B + e that lies outside it. That keeps |A| + |B|, and adds
    nothing to A + B. When B is down to {c}, the sumset is c + A.
    """
    p, run = A.p, A.run
    moved: list[int] = []
    while len(B) > 1:
        # Slide B until B[0] is inside A and B[1] outside: then some of B moves, but not all.
        step = (B[1] - B[0]) % p
        e = find_edge(A, step, pow(step, -1, p)) - B[1]
        outside = [(b + e) % p for b in B if (b + e) % p not in A]
        inside = [b for b in B if (b + e) % p in A]
        shrinks = 0 < len(inside) < len(B)
        run.require(shrinks, Claim.TRANSFORM_SHRINKS_B, e=e, before=len(B), after=len(inside))
        for cell in outside:
            A.add(cell)
        moved += outside
        B = inside
    c = B[0]
    return c, [(c + cell) % p for cell in moved]
