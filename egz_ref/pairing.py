"""The second half of the proof of Theorem 19: one pass that pairs up progressions."""

from collections import Counter
from collections.abc import Iterable, Iterator

from egz_ref.audits import audit_pairing
from egz_ref.claims import Claim
from egz_ref.operations import Collision, ceil_div, operation_2_not_coprime, paired_length
from egz_ref.sumset import Sumset

Marks = dict[int, tuple[int, int]]
"""The pair (c, i) that holds each marked cell c * i."""


def pair_up(sumset: Sumset, k: int) -> Counter[int]:
    """Long progressions that weigh p, from a sumset of weight 9p that is trimmed to phase k.

    There are 2p multiples to mark, and the pairs take fewer than p of them out of play. So the
    collisions cannot run out before there are enough pairs.
    """
    paired = merge_pairs(sumset, collisions(sumset, k))
    if not sumset.spanning:
        weight = paired.total()
        sumset.run.require(weight >= sumset.p, Claim.COLLISIONS_LAST, p=sumset.p, weight=weight)
    return paired


def merge_pairs(sumset: Sumset, pairs: Iterable[Collision]) -> Counter[int]:
    """Corollary 12 on each. Returns the results, the paper's T', as lengths by difference."""
    paired: Counter[int] = Counter()
    for collision in pairs:
        z = operation_2_not_coprime(sumset, collision)
        paired[z] += paired_length(collision.c, collision.d)
        if sumset.spanning:
            break
    return paired


def collisions(sumset: Sumset, k: int) -> Iterator[Collision]:
    """Up to p/k^2 collisions between multiples from k/2 to A[i]/2. No difference is in two.

    Stopping at A[i]/2 leaves the room that Corollary 12 needs. After trim, c or d is over k even
    when divided by their gcd, and both are at least k/2. So a pair is longer than k^2, which is
    more than the k^(5/3)/4 that the paper needs.
    """
    run = sumset.run
    run.record("stage", name="pairing")
    multiples = {i: range(ceil_div(k, 2), sumset.A[i] // 2 + 1) for i in sumset.differences()}
    mark: Marks = {}
    unpaired: dict[int, range] = {}
    wanted = ceil_div(sumset.p, k * k)
    for i in multiples:
        if collision := mark_until_collision(sumset, mark, i, multiples[i]):
            c, _, d, j = collision
            run.require(paired_length(c, d) > k * k, Claim.PAIRS_ARE_LONG, k=k, collision=collision)
            yield collision
            wanted -= 1
            if wanted == 0:
                return
            unmark(sumset, mark, i, range(multiples[i].start, c))
            unmark(sumset, mark, j, unpaired.pop(j))
        else:
            unpaired[i] = multiples[i]
        if run.auditing:
            audit_pairing(sumset, mark, unpaired)


def mark_until_collision(sumset: Sumset, mark: Marks, i: int, multiples: range) -> Collision | None:
    for c in multiples:
        cell = c * i % sumset.p
        if cell in mark:
            d, j = mark[cell]
            return Collision(c, i, d, j)
        mark[cell] = (c, i)
        sumset.run.count("pairing-mark")
    return None


def unmark(sumset: Sumset, mark: Marks, i: int, multiples: range) -> None:
    for c in multiples:
        del mark[c * i % sumset.p]
    sumset.run.count("pairing-unmark", len(multiples))
