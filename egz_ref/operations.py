"""Section 3.1: the rewritings of a sumset, each beside its recovery."""

from collections import Counter
from math import gcd
from typing import NamedTuple

from egz_ref.audits import audit_totals
from egz_ref.claims import Claim
from egz_ref.run import Run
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
    """Proposition 8, as often as it applies: trades d copies of j for c copies of i."""
    c, i, d, j = collision
    A = sumset.A
    applies = (c * i - d * j) % sumset.p == 0 and 0 < d < c <= A[i] and d <= A[j] and i != j
    sumset.run.require(applies, Claim.OPERATION_1_APPLIES, collision=collision, Ai=A[i], Aj=A[j])
    times = A[j] // d
    sumset.history.append(Trade(collision, before={i: A[i], j: A[j]}))
    sumset.set_length(j, A[j] - times * d)
    sumset.set_length(i, A[i] + times * c)
    _finish(sumset, "operation-1", c=c, i=i, d=d, j=j, times=times)


class Trade(NamedTuple):
    """An operation 1 that has been made."""

    collision: Collision
    before: dict[int, int]
    shift: int = 0

    def recover(self, counts: Counts, run: Run) -> dict[int, int]:
        """Trades back until i fits. Its count stays positive because A[i] was at least c."""
        c, i, d, j = self.collision
        times = max(0, ceil_div(counts[i] - self.before[i], c))
        return {i: counts[i] - times * c, j: counts[j] + times * d}


def operation_2(sumset: Sumset, collision: Collision) -> int:
    """Proposition 9 on all of i and j: merges them into one progression. Returns its z."""
    c, i, d, j = collision
    t, s, W = sumset.A[i], sumset.A[j], sumset.W
    z = _merge(sumset, collision, g=1, t=t, s=s, length=merged_length(c, d, t, s))
    gain = sumset.W - W
    sumset.run.require(gain >= c + d - 2, Claim.OPERATION_2_GAINS, gain=gain, v=c, w=d)
    return z


def operation_2_not_coprime(sumset: Sumset, collision: Collision) -> int:
    """Corollary 12: merges AP(i, 2c) and AP(j, 2d) into AP(z, 2cd/g). Returns z.

    This is Proposition 9 for c/g and d/g, so z is g*i/d. The paper prints i/d.
    """
    c, _, d, _ = collision
    return _merge(sumset, collision, g=gcd(c, d), t=2 * c, s=2 * d, length=paired_length(c, d))


def merged_length(v: int, w: int, t: int, s: int) -> int:
    """The u of Proposition 9."""
    return t * w + s * v - 2 * (v - 1) * (w - 1)


def paired_length(c: int, d: int) -> int:
    """The length that Corollary 12 promises."""
    return 2 * c * d // gcd(c, d)


def _merge(sumset: Sumset, collision: Collision, g: int, t: int, s: int, length: int) -> int:
    """Replaces AP(i, t) + AP(j, s) by AP(z, length).

    With z as the unit, i and j are coins worth w and v. Frobenius: they pay every amount from
    (v-1)(w-1) on, and by symmetry every amount up to that far below their total.
    """
    c, i, d, j = collision
    p, A = sumset.p, sumset.A
    v, w = c // g, d // g
    collides = (v * i - w * j) % p == 0 and i != j and gcd(v, w) == 1
    fits = 0 < v <= t <= A[i] and 0 < w <= s <= A[j] and length <= merged_length(v, w, t, s)
    sumset.run.require(collides and fits, Claim.OPERATION_2_APPLIES, collision=collision, t=t, s=s)
    z = i * sumset.inverse(w) % p
    shift = (v - 1) * (w - 1) * z % p
    sumset.history.append(Merge(i, j, z, v, w, t, length, shift, {i: A[i], j: A[j], z: A[z]}))
    # Take first, then add: z is i when w = 1, and j when v = 1.
    sumset.set_length(i, A[i] - t)
    sumset.set_length(j, A[j] - s)
    sumset.set_length(z, A[z] + length)
    sumset.shift = (sumset.shift + shift) % p
    parameters = {"gcd": g, "from_i": t, "from_j": s, "z": z, "length": length, "shift": shift}
    _finish(sumset, "operation-2", **collision._asdict(), **parameters)
    return z


class Merge(NamedTuple):
    """An operation 2 that has been made."""

    i: int
    j: int
    z: int
    v: int
    w: int
    t: int
    length: int
    shift: int
    before: dict[int, int]

    def recover(self, counts: Counts, run: Run) -> dict[int, int]:
        """Pays for the copies of z, and for the shift, with as many coins i as possible."""
        i, j, z, v, w = self.i, self.j, self.z, self.v, self.w
        copies = min(counts[z], self.length)
        amount = copies + (v - 1) * (w - 1)
        most = min(self.t, amount // w)
        x = most - (most - amount * bezout_coefficient(w, v, run)) % v
        y = (amount - x * w) // v
        earlier = Counter({k: counts[k] for k in self.before})
        earlier[z] -= copies
        earlier[i] += x
        earlier[j] += y
        return earlier


def bezout_coefficient(a: int, b: int, run: Run) -> int:
    """Extended Euclid: an x with a*x = gcd(a, b) modulo b, in O(log min(a, b)) steps."""
    x, next_x = 1, 0
    while b:
        run.count("euclid")
        x, next_x = next_x, x - a // b * next_x
        a, b = b, a % b
    return x


def ceil_div(a: int, b: int) -> int:
    return -(-a // b)


def _finish(sumset: Sumset, step: str, **fields: int) -> None:
    sumset.run.record(step, **fields, W=sumset.W, s=sumset.s)
    if sumset.run.auditing:
        audit_totals(sumset)
