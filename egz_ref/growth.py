"""Theorem 19 as the paper proves it, for k >= 1000. Other constants need `small_growth`."""

from egz_ref.constants import next_k
from egz_ref.enrichment import enrich
from egz_ref.marking import Marking
from egz_ref.operations import drop
from egz_ref.pairing import pair_up
from egz_ref.sumset import Counts, Sumset
from egz_ref.trim import trim


def grow(sumset: Sumset, k: int) -> None:
    """From p/k progressions that weigh p to p/k^(4/3) that do, or to Special Case I. O(p).

    Enrichment raises W to 10p. If the long progressions weigh p, they are the result. If not,
    cutting them loses less than p, and 9p is left. Pairing marks half of each progression, less
    its first k/2 multiples: over 2p in all, as there are only p/k progressions. That is more
    than Z_p has room for, so collisions go on until the pairs, which are long, weigh p.
    """
    enrich_and_trim(sumset, sumset.run.constants.growth_weight * sumset.p, k)
    if not sumset.spanning:
        keep_long_or_pair(sumset, k)


def keep_long_or_pair(sumset: Sumset, k: int) -> None:
    """The second half of `grow`, for a sumset that is trimmed to phase k."""
    cap = next_k(k)
    long = long_progressions(sumset, cap)
    if sum(long) < sumset.p:
        cut_to(sumset, cap)
        long = pair_up(sumset, k)
    if not sumset.spanning:
        keep_only(sumset, long)


def enrich_and_trim(sumset: Sumset, weight: int, k: int) -> Marking:
    """Reaches the weight with no collision among the first k multiples, or a special case."""
    marking = enrich(sumset, target_weight=weight)
    return marking if marking.is_special_case() else trim(sumset, last_phase=k)


def long_progressions(sumset: Sumset, least: int) -> Counts:
    return [length if length >= least else 0 for length in sumset.A]


def cut_to(sumset: Sumset, cap: int) -> None:
    for i in range(sumset.p):
        if sumset.A[i] >= cap:
            drop(sumset, i, cap)


def keep_only(sumset: Sumset, lengths: Counts) -> None:
    """Drops everything but just enough of these progressions to weigh p."""
    weight = 0
    for i in range(sumset.p):
        length = lengths[i] if weight < sumset.p else 0
        weight += length
        if length < sumset.A[i]:
            drop(sumset, i, length)
