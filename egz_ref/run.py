"""What surrounds an algorithm while it runs: the level of checks, and who is watching."""

from collections import Counter
from collections.abc import Callable, Mapping, Sized
from typing import Any, TypeVar

from egz_ref.claims import Claim, ClaimViolation
from egz_ref.constants import PAPER_CONSTANTS, Constants

CHECK_LEVELS = ("off", "step", "full")

Entry = TypeVar("Entry")
Items = TypeVar("Items", bound=Sized)


class Trace:
    """Watches a run.

    `steps` counts elementary steps by kind, and `checks` counts how often each claim was
    checked. `on_step` receives each line of the transcript as a dict that is ready for JSON.
    """

    def __init__(self, on_step: Callable[[dict[str, Any]], object] | None = None) -> None:
        self.steps: Counter[str] = Counter()
        self.checks: Counter[str] = Counter()
        self.on_step = on_step

    def checked(self, claim: str, state: Mapping[str, object]) -> None:
        """Called for each claim that held, with the values that it was checked on."""
        self.checks[claim] += 1


class Run:
    """The settings of one call. Every step of an algorithm reports here.

    A step is a turn of a loop, a recursive call, or a line of the transcript. Checks are not
    steps. proofs/ counts by the same rule, and the tests compare the two counts.
    """

    def __init__(
        self,
        checks: str = "step",
        constants: Constants = PAPER_CONSTANTS,
        trace: Trace | None = None,
    ) -> None:
        self.checking = checks in ("step", "full")
        self.auditing = checks == "full"
        self.constants = constants
        self.trace = trace

    def require(self, holds: bool, claim: Claim, /, **state: object) -> None:
        """Stands in for `assert`, which `python -O` would remove."""
        if self.checking:
            if not holds:
                raise ClaimViolation(claim, state)
            if self.trace:
                self.trace.checked(claim, state)

    def count(self, kind: str) -> None:
        """Counts one step that leaves no line in the transcript."""
        if self.trace:
            self.trace.steps[kind] += 1

    def scan(self, items: Items, kind: str = "scan") -> Items:
        """Counts a step for each item that a loop is about to go through."""
        if self.trace and items:
            self.trace.steps[kind] += len(items)
        return items

    def array(self, size: int, entry: Entry) -> list[Entry]:
        """The paper's tables are arrays. A dict would be quadratic on keys that collide."""
        return self.scan([entry] * size)

    def record(self, step: str, /, **fields: object) -> None:
        """Counts one step and writes its line of the transcript."""
        if self.trace:
            self.trace.steps[step] += 1
            if self.trace.on_step:
                self.trace.on_step({"step": step, **fields})
