"""Lemma 2 in six ways. Each method returns a cover: a construction for every residue."""

from collections.abc import Callable

from egz_ref.claims import Claim
from egz_ref.concentration import concentrate
from egz_ref.enrichment import enrich
from egz_ref.linear import linear
from egz_ref.marking import Marking
from egz_ref.packing import pack, pack_one_by_one
from egz_ref.run import Run
from egz_ref.special_cases import special_case
from egz_ref.sumset import Counts, Cover, Sumset, as_pairs
from egz_ref.trim import trim


def binary_search(sumset: Sumset) -> Cover:
    """Proposition 22 for each value: O(p log p), the bound before this paper."""
    return pack_one_by_one(Marking(sumset, "packing"))


def trim_alone(sumset: Sumset) -> Cover:
    """Remark 18: trim until it meets a special case, which takes under p phases. O(p log p)."""
    return special_case(trim(sumset, last_phase=sumset.p))


def enrichment_alone(sumset: Sumset) -> Cover:
    """Remark 18: enrich until a special case, which comes before W = p^2. O(p^2)."""
    return special_case(enrich(sumset, target_weight=sumset.p**2))


def practical(sumset: Sumset) -> Cover:
    """Theorem 26: trim to phase log p, then pack what is still unmarked. O(p log log p).

    Why log p phases. Packing takes O(p), and O(log p) more for each progression with something
    left to pack. After phase k each of those holds k cells, so there are fewer than p/k, and
    k = log p brings packing down to O(p). Trim takes O(p log k) to get there.
    """
    marking = trim(sumset, last_phase=sumset.p.bit_length())
    if marking.is_special_case():  # as on most inputs
        return special_case(marking)
    return pack(marking)


def theoretical(sumset: Sumset) -> Cover:
    """Corollary 25: leave p / log p progressions, then pack from {0}. O(p log log log p)."""
    if special := concentrate(sumset):
        return special
    return pack(Marking(sumset, "packing"))


BY_NAME: dict[str, Callable[[Sumset], Cover]] = {
    "binary-search": binary_search,
    "trim": trim_alone,
    "enrichment": enrichment_alone,
    "practical": practical,
    "theoretical": theoretical,
    "linear": linear,
}
METHODS = tuple(BY_NAME)


def lemma_2(p: int, values: list[int], target: int, method: str, run: Run) -> list[int]:
    """The indices of some of p-1 nonzero residues that sum to the target, in order."""
    run.record("lemma-2", p=p, target=target, values=values)
    sumset = Sumset(p, values, run)
    cover = BY_NAME[method](sumset)
    cell = (target - sumset.shift) % p
    counts = cover(cell)
    run.record("construct", cell=cell, counts=as_pairs(counts))
    sumset.recover(counts)
    indices = first_copies(values, counts)
    total = sum(values[i] for i in indices) % p
    run.require(total == target, Claim.SUBSET_HITS_TARGET, p=p, total=total, target=target)
    run.record("subset", indices=indices)
    return indices


def first_copies(values: list[int], wanted: Counts) -> list[int]:
    """Where the first wanted[v] copies of each value v stand. Counts `wanted` down to 0."""
    indices = []
    for index, value in enumerate(values):
        if wanted[value]:
            wanted[value] -= 1
            indices.append(index)
    return indices
