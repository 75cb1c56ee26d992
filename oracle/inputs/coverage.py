"""What a search has covered, counted from the cases that ran."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from oracle.inputs import large
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.multisets import CORE_UP_TO, EXHAUSTIVE, small_instances
from oracle.inputs.ports.cases import EVERY_SMALL_ONE, families_of, small_cases
from oracle.inputs.ports.domain import PortDomain
from oracle.inputs.sizes import Scale, limit_sizes, scales_of
from oracle.truth.errors import brief


class Slowest(NamedTuple):
    seconds: float
    n: int
    family: str


class Tally:
    """What a number of runs have shown, whether they passed or failed."""

    def __init__(self) -> None:
        self.runs: Counter[tuple[int, str]] = Counter()
        """How many there were, by the n and the family of the input's last case."""
        self.seconds: defaultdict[tuple[int, str], float] = defaultdict(float)
        """The solver's time for those runs."""
        self.slowest_seeds: dict[tuple[int, str], int | None] = {}
        """The seed of the latest of them that was no quicker than their mean."""
        self.slowest = Slowest(0.0, 0, "")
        self.peak_memory = 0
        self.multisets: set[tuple[int, int | None, tuple[int, ...]]] = set()
        self.largest_n = 0
        self.value_range: tuple[int, int] | None = None
        self.sanitized = 0
        """How many of them also ran on a build with sanitizers."""
        self.unchecked, self.why_unchecked = 0, ""
        """How many ended there with neither an answer nor a report, and how the first did."""
        self.unreduced = False
        """Some value was no residue from 0 to n-1."""
        self.longest_input = self.most_values = 0
        """The most cases in one input, and the most values in one case."""
        self.shown: defaultdict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
        """For each part of the paper that transcripts have shown, the n and family of each run."""
        self.stage_names: set[str] = set()
        self.leftover = ""
        """The first thing that had to be forgiven in an output whose answers were right."""

    def add(self, given: Input, seconds: float = 0.0) -> None:
        n, values, target = given.instance
        key = n, given.family
        runs, total = self.runs.get(key, 0), self.seconds[key]
        if seconds * runs >= total:
            self.slowest_seeds[key] = given.seed
        self.runs[key], self.seconds[key] = runs + 1, total + seconds
        if seconds > self.slowest.seconds:
            self.slowest = Slowest(seconds, given.largest_n, given.family)
        self.extend_to(given)
        if given.family == EXHAUSTIVE:
            self.multisets.add((n, target, tuple(sorted([value % n for value in values]))))

    def extend_to(self, given: Input) -> None:
        """Widens the ranges of n and of the values to those of an input that has run."""
        n, values, _ = given.instance
        self.largest_n = max(self.largest_n, given.largest_n)
        self.longest_input = max(self.longest_input, len(given.before) + 1)
        self.most_values = max(self.most_values, len(values))
        low, high = large.bounds(values)
        self._widen(low, high)
        self.unreduced |= low < 0 or high >= n

    def add_steps(self, given: Input, parts: Iterable[str], stage_names: Iterable[str]) -> None:
        for part in parts:
            self.shown[part][given.n, given.family] += 1
        self.stage_names.update(stage_names)

    def add_sanitized(self, trouble: str) -> None:
        """Counts a run with sanitizers. `trouble` says why it did not finish, if it did not."""
        if trouble:
            self.unchecked += 1
            self.why_unchecked = self.why_unchecked or trouble
        else:
            self.sanitized += 1

    def merge(self, other: "Tally") -> None:
        for key, seconds in other.seconds.items():
            if other.mean_seconds(key) >= self.mean_seconds(key):
                self.slowest_seeds[key] = other.slowest_seeds[key]
            self.seconds[key] += seconds
        self.runs.update(other.runs)
        self.slowest = max(self.slowest, other.slowest)
        self.peak_memory = max(self.peak_memory, other.peak_memory)
        self.multisets |= other.multisets
        self.largest_n = max(self.largest_n, other.largest_n)
        self.sanitized += other.sanitized
        self.unchecked += other.unchecked
        self.why_unchecked = self.why_unchecked or other.why_unchecked
        self.unreduced |= other.unreduced
        self.leftover = self.leftover or other.leftover
        for part, origins in other.shown.items():
            self.shown[part].update(origins)
        self.stage_names |= other.stage_names
        self.longest_input = max(self.longest_input, other.longest_input)
        self.most_values = max(self.most_values, other.most_values)
        if other.value_range:
            self._widen(*other.value_range)

    def _widen(self, low: int, high: int) -> None:
        old = self.value_range or (low, high)
        self.value_range = min(low, old[0]), max(high, old[1])

    def mean_seconds(self, key: tuple[int, str]) -> float:
        return self.seconds.get(key, 0) / max(1, self.runs[key])

    @property
    def cases(self) -> int:
        return self.runs.total()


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
    every_n: bool = False
    """Each n that the task allows has run."""


