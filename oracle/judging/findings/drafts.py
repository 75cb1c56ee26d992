"""A finding in the making: the failures that are taken for one fault, and the simplest of them."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from oracle import tuning
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.reruns import Reruns
from oracle.running.workers.faults import FROM_A_SANITIZER, OVER_A_LIMIT, Fault
from oracle.truth.arithmetic import is_prime


@dataclass(eq=False)
class Draft:
    """It is fit to report at any moment, as its failure is always from a run of its whole input."""

    failure: Failure
    """The simplest one so far."""
    family: str
    """Where it first showed, before it was shrunk."""
    reruns: Reruns | None = None
    sanitizers_say: Fault | None = None
    cut_short: bool = True
    """Shrinking had more to try when its time ended."""
    needs_state: bool = False
    """Its last case passes alone."""
    remarks: list[str] = field(default_factory=list)

    count: int = 0
    """How many failures it stands for. The next three fields are about them all."""
    signatures: set[tuple[str, str]] = field(default_factory=set)
    sizes: set[int] = field(default_factory=set)
    least_n_of_kind: dict[str, int] = field(default_factory=dict)

    @property
    def is_flaky(self) -> bool:
        return self.reruns is not None and self.reruns.is_flaky

    def count_in(self, failure: Failure) -> None:
        self.count += 1
        self.signatures.add(failure.fault.signature)
        self.sizes.add(failure.n)
        self._note_kind(failure.fault.kind, failure.n)

    def take_in(self, other: "Draft") -> None:
        self.count += other.count
        self.signatures |= other.signatures
        self.sizes |= other.sizes
        for kind, n in other.least_n_of_kind.items():
            self._note_kind(kind, n)

    def _note_kind(self, kind: str, n: int) -> None:
        self.least_n_of_kind[kind] = min(n, self.least_n_of_kind.get(kind, n))

    @property
    def line(self) -> str | None:
        """The file and line that the sanitizers name for its input."""
        return self.sanitizers_say.place if self.sanitizers_say else None

    def is_one_with(self, other: "Draft") -> bool:
        """Whether the two share a signature, a line or an input."""
        if self.signatures & other.signatures or (self.line and self.line == other.line):
            return True
        return self.failure.input.in_lists().instances == other.failure.input.in_lists().instances

    @property
    def rank(self) -> tuple[object, ...]:
        """A key by which the draft that is best to show comes first."""
        is_too_rare_to_replay = self.reruns is not None and not self.reruns.fails_later
        # What the user's own build does says more than a sanitizer's report.
        is_from_a_sanitizer = self.failure.fault.kind in FROM_A_SANITIZER
        return is_too_rare_to_replay, self.failure.size, is_from_a_sanitizer

    def notes_on_its_input(self) -> Iterator[str]:
        cases = len(self.failure.input.instances)
        if self.cut_short:
            yield "shrinking was cut short, so a simpler input may fail; see --shrink-budget"
        if self.needs_state:
            yield "the last case passes alone, and fails here; is some state not reset?"
        elif cases > 1 and self.failure.fault.kind in OVER_A_LIMIT:
            yield f"the limit is for a whole input, and this one has {cases} cases"
        yield from self.remarks

    def notes_on_the_search(self, runs_at: Counter[int]) -> Iterator[str]:
        """Says where else the fault showed, and where not. It advises no narrower task."""
        n, kind = self.failure.input.n, self.failure.fault.kind
        for other, least_n in self.least_n_of_kind.items():
            if other != kind:
                yield f"it also shows as {other.replace('-', ' ')}, at n = {least_n}"
        # Most runs that look for a time-out are given up early, and most run without sanitizers.
        is_seldom_seen = kind in (*OVER_A_LIMIT, *FROM_A_SANITIZER) or self.is_flaky
        if is_seldom_seen or self.failure.input.before:
            return
        regions: dict[str, Callable[[int], bool]] = {}
        if n > tuning.EXHAUSTIVE_N:
            regions["a smaller n"] = lambda size: size < n
        regions["n above 1"] = lambda size: size > 1
        if self.count >= tuning.ENOUGH_TO_GENERALISE and len(self.sizes) > 2:
            regions["a prime n"] = is_prime
            regions["a power of two"] = lambda size: size.bit_count() == 1
        for region, holds in regions.items():
            runs = sum(count for size, count in runs_at.items() if holds(size))
            if runs >= tuning.ENOUGH_TO_GENERALISE and not any(map(holds, self.sizes)):
                yield f"this was not seen in the {runs} runs at {region}"
