"""Past the paper: a growth step for constants that are small enough for it to run.

It reaches the conclusion of Theorem 19 with any constants, but not always in O(p).
"""

from math import gcd

from egz_ref.constants import next_k
from egz_ref.enrichment import enrich
from egz_ref.growth import cut_to, enrich_and_trim, keep_only, long_progressions
from egz_ref.operations import paired_length
from egz_ref.pairing import Pairing
from egz_ref.sumset import Counts, Sumset


def grow_with_any_constants(sumset: Sumset, k: int) -> None:
    """`grow`, with a higher cap, so that pairing is reached, and a way on if pairing fails."""
    p, constants = sumset.p, sumset.run.constants
    length, cap = next_k(k), constants.cap_factor * next_k(k)
    enrich_and_trim(sumset, constants.growth_weight * p, k)
    if sumset.spanning:
        return
    long = long_progressions(sumset, cap)
    if sum(long) < p:
        cut_to(sumset, cap)
        long = pair_up_while_affordable(sumset, k)
    if sum(long) < p and not sumset.spanning:
        # The short ones weigh less than length * s, so the long ones will weigh more than p.
        enrich(sumset, target_weight=p + length * sumset.s)
        long = long_progressions(sumset, length)
    if not sumset.spanning:
        keep_only(sumset, cut_evenly(sumset, long, length))


def pair_up_while_affordable(sumset: Sumset, k: int) -> Counts:
    """If c divides d, a pair is lighter than its parts. W must stay at p or more."""
    pairing = Pairing(sumset, k)
    for i in sumset.differences():
        if not pairing.is_over() and (collision := pairing.find_partner(i)):
            c, _, d, _ = collision
            if sumset.W - 2 * c - 2 * d + paired_length(c, d, gcd(c, d)) < sumset.p:
                break
            pairing.merge(collision)
    return pairing.paired


def cut_evenly(sumset: Sumset, lengths: Counts, ceiling: int) -> Counts:
    """Cuts lengths of `ceiling` or more to the lowest ceiling at which they still weigh p.

    The paper leaves open what to drop. Keeping many short progressions gives the next growth
    step something to do, where a few long ones would soon end in Special Case I. Each rise of
    the ceiling adds weight, so this takes O(p).
    """
    ending_at = [0] * sumset.p
    for length in lengths:
        ending_at[length] += 1
    longer = len(lengths) - ending_at[0]
    weight = ceiling * longer
    while weight < sumset.p and longer:
        longer -= ending_at[ceiling]
        ceiling += 1
        weight += longer
    return [min(length, ceiling) for length in lengths]
