"""Definition 13 and Lemma 17: the marking process with operation 1."""

from egz_ref.audits import TrimAudit
from egz_ref.claims import Claim
from egz_ref.marking import Marking
from egz_ref.operations import Collision, operation_1
from egz_ref.sumset import Sumset


def trim(sumset: Sumset, last_phase: int) -> Marking:
    """Removes every collision between the first k multiples, in O(p + min(p log k, sk)).

    It runs by phases (Proposition 15): phase t marks the t-th multiple of each difference that
    has one. A settled difference stays settled (Claim 9), so it leaves the list for good, and
    the next candidate is found in O(1) (Claim 1). A special case ends it early.
    """
    p, run = sumset.p, sumset.run
    W, s = sumset.W, sumset.s
    marking = Marking(sumset, "trim")
    candidates = sumset.differences()
    phase = 0
    while phase < last_phase and not marking.is_special_case():
        phase += 1
        for i in candidates:
            if not (marking.is_settled(i) or sumset.spanning):
                mark_in_phase(marking, i, phase)
        candidates = [i for i in candidates if not marking.is_settled(i)]
        if not sumset.spanning:
            left = len(candidates)
            run.require(left * phase < p, Claim.PHASE_IS_SMALL, p=p, phase=phase, left=left)
    if run.checking and not marking.is_special_case():
        check_lemma_17(marking, last_phase, W, s)
    return marking


def mark_in_phase(marking: Marking, i: int, phase: int) -> None:
    run = marking.sumset.run
    c = marking.C[i] + 1
    run.require(c == phase, Claim.PHASES_ASCEND, c=c, i=i, phase=phase)
    audit = TrimAudit(marking.sumset, marking.C, c, i) if run.auditing else None
    if collision := marking.try_next(i):
        resolve(marking, collision)
        # Less than d is left of j, so the contested cell is free now.
        marking.place_next(i)
    if audit:
        audit.finish(marking.C)


def resolve(marking: Marking, collision: Collision) -> None:
    """Step 2(a). The newcomer has the larger multiplier (Claim 6), so i takes from j."""
    sumset, run = marking.sumset, marking.sumset.run
    _, i, _, j = collision
    W, old = sumset.W, sumset.A[j]
    operation_1(sumset, collision)
    new = sumset.A[j]
    run.require(sumset.W >= W, Claim.WEIGHT_NEVER_FALLS, before=W, after=sumset.W)
    run.require(new <= old, Claim.ONLY_THE_MARKER_GROWS, marker=i, j=j, before=old, after=new)
    marking.clean_up(j)
    # Only i and j changed, and i was not settled: so this is also Claim 9 for this step.
    run.require(marking.is_settled(j), Claim.UNMARKING_SETTLES, j=j, marks=marking.C[j], length=new)


def check_lemma_17(marking: Marking, k: int, W: int, s: int) -> None:
    """What trim promises, given the W and s that it started with. Takes O(p)."""
    sumset, run, A = marking.sumset, marking.sumset.run, marking.sumset.A
    kept = sumset.W >= W and sumset.s <= s
    run.require(kept, Claim.TRIM_KEEPS_TOTALS, before=(W, s), after=(sumset.W, sumset.s))
    behind = [i for i, length in enumerate(A) if marking.C[i] != min(k, length)]
    run.require(not behind, Claim.NO_SHORT_COLLISIONS, k=k, behind=behind)
    weight = sum(length for length in A if length < k)
    run.require(weight < sumset.p, Claim.SHORT_ONES_ARE_LIGHT, p=sumset.p, k=k, weight=weight)
