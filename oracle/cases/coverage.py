"""What a search has covered, counted from the cases that ran."""

from collections import Counter
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from oracle.cases.domain import Domain
from oracle.cases.multisets import CORE_UP_TO, EXHAUSTIVE, small_instances
from oracle.cases.sizes import Scale, scales_of
from oracle.cases.variations import Case
from oracle.errors import brief


class Tally:
    def __init__(self) -> None:
        self.runs: Counter[tuple[int, str]] = Counter()
        """By n and family."""
        self.multisets: set[tuple[int, int | None, tuple[int, ...]]] = set()
        self.value_range: tuple[int, int] | None = None
        self.sanitized = 0
        """How many of them also ran on a build with sanitizers."""
        self.unreduced = False
        """Some value was no residue from 0 to n-1."""

    def add(self, case: Case) -> None:
        n, values, target = case.instance
        self.runs[n, case.family] += 1
        self._widen(low := min(values), high := max(values))
        self.unreduced |= low < 0 or high >= n
        if case.family == EXHAUSTIVE:
            self.multisets.add((n, target, tuple(sorted([value % n for value in values]))))

    def merge(self, other: "Tally") -> None:
        self.runs.update(other.runs)
        self.multisets |= other.multisets
        self.sanitized += other.sanitized
        self.unreduced |= other.unreduced
        if other.value_range:
            self._widen(*other.value_range)

    def _widen(self, low: int, high: int) -> None:
        old = self.value_range or (low, high)
        self.value_range = min(low, old[0]), max(high, old[1])

    @property
    def cases(self) -> int:
        return self.runs.total()

    @property
    def largest_n(self) -> int | None:
        return max((n for n, _ in self.runs), default=None)


class ScaleCoverage(NamedTuple):
    low: int
    high: int
    cases: int
    families: int
    pairs: int
    """Pairs of a family and a kind of n, such as a prime, that were tried."""
    all_pairs: int


class Coverage(NamedTuple):
    exhaustive_up_to: int | None
    all_families: int
    scales: list[ScaleCoverage]


def coverage_of(tally: Tally, domain: Domain) -> Coverage:
    families = domain.problem.families
    scales = [_scale_coverage(tally, scale, set(families)) for scale in scales_of(domain)]
    exhaustive_up_to = None
    for n, is_done in _exhausted(tally, domain).items():
        if not is_done:
            break
        exhaustive_up_to = n
    return Coverage(exhaustive_up_to, len(families), scales)


def untried(tally: Tally, domain: Domain) -> list[str]:
    """What keeps a search from being complete, in a user's words."""
    scales, largest = coverage_of(tally, domain).scales, tally.largest_n or 0
    spans = []
    for is_empty, group in groupby(scales, key=lambda scale: not scale.cases):
        if is_empty and (gap := list(group))[0].low <= largest:
            spans.append((gap[0].low, gap[-1].high))
    if above := domain.next_size(largest + 1):
        spans.append((above, scales[-1].high))
    gaps = [f"n = {low}" + f" to {high}" * (high > low) for low, high in spans]
    if tally.value_range:
        # Within n of a limit, each residue has one value that is closest to it.
        low, high = tally.value_range
        if domain.min_value is not None and low > domain.min_value + largest:
            gaps.append(f"values below {brief(low)}")
        if domain.max_value is not None and high < domain.max_value - largest:
            gaps.append(f"values above {brief(high)}")
    families = domain.problem.families.keys()
    if missing := families - {family for _, family in tally.runs}:
        share = "all" if missing == families else f"{len(missing)} of the"
        gaps.append(f"{share} {len(families)} families")
    if not all(done for n, done in _exhausted(tally, domain).items() if n <= CORE_UP_TO):
        gaps.append(f"some inputs with n up to {CORE_UP_TO}")
    return gaps


def _exhausted(tally: Tally, domain: Domain) -> dict[int, bool]:
    """For each small n of the domain, whether every multiset has run."""
    ran = Counter(n for n, _, _ in tally.multisets)
    return {n: ran[n] >= count for n, count in _multiset_counts(domain).items()}


@lru_cache(maxsize=4)
def _multiset_counts(domain: Domain) -> Counter[int]:
    return Counter(instance.n for instance in small_instances(domain))


def _scale_coverage(tally: Tally, scale: Scale, families: set[str]) -> ScaleCoverage:
    runs = {key: count for key, count in tally.runs.items() if scale.low <= key[0] <= scale.high}
    met = [(n, family) for n, family in runs if family in families]
    kinds = {kind: set(sizes) for kind, sizes in scale.kinds.items()}
    pairs = {(family, kind) for n, family in met for kind in kinds if n in kinds[kind]}
    counts = sum(runs.values()), len({family for _, family in met}), len(pairs)
    return ScaleCoverage(scale.low, scale.high, *counts, len(families) * len(kinds))
