"""Past the paper: a growth step for constants that are small enough for it to run.

It reaches the conclusion of Theorem 19 with any constants, but not always in O(p).
"""

from collections import Counter
from collections.abc import Mapping
from itertools import takewhile

from egz_ref.constants import next_k
from egz_ref.enrichment import enrich
from egz_ref.growth import enrich_and_trim, keep_only, long_progressions
from egz_ref.operations import Collision, drop, paired_length
from egz_ref.pairing import collisions, merge_pairs
from egz_ref.sumset import Sumset


def grow_with_any_constants(sumset: Sumset, k: int) -> None:
    """`grow`, with a higher cap, so that pairing is reached, and a way on if pairing fails."""
    p, constants = sumset.p, sumset.run.constants
    length, cap = next_k(k), constants.cap_factor * next_k(k)
    enrich_and_trim(sumset, constants.growth_weight * p, k)
    if sumset.spanning:
        return
    long = long_progressions(sumset, cap)
    if sum(long.values()) < p:
        for i in long:
            drop(sumset, i, cap)
        long = pair_up_while_affordable(sumset, k)
    if sum(long.values()) < p and not sumset.spanning:
        # The short ones weigh less than length * s, so the long ones will weigh more than p.
        enrich(sumset, target_weight=p + length * sumset.s)
        long = long_progressions(sumset, length)
    if not sumset.spanning:
        keep_only(sumset, cut_evenly(sumset, long, length))


def pair_up_while_affordable(sumset: Sumset, k: int) -> Counter[int]:
    """If c divides d, a pair is lighter than its parts. W must stay at p or more."""

    def affordable(collision: Collision) -> bool:
        c, _, d, _ = collision
        return sumset.W - 2 * c - 2 * d + paired_length(c, d) >= sumset.p

    return merge_pairs(sumset, takewhile(affordable, collisions(sumset, k)))


def cut_evenly(sumset: Sumset, lengths: Mapping[int, int], ceiling: int) -> dict[int, int]:
    """Cuts lengths of `ceiling` or more to the lowest ceiling at which they still weigh p.

    The paper leaves open what to drop. Keeping many short progressions gives the next growth
    step something to do, where a few long ones would soon end in Special Case I. Each rise of
    the ceiling adds weight, so this takes O(p).
    """
    ending_at = Counter(lengths.values())
    longer, weight = len(lengths), ceiling * len(lengths)
    while weight < sumset.p and longer:
        sumset.run.count("scan")
        longer -= ending_at[ceiling]
        ceiling += 1
        weight += longer
    return {i: min(length, ceiling) for i, length in lengths.items()}
