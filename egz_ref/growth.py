"""Theorem 19 as the paper proves it, for k >= 1000. Other constants need `small_growth`."""

from collections.abc import Mapping

from egz_ref.constants import next_k
from egz_ref.enrichment import enrich
from egz_ref.marking import Marking
from egz_ref.operations import drop
from egz_ref.pairing import pair_up
from egz_ref.sumset import Sumset
from egz_ref.trim import trim


def grow(sumset: Sumset, k: int) -> None:
    """From p/k progressions that weigh p to p/k^(4/3) that do, or to Special Case I. O(p)."""
    p, cap = sumset.p, next_k(k)
    enrich_and_trim(sumset, sumset.run.constants.growth_weight * p, k)
    if sumset.spanning:
        return
    long = long_progressions(sumset, cap)
    if sum(long.values()) < p:
        for i in long:
            drop(sumset, i, cap)
        long = pair_up(sumset, k)
    if not sumset.spanning:
        keep_only(sumset, long)


def enrich_and_trim(sumset: Sumset, weight: int, k: int) -> Marking:
    """Reaches the weight with no collision among the first k multiples, or a special case."""
    marking = enrich(sumset, target_weight=weight)
    return marking if marking.is_special_case() else trim(sumset, last_phase=k)


def long_progressions(sumset: Sumset, length: int) -> dict[int, int]:
    return {i: sumset.A[i] for i in sumset.differences() if sumset.A[i] >= length}


def keep_only(sumset: Sumset, lengths: Mapping[int, int]) -> None:
    """Drops everything but just enough of these progressions to weigh p."""
    weight = 0
    for i in sumset.differences():
        length = lengths.get(i, 0) if weight < sumset.p else 0
        weight += length
        if length < sumset.A[i]:
            drop(sumset, i, length)
