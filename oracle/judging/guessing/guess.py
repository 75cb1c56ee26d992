"""What a guess comes to."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from oracle.judging.runs.assignments import Results
from oracle.tasks.layout import Layout


class Outcome(Enum):
    NOT_YET = auto()
    """The solver has not been probed."""
    STATED = auto()
    """The task left nothing to guess."""
    FITS = auto()
    FORMAT_UNKNOWN = auto()
    """The solver reads its input, but its sums are too wrong to show the answer's format."""
    NO_ANSWER = auto()
    """It crashed, hung, kept silent or gave up on every probe, which is wrong in any layout."""
    AMBIGUOUS = auto()
    """It is right in one layout, and faulty in another that its task may have as well."""
    OTHER_PROBLEM = auto()
    NO_FIT = auto()


class Guess(NamedTuple):
    outcome: Outcome
    layouts: tuple[Layout, ...]
    """There are several if the answer's format is unknown. An answer may then be right in any."""
    parts: tuple[str, ...] = ()
    """The parts of the layout that the task left open."""
    results: Sequence[Results] = ()
    """What came of the probes, as judged in those layouts."""
    notes: Sequence[str] = ()
    misunderstanding: str = ""
    """What to tell the user, if no layout fits."""
    is_bound: bool = False
    """Nothing about the way in which it talks can excuse this solver: it passes or it fails."""
    tells_its_steps: bool = False
    """Its transcripts are of the inputs that it was given, so its steps can be judged."""

    @property
    def answer(self) -> str | None:
        """The format of the answer, if that is known."""
        is_unknown = len({x.answer for x in self.layouts}) > 1 or not self.results
        return None if "answer" in self.parts and is_unknown else self.layouts[0].answer

    @property
    def is_settled(self) -> bool:
        """Whether there is one layout, of the output too."""
        return self.answer is not None and len(self.layouts) == 1

    @property
    def is_unread(self) -> bool:
        """Whether its answers cannot be held against it."""
        has_no_fit = self.outcome in (Outcome.AMBIGUOUS, Outcome.OTHER_PROBLEM, Outcome.NO_FIT)
        return has_no_fit and not self.is_bound

    @property
    def allows_findings(self) -> bool:
        return self.tells_its_steps or not self.is_unread

    @property
    def allows_many_findings(self) -> bool:
        """Whether a second finding would say more than that the solver is not understood."""
        return self.outcome in (Outcome.STATED, Outcome.FITS)
