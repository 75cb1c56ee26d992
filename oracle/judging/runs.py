"""What can go wrong with one run of a solver."""

from typing import NamedTuple

from oracle.cases.variations import Case

WRONG_ANSWER = "wrong-answer"
MALFORMED = "malformed-output"
CRASH = "crash"
TIME_LIMIT = "time-limit"
MEMORY_LIMIT = "memory-limit"
OUTPUT_FLOOD = "output-flood"


class Fault(NamedTuple):
    """`cause` tells faults of one kind apart: the checker's reason, a signal, an exception."""

    kind: str
    cause: str
    message: str
    output: str = ""
    stderr: str = ""

    @property
    def signature(self) -> tuple[str, str]:
        return self.kind, self.cause


class Failure(NamedTuple):
    case: Case
    fault: Fault


class JudgeError(RuntimeError):
    """The judge itself failed. This says nothing about the solver."""


def fault_in_every_format(faults: dict[str, Fault | None]) -> Fault | None:
    """None if some format accepts the answer. Otherwise the fault of the closest reading."""
    found = [fault for fault in faults.values() if fault]
    if len(found) < len(faults):
        return None
    return next((fault for fault in found if fault.cause == "sum"), found[0])
