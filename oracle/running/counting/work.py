"""What one run has cost."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

WORK_FILE = ".egz-work"
"""A counted program leaves its work under this name, in its scratch folder."""
WHOLE_RUN = "the whole run"
"""The only site of a solver that is timed, because its work cannot be counted."""


class Work(NamedTuple):
    """A site is a place in the code at which steps are counted: a block, a loop or a call."""

    steps: dict[str, int]
    """For each site."""
    seconds: float
    """What such a run takes. If it was counted, this follows from the count, and no clock."""
    stacks: dict[str, Any] = {}  # noqa: RUF012
    """For each site, the calls that led to it when its steps last doubled."""
    is_cut: bool = False
    """The run was ended for its length, so the steps are lower bounds."""
    bytes_read: int = 0
    bytes_written: int = 0
    unseen: tuple[str, ...] = ()
    """The libraries through which a Python solver has had work done that we cannot see."""


def timed(cpu_seconds: float, *, is_cut: bool = False) -> Work:
    """Stands in for a count. A step is then a microsecond."""
    return Work({WHOLE_RUN: round(cpu_seconds * 1e6)}, cpu_seconds, is_cut=is_cut)


def work_left_in(file: Path, read: Callable[[Path], Work]) -> Work | None:
    """Reads the file and removes it, so that a run which makes none cannot be given this work."""
    if not file.exists():
        return None
    work = read(file)
    file.unlink()
    return work
