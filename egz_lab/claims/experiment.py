"""What the catalogue's experiments have in common."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from random import Random

from egz_ref import PAPER_CONSTANTS, Constants, Trace
from egz_ref.run import Run
from egz_ref.sumset import Counts, Sumset
from oracle import dp
from oracle.inputs.problems import Instance
from oracle.truth.errors import WrongAnswer

Trials = Iterator[tuple[bool, object]]
"""For each trial, whether the statement held, and on what."""

Experiment = Callable[[], Trials]

PACKING_CONSTANTS = Constants(first_k=4, growth_weight=2, cap_factor=8)


def sumset_with(p: int, lengths: Mapping[int, int], run: Run) -> Sumset:
    sumset = Sumset(p, [], run)
    for i, length in lengths.items():
        sumset.set_length(i, length)
    return sumset


def as_counts(p: int, counts: Mapping[int, int]) -> Counts:
    return [counts.get(i, 0) for i in range(p)]


def recovered(sumset: Sumset, construction: Mapping[int, int]) -> Counter[int]:
    sumset.recover(counts := as_counts(sumset.p, construction))
    return Counter({i: count for i, count in enumerate(counts) if count})


def traced_sumset(
    p: int, lengths: Mapping[int, int], checks: str = "step", constants: Constants = PAPER_CONSTANTS
) -> tuple[Sumset, Counter[str]]:
    """A sumset, and the counts of the steps that will be made on it."""
    trace = Trace()
    sumset = sumset_with(p, lengths, Run(checks, constants, trace))
    trace.steps.clear()
    return sumset, trace.steps


def uniform(p: int, seed: int) -> Instance:
    rng = Random(seed)
    return Instance(p, [rng.randrange(1, p) for _ in range(p - 1)], 5)


def growing_then_packing() -> list[Instance]:
    """With `PACKING_CONSTANTS`, each takes two growth steps and then packs all of Z_p."""
    return [uniform(3001, seed=0), uniform(3001, seed=2)]


def odd_differences(p: int) -> Instance:
    """Each odd difference up to p/4, at length 8. It takes many phases to thin them out."""
    return Instance(p, [2 * (place // 8) + 1 for place in range(p - 1)], 5)


def ready_to_grow(p: int, k: int) -> dict[int, int]:
    """The hypothesis of Theorem 19 and no more: p/k progressions of length k."""
    return dict.fromkeys(Random(p + k).sample(range(1, p), -(-p // k)), k)


def spread_out(p: int, k: int, length: int) -> dict[int, int]:
    """As many progressions as a greedy choice finds with no collision up to their k-th multiple."""
    lengths: dict[int, int] = {}
    taken: set[int] = set()
    for i in Random(p).sample(range(1, p), p - 1):
        multiples = {c * i % p for c in range(1, k + 1)}
        if taken.isdisjoint(multiples):
            taken |= multiples
            lengths[i] = length
    return lengths


def cells(sumset: Sumset) -> set[int]:
    """The sumset as a set, shift included, by the oracle's DP."""
    sums = dp.progression_sums(sumset.p, enumerate(sumset.A))
    return {(cell + sumset.shift) % sumset.p for cell in sums}


def accepted(check: Callable[..., None], *arguments: object) -> bool:
    try:
        check(*arguments)
    except WrongAnswer:
        return False
    return True
