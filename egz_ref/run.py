"""What surrounds an algorithm while it runs: the level of checks, and who is watching."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from egz_ref.claims import Claim, ClaimViolation
from egz_ref.constants import PAPER_CONSTANTS, Constants

CHECK_LEVELS = ("off", "step", "full")


class Trace:
    """Watches a run.

    `steps` counts the lines of the transcript by kind, and `checks` how often each claim was
    checked. `on_step` receives each line of the transcript as a dict that is ready for JSON.
    """

    def __init__(self, on_step: Callable[[dict[str, Any]], object] | None = None) -> None:
        self.steps: Counter[str] = Counter()
        self.checks: Counter[str] = Counter()
        self.on_step = on_step

    def checked(self, claim: str, state: Mapping[str, object]) -> None:
        """Called for each claim that held, with the values that it was checked on."""
        self.checks[claim] += 1

    def _take(self, step: str, fields: Mapping[str, object]) -> None:
        self.steps[step] += 1
        if self.on_step:
            self.on_step({"step": step, **fields})


class Run:
    """The settings of one call. An algorithm reports its claims and its steps here."""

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

    def record(self, step: str, /, **fields: object) -> None:
        """Writes a line of the transcript."""
        if self.trace:
            self.trace._take(step, fields)
