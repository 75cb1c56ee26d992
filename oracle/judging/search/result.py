"""What a search hands to the report. Nothing changes it afterwards."""

from collections import Counter
from dataclasses import dataclass

from oracle.inputs.coverage import Tally
from oracle.judging.findings.drafts import Draft
from oracle.judging.running_time.verdict import RunningTime
from oracle.judging.runs.assessing import Failure
from oracle.judging.subject import Subject


@dataclass(frozen=True, kw_only=True)
class SearchResult:
    subject: Subject
    drafts: tuple[Draft, ...]
    """One for each finding, by rising n."""
    unrepeated: tuple[Failure, ...]
    """The time-outs that happened only once, and so are no findings."""
    tally: Tally
    runs_at: Counter[int]
    """How many runs there were at each n, with those of guessing and shrinking."""
    abandoned: int
    """How many inputs were not waited for, because a time-out had been found already."""
    interrupted: bool
    has_used_up_its_cases: bool
    running_time: RunningTime | None
    """It is there if the solver claims a bound, and the run came as far as measuring it."""
    lacks_memory: bool
    """The largest cases could not have been built."""

    @property
    def has_findings(self) -> bool:
        return bool(self.drafts or (self.running_time and self.running_time.excess))
