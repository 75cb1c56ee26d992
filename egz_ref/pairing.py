"""The second half of the proof of Theorem 19: one pass that pairs up progressions."""

from math import gcd

from egz_ref.audits import PairingAudit
from egz_ref.claims import Claim
from egz_ref.operations import Collision, ceil_div, operation_2_not_coprime, paired_length
from egz_ref.sumset import Counts, Sumset


def pair_up(sumset: Sumset, k: int) -> Counts:
    """Long progressions that weigh p, from a sumset of weight 9p that is trimmed to phase k.

    There are 2p multiples to mark, and the pairs take fewer than p of them out of play. So the
    collisions cannot run out before there are enough pairs.
    """
    pairing = Pairing(sumset, k)
    for i in sumset.differences():
        if not pairing.is_over() and (collision := pairing.find_partner(i)):
            pairing.merge(collision)
    if not sumset.spanning:
        weight = sum(pairing.paired)
        sumset.run.require(weight >= sumset.p, Claim.COLLISIONS_LAST, p=sumset.p, weight=weight)
    return pairing.paired


class Pairing:
    """Looks for p/k^2 collisions between multiples from k/2 to A[i]/2. No difference is in two.

    A        the lengths at the start. A merge may lengthen one that is marked or still waiting
    mark[x]  the pair (c, i) that holds the cell x = c * i, or None
    paired   the paper's T': the lengths that the pairs have made, by difference
    missing  how many pairs are still wanted
    """

    def __init__(self, sumset: Sumset, k: int) -> None:
        self.sumset = sumset
        self.k = k
        self.first = ceil_div(k, 2)
        self.A = sumset.A.copy()
        self.mark: list[tuple[int, int] | None] = [None] * sumset.p
        self.paired = [0] * sumset.p
        self.missing = ceil_div(sumset.p, k * k)
        self.audit = PairingAudit(sumset, self.mark) if sumset.run.auditing else None
        sumset.run.record("stage", name="pairing")

    def is_over(self) -> bool:
        return self.missing == 0 or self.sumset.spanning != 0

    def find_partner(self, i: int) -> Collision | None:
        """Marks the multiples of i. If one collides, both differences are taken out of play.

        Stopping at A[i]/2 leaves the room that Corollary 12 needs. After trim, c or d is over k
        even when divided by their gcd, and both are at least k/2. So a pair is longer than k^2,
        which is more than the k^(5/3)/4 that the paper needs.
        """
        k, run = self.k, self.sumset.run
        last = self.A[i] // 2
        collision = self.mark_until_collision(i, last)
        if collision:
            c, _, d, j = collision
            if run.checking:  # A gcd is not O(1).
                long = paired_length(c, d, gcd(c, d)) > k * k
                run.require(long, Claim.PAIRS_ARE_LONG, k=k, collision=collision)
            self.unmark(i, c - 1)
            self.unmark(j, self.A[j] // 2)
        if self.audit:
            self.audit.after_turn(i, range(self.first, last + 1), collision)
        return collision

    def mark_until_collision(self, i: int, last: int) -> Collision | None:
        for c in range(self.first, last + 1):
            cell = c * i % self.sumset.p
            if holder := self.mark[cell]:
                d, j = holder
                return Collision(c, i, d, j)
            self.mark[cell] = (c, i)
        return None

    def unmark(self, i: int, last: int) -> None:
        for c in range(last, self.first - 1, -1):
            self.mark[c * i % self.sumset.p] = None

    def merge(self, collision: Collision) -> None:
        """Corollary 12."""
        merge = operation_2_not_coprime(self.sumset, collision)
        self.paired[merge.z] += merge.u
        self.missing -= 1
