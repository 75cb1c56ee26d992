"""Section 3.1: the rewritings of a sumset, each beside its recovery."""

from collections import Counter
from math import gcd
from typing import NamedTuple

from egz_ref.audits import audit_totals
from egz_ref.claims import Claim
from egz_ref.coins import frobenius, pay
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
    from_i, from_j, W = sumset.A[i], sumset.A[j], sumset.W
    z = _merge(sumset, collision, 1, from_i, from_j, merged_length(c, d, from_i, from_j))
    gain = sumset.W - W
    sumset.run.require(gain >= c + d - 2, Claim.OPERATION_2_GAINS, gain=gain, v=c, w=d)
    return z


def operation_2_not_coprime(sumset: Sumset, collision: Collision) -> int:
    """Corollary 12: merges AP(i, 2c) and AP(j, 2d) into AP(z, 2cd / gcd(c, d)). Returns z.

    This is Proposition 9 with the gcd divided out, so z is gcd * i/d. The paper prints i/d.
    """
    c, _, d, _ = collision
    return _merge(sumset, collision, gcd(c, d), 2 * c, 2 * d, paired_length(c, d))


def merged_length(v: int, w: int, from_i: int, from_j: int) -> int:
    """The u of Proposition 9, whose t and s are `from_i` and `from_j` here."""
    return from_i * w + from_j * v - 2 * frobenius(v, w)


def paired_length(c: int, d: int) -> int:
    """The length that Corollary 12 promises."""
    return 2 * c * d // gcd(c, d)


def _merge(
    sumset: Sumset, collision: Collision, factor: int, from_i: int, from_j: int, length: int
) -> int:
    """Replaces AP(i, from_i) + AP(j, from_j) by AP(z, length). `factor` divides c and d.

    With z as the unit, i and j are coins worth w and v. They pay every amount from the Frobenius
    bound on, and by symmetry every amount up to that far below their total. The new progression
    is those amounts, shifted down to start at 0.
    """
    c, i, d, j = collision
    p, A = sumset.p, sumset.A
    v, w = c // factor, d // factor
    collides = (v * i - w * j) % p == 0 and i != j and gcd(v, w) == 1
    fits = 0 < v <= from_i <= A[i] and 0 < w <= from_j <= A[j]
    applies = collides and fits and length <= merged_length(v, w, from_i, from_j)
    taken = {"from_i": from_i, "from_j": from_j}
    sumset.run.require(applies, Claim.OPERATION_2_APPLIES, collision=collision, **taken)
    z = i * sumset.inverse(w) % p
    shift = frobenius(v, w) * z % p
    sumset.history.append(Merge(i, j, z, v, w, from_i, length, shift, {i: A[i], j: A[j], z: A[z]}))
    # Take first, then add: z is i when w = 1, and j when v = 1.
    sumset.set_length(i, A[i] - from_i)
    sumset.set_length(j, A[j] - from_j)
    sumset.set_length(z, A[z] + length)
    sumset.shift = (sumset.shift + shift) % p
    parameters = {"gcd": factor, **taken, "z": z, "length": length, "shift": shift}
    _finish(sumset, "operation-2", **collision._asdict(), **parameters)
    return z


class Merge(NamedTuple):
    """An operation 2 that has been made. A copy of i is worth w copies of z, and one of j is v."""

    i: int
    j: int
    z: int
    v: int
    w: int
    from_i: int
    length: int
    shift: int
    before: dict[int, int]

    def recover(self, counts: Counts, run: Run) -> dict[int, int]:
        """Gives back the copies of z that the merge made, and pays for them in i and j.

        Further copies of z were there before the merge, and stay. The shift is paid as well, so
        the amount is in the range where `pay` needs no more of i or j than the merge took.
        """
        copies = min(counts[self.z], self.length)
        x, y = pay(copies + frobenius(self.v, self.w), self.w, self.v, self.from_i, run)
        earlier = Counter({k: counts[k] for k in self.before})
        earlier[self.z] -= copies
        earlier[self.i] += x
        earlier[self.j] += y
        return earlier


def ceil_div(a: int, b: int) -> int:
    return -(-a // b)


def _finish(sumset: Sumset, step: str, **fields: int) -> None:
    sumset.run.record(step, **fields, W=sumset.W, s=sumset.s)
    if sumset.run.auditing:
        audit_totals(sumset)
