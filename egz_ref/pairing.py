"""The second half of the proof of Theorem 19: one pass that pairs up progressions."""

from collections.abc import Iterable, Iterator
from math import gcd

from egz_ref.audits import audit_pairing
from egz_ref.claims import Claim
from egz_ref.operations import Collision, ceil_div, operation_2_not_coprime, paired_length
from egz_ref.sumset import Counts, Sumset

Marks = list[tuple[int, int] | None]
"""The pair (c, i) that holds each marked cell c * i."""


def pair_up(sumset: Sumset, k: int) -> Counts:
    """Long progressions that weigh p, from a sumset of weight 9p that is trimmed to phase k.

    There are 2p multiples to mark, and the pairs take fewer than p of them out of play. So the
    collisions cannot run out before there are enough pairs.
    """
    paired = merge_pairs(sumset, collisions(sumset, k))
    if not sumset.spanning:
        weight = sum(paired)
        sumset.run.require(weight >= sumset.p, Claim.COLLISIONS_LAST, p=sumset.p, weight=weight)
    return paired


def merge_pairs(sumset: Sumset, pairs: Iterable[Collision]) -> Counts:
    """Corollary 12 on each. Returns the results, the paper's T', as lengths by difference."""
    paired = sumset.run.array(sumset.p, 0)
    for collision in pairs:
        merge = operation_2_not_coprime(sumset, collision)
        paired[merge.z] += merge.u
        if sumset.spanning:
            break
    return paired


def collisions(sumset: Sumset, k: int) -> Iterator[Collision]:
    """Up to p/k^2 collisions between multiples from k/2 to A[i]/2. No difference is in two.

    Stopping at A[i]/2 leaves the room that Corollary 12 needs. After trim, c or d is over k even
    when divided by their gcd, and both are at least k/2. So a pair is longer than k^2, which is
    more than the k^(5/3)/4 that the paper needs.
    """
    p, run = sumset.p, sumset.run
    run.record("stage", name="pairing")
    # A copy, as a merge may lengthen a progression that is marked or still waiting.
    first, A = ceil_div(k, 2), run.scan(sumset.A.copy())
    mark: Marks = run.array(p, None)
    unpaired: dict[int, range] = {}  # for the audit alone
    wanted = ceil_div(p, k * k)
    for i in run.scan(sumset.differences(), "candidate"):
        multiples = range(first, A[i] // 2 + 1)
        if collision := mark_until_collision(sumset, mark, i, multiples):
            c, _, d, j = collision
            long = paired_length(c, d, gcd(c, d)) > k * k
            run.require(long, Claim.PAIRS_ARE_LONG, k=k, collision=collision)
            unmark(sumset, mark, i, range(first, c))
            unmark(sumset, mark, j, range(first, A[j] // 2 + 1))
            unpaired.pop(j, None)
            yield collision
            wanted -= 1
            if wanted == 0:
                return
        elif run.auditing:
            unpaired[i] = multiples
        if run.auditing:
            audit_pairing(sumset, mark, unpaired)


def mark_until_collision(sumset: Sumset, mark: Marks, i: int, multiples: range) -> Collision | None:
    for c in multiples:
        cell = c * i % sumset.p
        if holder := mark[cell]:
            return Collision(c, i, *holder)
        sumset.run.count("pairing-mark")
        mark[cell] = (c, i)
    return None


def unmark(sumset: Sumset, mark: Marks, i: int, multiples: range) -> None:
    for c in sumset.run.scan(multiples, "pairing-unmark"):
        mark[c * i % sumset.p] = None
