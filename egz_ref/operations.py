"""Section 3.1: the rewritings of a sumset, each beside its recovery.

Each has the letters of its proposition. Transcripts have those of the marking process.
"""

from math import gcd
from typing import NamedTuple

from egz_ref.audits import audit_totals
from egz_ref.claims import Claim
from egz_ref.coins import euclid, frobenius, pay
from egz_ref.sumset import Counts, Sumset


class Collision(NamedTuple):
    """Two multiples on one cell: c * i = d * j in Z_p."""

    c: int
    i: int
    d: int
    j: int


def drop(sumset: Sumset, i: int, length: int) -> None:
    """Operation 0: shortens a progression. What is left needs no recovery."""
    old = sumset.A[i]
    sumset.run.require(0 <= length <= old, Claim.DROP_ONLY_SHORTENS, i=i, length=length, old=old)
    sumset.set_length(i, length)
    _finish(sumset, "drop", i=i, length=length)


def operation_1(sumset: Sumset, collision: Collision) -> None:
    """Proposition 8, as often as it applies: ya = xb with y > x, so x copies of b buy y of a."""
    y, a, x, b = collision
    A = sumset.A
    applies = (y * a - x * b) % sumset.p == 0 and 0 < x < y <= A[a] and x <= A[b] and a != b
    sumset.run.require(applies, Claim.OPERATION_1_APPLIES, collision=collision, Ai=A[a], Aj=A[b])
    times = A[b] // x
    sumset.history.append(Trade(collision, before={a: A[a], b: A[b]}))
    sumset.set_length(b, A[b] - times * x)
    sumset.set_length(a, A[a] + times * y)
    _finish(sumset, "operation-1", c=y, i=a, d=x, j=b, times=times)


class Trade(NamedTuple):
    """An operation 1 that has been made."""

    collision: Collision
    before: dict[int, int]
    shift: int = 0

    def recover(self, counts: Counts) -> None:
        """Trades back until a fits. Its count stays positive because A[a] was at least y."""
        y, a, x, b = self.collision
        times = max(0, ceil_div(counts[a] - self.before[a], y))
        counts[a] -= times * y
        counts[b] += times * x


class Merge(NamedTuple):
    """An operation 2 that has been made: AP(a, t) + AP(b, s) became AP(z, u)."""

    a: int
    b: int
    z: int
    v: int
    w: int
    t: int
    u: int
    shift: int
    before: dict[int, int]

    def recover(self, counts: Counts) -> None:
        """Gives back the copies of z that the merge made, and pays for them in a and b.

        Further copies of z were there before the merge, and stay. The shift is paid as well, so
        the amount is in the range where `pay` needs no more of a or b than the merge took.
        """
        copies = min(counts[self.z], self.u)
        x, y = pay(copies + frobenius(self.v, self.w), self.v, self.w, self.t)
        counts[self.z] -= copies
        counts[self.a] += x
        counts[self.b] += y


def operation_2(sumset: Sumset, collision: Collision) -> Merge:
    """Proposition 9 on the whole of both progressions: va = wb with v and w coprime."""
    v, a, w, b = collision
    t, s, W = sumset.A[a], sumset.A[b], sumset.W
    merge = _merge(sumset, collision, 1, t, s, merged_length(v, w, t, s))
    gain = sumset.W - W
    sumset.run.require(gain >= v + w - 2, Claim.OPERATION_2_GAINS, gain=gain, v=v, w=w)
    return merge


def operation_2_not_coprime(sumset: Sumset, collision: Collision) -> Merge:
    """Corollary 12: merges AP(a, 2v) and AP(b, 2w) into AP(z, 2vw/g), where g = gcd(v, w).

    This is Proposition 9 with g divided out, so z is ga/w. The paper prints a/w.
    """
    v, _, w, _ = collision
    g, _ = euclid(v, w)
    return _merge(sumset, collision, g, 2 * v, 2 * w, paired_length(v, w, g))


def merged_length(v: int, w: int, t: int, s: int) -> int:
    """The u of Proposition 9."""
    return t * w + s * v - 2 * frobenius(v, w)


def paired_length(v: int, w: int, g: int) -> int:
    """The length that Corollary 12 promises."""
    return 2 * v * w // g


def _merge(sumset: Sumset, collision: Collision, g: int, t: int, s: int, u: int) -> Merge:
    """Replaces AP(a, t) + AP(b, s) by AP(z, u), with g divided out of both multipliers.

    With z as the unit, a and b are coins worth w and v. They pay every amount from the Frobenius
    bound on, and by symmetry every amount up to that far below their total. The new progression
    is those amounts, shifted down to start at 0.
    """
    p, A = sumset.p, sumset.A
    c, a, d, b = collision
    v, w = c // g, d // g
    taken = {"from_i": t, "from_j": s}
    if sumset.run.checking:  # A gcd is not O(1).
        collides = (v * a - w * b) % p == 0 and a != b and gcd(v, w) == 1
        fits = 0 < v <= t <= A[a] and 0 < w <= s <= A[b] and u <= merged_length(v, w, t, s)
        applies = collides and fits
        sumset.run.require(applies, Claim.OPERATION_2_APPLIES, collision=collision, **taken)
    z = a * sumset.inverse[w] % p
    merge = Merge(a, b, z, v, w, t, u, frobenius(v, w) * z % p, {a: A[a], b: A[b], z: A[z]})
    sumset.history.append(merge)
    # Take first, then add: z is a when w = 1, and b when v = 1.
    sumset.set_length(a, A[a] - t)
    sumset.set_length(b, A[b] - s)
    sumset.set_length(z, A[z] + u)
    sumset.shift = (sumset.shift + merge.shift) % p
    made = {"z": z, "length": u, "shift": merge.shift}
    _finish(sumset, "operation-2", c=c, i=a, d=d, j=b, gcd=g, **taken, **made)
    return merge


def ceil_div(a: int, b: int) -> int:
    return -(-a // b)


def _finish(sumset: Sumset, step: str, **fields: int) -> None:
    sumset.run.record(step, **fields, W=sumset.W, s=sumset.s)
    if sumset.run.auditing:
        audit_totals(sumset)
