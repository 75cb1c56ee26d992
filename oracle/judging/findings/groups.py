"""Failures that are taken for one fault: their simplest example, and what can be said of it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from oracle.judging.assessing import Failure
from oracle.judging.findings.alone import Sighting
from oracle.judging.findings.shrinking import EXHAUSTIVE_UP_TO
from oracle.running.workers.faults import FROM_A_SANITIZER, OVER_A_LIMIT, Fault
from oracle.truth.arithmetic import is_prime

_ENOUGH_TO_GENERALISE = 20
_REPLAY_SECONDS = 60


@dataclass(eq=False)
class Example:
    """It is fit to report at any moment, as its failure is always of a run of its whole input."""

    failure: Failure
    family: str
    """Where it first showed."""
    alone: Sighting | None = None
    report: Fault | None = None
    """Of the sanitizers, on the same input."""
    cut_short: bool = True
    """Shrinking had more to try when its time ended."""
    needs_state: bool = False
    """Its last case passes alone."""
    remarks: list[str] = field(default_factory=list)

    @property
    def is_flaky(self) -> bool:
        return self.alone is not None and self.alone.is_flaky

    def repeats(self) -> dict[str, int]:
        """The options with which a replay meets a rare failure, within a minute or so."""
        if not (self.alone and self.alone.passes):
            return {}
        repeat = max(20, min(1000, int(_REPLAY_SECONDS / (self.alone.seconds or 0.001))))
        return {"repeat": repeat} | (
            {} if self.alone.by_chance else {"repeat_for": _REPLAY_SECONDS}
        )

    def notes(self) -> list[str]:
        cases, notes = len(self.failure.case.instances), []
        if self.cut_short:
            notes.append(
                "shrinking was cut short, so a simpler input may fail; see --shrink-budget"
            )
        if self.needs_state:
            notes.append("the last case passes alone, and fails here; is some state not reset?")
        elif cases > 1 and self.failure.fault.kind in OVER_A_LIMIT:
            notes.append(f"the limit is for a whole input, and this one has {cases} cases")
        return notes + self.remarks


@dataclass(eq=False)
class FailureGroup:
    example: Example
    signatures: set[tuple[str, str]] = field(default_factory=set)
    count: int = 0
    sizes: set[int] = field(default_factory=set)
    other_kinds: dict[str, int] = field(default_factory=dict)
    """In which else it has shown, each with its least n."""

    def add(self, failure: Failure) -> None:
        self.signatures.add(failure.fault.signature)
        self.count += 1
        self.sizes.add(failure.n)
        least = self.other_kinds.get(failure.fault.kind, failure.n)
        self.other_kinds[failure.fault.kind] = min(least, failure.n)

    def is_one_with(self, other: "FailureGroup") -> bool:
        ours, theirs = self.example, other.example
        places = [x.report and x.report.place for x in (ours, theirs)]
        inputs = [x.failure.case.in_lists().instances for x in (ours, theirs)]
        has_one_place = places[0] is not None and places[0] == places[1]
        return bool(self.signatures & other.signatures) or has_one_place or inputs[0] == inputs[1]

    def take_in(self, other: "FailureGroup") -> None:
        self.example = min(self.example, other.example, key=_worth)
        self.signatures |= other.signatures
        self.count += other.count
        self.sizes |= other.sizes
        for kind, n in other.other_kinds.items():
            self.other_kinds[kind] = min(n, self.other_kinds.get(kind, n))

    def notes(self, tried: Counter[int]) -> list[str]:
        """What the whole search saw, and no advice: a narrower domain would only hide the fault."""
        example, n = self.example, self.example.failure.case.n
        kind = example.failure.fault.kind
        notes = [
            f"it also shows as {other.replace('-', ' ')}, at n = {size}"
            for other, size in self.other_kinds.items()
            if other != kind
        ]
        # Most runs that look for a time-out are given up early, and most run without sanitizers.
        is_seldom_seen = kind in (*OVER_A_LIMIT, *FROM_A_SANITIZER) or example.is_flaky
        if is_seldom_seen or example.failure.case.before:
            return notes
        is_widespread = self.count >= _ENOUGH_TO_GENERALISE and len(self.sizes) >= 3
        spared: dict[str, Callable[[int], bool]] = {
            "a smaller n": lambda size: EXHAUSTIVE_UP_TO < n and size < n,
            "n above 1": lambda size: size > 1,
            "a prime n": lambda size: is_widespread and is_prime(size),
            "a power of two": lambda size: is_widespread and size.bit_count() == 1,
        }
        for where, applies in spared.items():
            runs = sum(count for size, count in tried.items() if applies(size))
            if runs >= _ENOUGH_TO_GENERALISE and not any(map(applies, self.sizes)):
                notes.append(f"this was not seen in the {runs} runs at {where}")
        return notes


def size_of(failure: Failure) -> tuple[bool, int, int]:
    instances = failure.case.instances
    return bool(instances[1:]), sum(x.n for x in instances), sum(len(x.values) for x in instances)


def _worth(example: Example) -> tuple[object, ...]:
    """Less is better. What the user's own build does says more than a sanitizer's report."""
    is_too_rare_to_replay = example.alone is not None and not example.alone.fails_later
    return (
        is_too_rare_to_replay,
        size_of(example.failure),
        example.failure.fault.kind in FROM_A_SANITIZER,
    )
