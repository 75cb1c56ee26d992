"""Past the paper: enrichment in an order that takes O(p).

The order is from a 2022 draft by Kang, Choi and Lim, "Deterministic linear time algorithm
finding zero-sums". arXiv:2605.21753 also reaches linear time by merging progressions.
"""

from math import inf

from egz_ref.claims import Claim
from egz_ref.enrichment import merge
from egz_ref.marking import Marking
from egz_ref.special_cases import special_case
from egz_ref.sumset import Cover, Sumset


def linear(sumset: Sumset) -> Cover:
    """Admits one progression at a time, and finishes marking it before the next.

    Why this is O(p). At any time one admitted progression is active, and the others are fully
    marked. Those are disjoint, so they weigh less than p; the active one is shorter than p, or
    Special Case I has ended the run. So the admitted weight stays below 2p. It never falls, and
    every gain in W goes into it, so all collisions but the last gain less than 2p together.

    A collision gains at least 1. It unmarks at most one cell more than it gains, and that only
    if c, d >= 2, when it gains at least 3. So there are fewer than 8p/3 unmarks, and fewer than
    p + 8p/3 marks. Recovery takes O(log min(c, d)) for a gain of at least c + d - 2.
    """
    p, run = sumset.p, sumset.run
    marking = Marking(sumset, "linear")
    for active in sumset.differences():
        # An earlier merge may have landed on this difference, which admitted it early.
        while not (marking.is_settled(active) or sumset.spanning or marking.marked == p - 1):
            if collision := marking.try_next(active):
                j = collision.j
                run.require(marking.is_settled(j), Claim.LINEAR_ORDER_HOLDS, active=active, j=j)
                active = merge(marking, collision, target_weight=inf)
    return special_case(marking)
