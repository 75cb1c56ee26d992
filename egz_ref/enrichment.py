"""Definition 14 and Lemma 16: the marking process with operation 2."""

from collections import deque

from egz_ref.claims import Claim
from egz_ref.marking import Marking
from egz_ref.operations import Collision, operation_2
from egz_ref.sumset import Sumset


def enrich(sumset: Sumset, target_weight: int) -> Marking:
    """Raises W to the target without raising s, in O(p + target), or meets a special case.

    The differences take turns, and each marks its next multiple, c = C[i] + 1. Only the choice
    of i is free: any other c would break Claim 2.
    """
    marking = Marking(sumset, "enrichment")
    waiting = deque(sumset.differences())
    while sumset.W < target_weight and not marking.is_special_case():
        i = waiting.popleft()
        if marking.is_settled(i):
            continue
        if collision := marking.try_next(i):
            i = merge(marking, collision, target_weight)
        waiting.append(i)
    return marking


def merge(marking: Marking, collision: Collision, target_weight: float) -> int:
    """Step 2(b): resolves a collision by operation 2, and returns the new difference z.

    If z is i or j it only got longer, so it keeps its marks. The time bound needs that: with
    c = 1 or d = 1, the gain in W pays for the other progression alone.
    """
    sumset, run = marking.sumset, marking.sumset.run
    W, s, marked = sumset.W, sumset.s, marking.marked
    z = operation_2(sumset, collision).z
    run.require(sumset.s <= s, Claim.ENRICHMENT_KEEPS_DIVERSITY, before=s, after=sumset.s)
    # The last collision may gain any amount, and nobody reads the marks after it (3.3.6).
    if sumset.W < target_weight and not sumset.spanning:
        marking.clean_up(collision.i, collision.j)
        gain, unmarked = sumset.W - W, marked - marking.marked
        paid = unmarked <= gain + 1
        run.require(paid, Claim.GAIN_PAYS_FOR_UNMARKING, gain=gain, unmarked=unmarked)
    return z
