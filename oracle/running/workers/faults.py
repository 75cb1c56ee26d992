"""What can go wrong with one run of a program."""

from typing import NamedTuple

from oracle.system import endings

WRONG_ANSWER = "wrong-answer"
MALFORMED = "malformed-output"
CRASH = "crash"
TIME_LIMIT = "time-limit"
MEMORY_LIMIT = "memory-limit"
OUTPUT_FLOOD = "output-flood"
UNDEFINED_BEHAVIOUR = "undefined-behaviour"
OVERFLOW = "overflow"
"""This kind is for Rust, where an overflow is defined and the optimised build wraps round."""
BAD_STEP, OVER_BOUND = "bad-step", "over-bound"
IN_A_STEP = (BAD_STEP, OVER_BOUND)
FROM_A_SANITIZER = (UNDEFINED_BEHAVIOUR, OVERFLOW)
OVER_A_LIMIT = (TIME_LIMIT, MEMORY_LIMIT, OUTPUT_FLOOD)


class Fault(NamedTuple):
    """What went wrong in one run."""

    kind: str
    cause: str
    """It tells faults of one kind apart: the checker's reason, a signal or an exception."""
    message: str
    output: str = ""
    stderr: str = ""
    deadlocked: bool = False
    """Time ran out while it was neither computing nor sleeping, but waiting for something."""
    place: str | None = None
    """The file and line, if a sanitizer has named them."""
    exit_code: int | None = None
    """How the process ended, if that is the fault. It is negative for a signal."""

    @property
    def signature(self) -> tuple[str, str]:
        """What faults share if they are taken for one.

        One mistake makes answers or steps wrong in many ways, so the checker's reason is left out.
        """
        return self.kind, "" if self.kind in (WRONG_ANSWER, *IN_A_STEP) else self.cause


def crash_with(exit_code: int) -> Fault:
    ending = endings.name_of(exit_code)
    return Fault(CRASH, ending, f"it ended with {ending}", exit_code=exit_code)


class JudgeError(RuntimeError):
    """The judge itself failed. This says nothing about the solver."""
