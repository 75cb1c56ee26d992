"""Corollary 21: fewer and fewer progressions that still weigh p."""

from egz_ref.claims import Claim
from egz_ref.constants import PAPER_CONSTANTS, next_k
from egz_ref.growth import enrich_and_trim, grow, keep_only, long_progressions
from egz_ref.operations import ceil_div
from egz_ref.small_growth import grow_with_any_constants
from egz_ref.special_cases import special_case, special_case_1
from egz_ref.sumset import Cover, Sumset


def concentrate(sumset: Sumset) -> Cover | None:
    """Leaves about p / log p progressions, in O(p log log log p), or meets a special case."""
    p, constants = sumset.p, sumset.run.constants
    k = constants.first_k
    marking = enrich_and_trim(sumset, constants.opening_weight * p, k)
    if marking.is_special_case():
        return special_case(marking)
    # The short ones weigh less than p (Lemma 17), so the long ones weigh more.
    keep_only(sumset, long_progressions(sumset, k))
    require_few(sumset, k, Claim.FEW_PROGRESSIONS_REMAIN)
    growth_step = grow if constants == PAPER_CONSTANTS else grow_with_any_constants
    while k < p.bit_length():
        growth_step(sumset, k)
        if sumset.spanning:
            return special_case_1(sumset)
        k = next_k(k)
        require_few(sumset, k, Claim.GROWTH_LEAVES_FEWER)
    return None


def require_few(sumset: Sumset, k: int, claim: Claim) -> None:
    p, W, s = sumset.p, sumset.W, sumset.s
    sumset.run.require(W >= p and s <= ceil_div(p, k), claim, p=p, k=k, W=W, s=s)
