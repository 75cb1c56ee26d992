"""What is true about an answer, and the judge of other people's solvers.

Nothing here shares code with the solvers that it judges.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from oracle.truth.checkers import check, check_subset_sum, check_zero_sum
from oracle.truth.errors import BadStep, InputError, WrongAnswer

if TYPE_CHECKING:
    from oracle import dp, strategies
    from oracle.judging.api import assert_correct, judge
    from oracle.judging.report import Finding, Report
    from oracle.tasks.formats.transcripts import replay
    from oracle.truth.sumsets import check_added_progression, check_added_set

__all__ = [
    "BadStep",
    "Finding",
    "InputError",
    "Report",
    "WrongAnswer",
    "assert_correct",
    "check",
    "check_added_progression",
    "check_added_set",
    "check_subset_sum",
    "check_zero_sum",
    "dp",
    "judge",
    "replay",
    "strategies",
]

# Loaded on first use: a contest system starts the checker once for every test.
_HOMES = {
    "assert_correct": "judging.api",
    "judge": "judging.api",
    "Finding": "judging.report",
    "Report": "judging.report",
    "check_added_progression": "truth.sumsets",
    "check_added_set": "truth.sumsets",
    "replay": "tasks.formats.transcripts",
}


def __getattr__(name: str) -> Any:
    if name in ("dp", "strategies"):
        return import_module(f"oracle.{name}")
    if name in _HOMES:
        return getattr(import_module(f"oracle.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'oracle' has no attribute {name!r}")
