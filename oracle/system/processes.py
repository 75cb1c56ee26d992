"""What both sides take and give, and the ending of processes."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from contextlib import suppress
from multiprocessing import connection as pipes
from typing import NamedTuple, NoReturn, Protocol

import psutil

from oracle.system.shared import SharedFile

if sys.platform == "win32":
    Connection = pipes.PipeConnection
else:
    Connection = pipes.Connection
Environment = dict[str, str]
CLEAN_UP_SECONDS = 10
"""How long we wait for processes that have been killed."""


class Work(Protocol):
    """What a worker does. It is pickled if the worker is a new interpreter."""

    @property
    def files(self) -> Sequence[SharedFile]:
        """The worker inherits them. The first three are for its standard streams."""

    @property
    def needs_new_interpreter(self) -> bool: ...

    def __call__(self, connection: Connection) -> NoReturn: ...

    def abandon(self) -> None:
        """Cleans up if the worker's parent has died. Not every side can call it."""


class WorkerProcess(ABC):
    """A worker, together with every process that it starts."""

    connection: Connection
    forked_beside_threads = False
    """A fork copies none of its parent's other threads."""

    @property
    @abstractmethod
    def pid(self) -> int:
        """That of the worker itself."""

    @abstractmethod
    def members(self) -> list[psutil.Process]:
        """Lists the processes. The first is one of ours."""

    @abstractmethod
    def has_ended(self) -> bool: ...

    @abstractmethod
    def end(self) -> int:
        """Ends all the processes, and returns the worker's exit code. It is called once."""


class Ending(NamedTuple):
    """How a command has ended."""

    exit_code: int
    """It is negative for a signal."""
    peak_memory: int = 0
    """In bytes, or 0 if that is not known."""


def with_descendants(pid: int) -> list[psutil.Process]:
    try:
        root = psutil.Process(pid)
        return [root, *root.children(recursive=True)]
    except psutil.Error:
        return []


def kill(processes: Iterable[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()