def coverage_of(tally: Tally, domain: Domain) -> Coverage:
    families = _families(domain)
    scales = [_scale_coverage(tally, scale, families) for scale in scales_of(domain)]
    exhaustive_up_to = None
    for n, is_done in _exhausted(tally, domain).items():
        if not is_done:
            break
        exhaustive_up_to = n
    met = {n for n, _ in tally.runs}
    every_n = all(n in met for n in domain.sizes_between(1, domain.max_n))
    return Coverage(exhaustive_up_to, len(families), scales, every_n)


def untried(tally: Tally, domain: Domain, *, several: bool = False) -> list[str]:
    """Lists what keeps a search from being complete, in a user's words."""
    largest = tally.largest_n
    gaps = [
        f"n = {low} to {high}" if high > low else f"n = {low}"
        for low, high in _untried_sizes(tally, domain)
    ]
    if tally.value_range:
        # Within n of a limit, each residue has one value that is closest to it.
        low, high = tally.value_range
        if domain.min_value is not None and low > domain.min_value + largest:
            gaps.append(f"values below {brief(low)}")
        if domain.max_value is not None and high < domain.max_value - largest:
            gaps.append(f"values above {brief(high)}")
    if tally.most_values < (domain.max_count or 0):
        gaps.append(f"a case of {domain.max_count} values")
    if several and tally.longest_input < (domain.most_cases or 0):
        gaps.append(f"an input of {domain.most_cases} cases")
    families = _families(domain)
    if missing := families - {family for _, family in tally.runs}:
        share = "all" if missing == families else f"{len(missing)} of the"
        gaps.append(f"{share} {len(families)} families")
    # A method that is slow or overflows on one family may do so only at a large prime.
    n = limit_sizes(domain)[0]
    if largest >= n and (missing := {x for x in families if (n, x) not in tally.runs}):
        gaps.append(f"{len(missing)} of the {len(families)} families at n = {n}")
    if not all(done for n, done in _exhausted(tally, domain).items() if n <= CORE_UP_TO):
        gaps.append(f"some inputs with n up to {CORE_UP_TO}")
    return gaps


def _families(domain: Domain) -> set[str]:
    if isinstance(domain, PortDomain) and domain.piece:
        return set(families_of(domain))
    return set(domain.problem.families)


def _untried_sizes(tally: Tally, domain: Domain) -> list[tuple[int, int]]:
    """Lists the first and last n of each run of scales that had no case, and of all above."""
    scales, spans = coverage_of(tally, domain).scales, []
    for is_empty, group in groupby(scales, key=lambda scale: not scale.cases):
        gap = list(group)
        if is_empty and gap[0].low <= tally.largest_n:
            spans.append((gap[0].low, min(gap[-1].high, tally.largest_n)))
    if above := domain.next_size(tally.largest_n + 1):
        spans.append((above, scales[-1].high))
    return spans


def _exhausted(tally: Tally, domain: Domain) -> dict[int, bool]:
    """Tells for each small n whether every multiset has run, or every small state."""
    if isinstance(domain, PortDomain) and domain.piece:
        counts = {p: len(small_cases(domain, p)) for p in domain.primes()}
        return {p: tally.runs[p, EVERY_SMALL_ONE] >= x for p, x in counts.items() if x}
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
