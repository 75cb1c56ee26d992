"""What can go wrong with one run of a program."""

from typing import NamedTuple

WRONG_ANSWER = "wrong-answer"
MALFORMED = "malformed-output"
CRASH = "crash"
TIME_LIMIT = "time-limit"
MEMORY_LIMIT = "memory-limit"
OUTPUT_FLOOD = "output-flood"
UNDEFINED_BEHAVIOUR = "undefined-behaviour"
OVERFLOW = "overflow"
"""In Rust, where that is defined, and the optimised build wraps round."""
FROM_A_SANITIZER = (UNDEFINED_BEHAVIOUR, OVERFLOW)
OVER_A_LIMIT = (TIME_LIMIT, MEMORY_LIMIT, OUTPUT_FLOOD)


class Fault(NamedTuple):
    """`cause` tells faults of one kind apart: the checker's reason, a signal, an exception."""

    kind: str
    cause: str
    message: str
    output: str = ""
    stderr: str = ""
    deadlocked: bool = False
    """Time ran out while it was neither computing nor sleeping, but waiting for something."""
    place: str | None = None
    """The file and line, if a sanitizer has named them."""

    @property
    def signature(self) -> tuple[str, str]:
        """One mistake makes answers wrong in many ways, so the checker's reason is left out."""
        return self.kind, "" if self.kind == WRONG_ANSWER else self.cause


class JudgeError(RuntimeError):
    """The judge itself failed. This says nothing about the solver."""
