"""What the judge needs of any solver."""

from abc import ABC, abstractmethod
from pathlib import Path
from typing import Any, NamedTuple

from oracle.instance import Instance
from oracle.judging.verdicts import Fault
from oracle.running.streams import Streams


class Reply(NamedTuple):
    """`memory` is a lower bound on the peak, for runs too short for the watchdog to see."""

    result: Any
    fault: Fault | None = None
    memory: int = 0
    note: str = ""


class Solver(ABC):
    name: str
    words: list[str] | None
    """How `egz judge` is told of this solver, if it can be."""
    in_process: bool
    stdout_allowance: int
    """How much more than its answer it may print."""

    @abstractmethod
    def start(self, streams: Streams, scratch: Path) -> None:
        """Called once in a new worker."""

    @abstractmethod
    def prepare(self, instance: Instance) -> int:
        """Does the judge's share of a run, off the clock. Returns about the input's bytes."""

    @abstractmethod
    def run(self) -> Reply: ...

    @abstractmethod
    def read(self, reply: Reply, answer: str) -> Any:
        """The answer in a reply, for the checker. May raise WrongAnswer."""

    @abstractmethod
    def show(self, reply: Reply) -> str: ...

    def output_size(self, streams: Streams, scratch: Path) -> int:
        return streams.stdout.size()
