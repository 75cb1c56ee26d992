"""Theorem 19 and Corollary 21: fewer and fewer progressions that still weigh p."""

from collections.abc import Mapping

from egz_ref.claims import Claim
from egz_ref.constants import next_k
from egz_ref.enrichment import enrich
from egz_ref.operations import ceil_div, drop
from egz_ref.pairing import pair_up
from egz_ref.sumset import Sumset
from egz_ref.trim import trim


def concentrate(sumset: Sumset) -> None:
    """Corollary 21: about p / log p progressions, in O(p log log log p)."""
    p, constants = sumset.p, sumset.run.constants
    k = constants.first_k
    enrich(sumset, constants.opening_weight * p)
    trim(sumset, last_phase=k)
    # The short ones weigh less than p (Lemma 17), so the long ones weigh more.
    keep_only(sumset, long_progressions(sumset, k), k)
    while k < p.bit_length():
        grow(sumset, k)
        k = next_k(k)


def grow(sumset: Sumset, k: int) -> None:
    """Theorem 19: from p/k progressions to p/k^(4/3), in O(p).

    With other constants than the paper's, the pairs may weigh less than p. Then nothing is
    dropped: the sumset is still all of Z_p, and only the bound on s is lost.
    """
    p, constants = sumset.p, sumset.run.constants
    sumset.run.count("growth")
    enrich(sumset, constants.growth_weight * p)
    trim(sumset, last_phase=k)
    cap = constants.cap_factor * next_k(k)
    long = long_progressions(sumset, cap)
    if sum(long.values()) < p:
        for i in long:
            drop(sumset, i, cap)
        long = pair_up(sumset, k)
    if sum(long.values()) >= p:
        keep_only(sumset, cut_evenly(long, next_k(k), p), next_k(k))


def long_progressions(sumset: Sumset, length: int) -> dict[int, int]:
    return {i: sumset.A[i] for i in sumset.differences() if sumset.A[i] >= length}


def cut_evenly(long: Mapping[int, int], ceiling: int, p: int) -> dict[int, int]:
    """Cuts lengths that weigh p or more to the lowest ceiling, by doubling, that still does.

    The paper leaves open what to drop. Keeping many short progressions gives the next growth
    step something to do, where a few long ones would soon end in Special Case I.
    """
    while sum(min(length, ceiling) for length in long.values()) < p:
        ceiling *= 2
    return {i: min(length, ceiling) for i, length in long.items()}


def keep_only(sumset: Sumset, long: Mapping[int, int], k: int) -> None:
    """Drops all but just enough of `long`, each of length k or more, to weigh p."""
    p, weight = sumset.p, 0
    for i in sumset.differences():
        length = long.get(i, 0) if weight < p else 0
        weight += length
        if length < sumset.A[i]:
            drop(sumset, i, length)
    W, s = sumset.W, sumset.s
    few = W >= p and s <= ceil_div(p, k)
    sumset.run.require(few, Claim.FEW_PROGRESSIONS_REMAIN, p=p, k=k, W=W, s=s)
