"""Measures the time and the memory that processes use."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from oracle.system.native import resident_memory, room_under_limits
from oracle.system.processes import WorkerProcess

_LONGEST_WAIT_FOR_A_CORE = 0.25
"""Where the system does not tell, processes that do not compute for so many seconds are asleep."""
_harmless: set[int] = set()


class Usage(NamedTuple):
    """What a worker and its processes use at one moment."""

    cpu_seconds: dict[int, float]
    memory: dict[int, int]
    runnable: bool
    """One of them is computing, or is waiting for a core."""
    forks: frozenset[int] = frozenset()
    """The first process, and those that are still copies of it."""


class Sampler:
    def __init__(self, worker: WorkerProcess) -> None:
        self.worker = worker
        self.cpu_seconds: dict[int, float] = {}
        self.computed_at = -math.inf

    def sample(self) -> Usage:
        cpu, memory, commands, runnable = {}, {}, {}, False
        for process in self.worker.members():
            with suppress(psutil.Error, OSError), process.oneshot():
                # Read before the memory: a child may start its own program in between.
                commands[process.pid] = _command_of(process)
                times = process.cpu_times()
                cpu[process.pid] = times.user + times.system
                memory[process.pid] = resident_memory(process)
                runnable = runnable or (psutil.LINUX and _wants_a_core(process))
        if not psutil.LINUX:
            runnable = self._has_computed_lately(cpu)
        first = next(iter(commands.values()), None)
        forks = frozenset(pid for pid, command in commands.items() if first and command == first)
        return Usage(cpu, memory, runnable, forks)

    def _has_computed_lately(self, cpu_seconds: dict[int, float]) -> bool:
        """Stands in for the status, which on Windows and macOS is "running" even during a sleep."""
        if cpu_seconds != self.cpu_seconds:
            self.cpu_seconds, self.computed_at = cpu_seconds, time.perf_counter()
        return time.perf_counter() < self.computed_at + _LONGEST_WAIT_FOR_A_CORE

    def is_asleep_on_a_timer(self) -> bool:
        """Whether the worker itself is. Only Linux tells."""
        with suppress(OSError):
            return "nanosleep" in Path(f"/proc/{self.worker.pid}/wchan").read_text()
        return False


def _command_of(process: psutil.Process) -> list[str]:
    """It shows which processes are forks. Windows has none, and may take a second to answer."""
    try:
        return process.cmdline() if psutil.POSIX else []
    except (psutil.AccessDenied, OSError):
        return []  # Its time and its memory count all the same.


def _wants_a_core(process: psutil.Process) -> bool:
    if process.status() == psutil.STATUS_RUNNING:
        return True
    # The status is the main thread's, and a JVM's main thread sleeps.
    threads = process.threads() if process.num_threads() > 1 else []
    return any(psutil.Process(thread.id).status() == psutil.STATUS_RUNNING for thread in threads)


def fair_memory(pid: int) -> int:
    """Counts a page that several processes share in equal parts. It is slower than a sample.

    Where the system does not tell, as macOS does not of another process, this gives 0.
    """
    with suppress(psutil.Error, OSError):
        memory = psutil.Process(pid).memory_full_info()
        return int(getattr(memory, "pss", memory.uss))
    return 0


def has_other_threads() -> bool:
    """Whether this process has a second thread. Those of compiled libraries count too."""
    return len(_threads() - _harmless) > 1


@contextmanager
def harmless_threads() -> Iterator[None]:
    """Discounts the threads that a library starts if, like NumPy, it remakes them after a fork."""
    before = _threads()
    yield
    _harmless.update(_threads() - before)


def _threads() -> set[int]:
    process = psutil.Process()
    try:
        return {thread.id for thread in process.threads()}
    except (psutil.AccessDenied, OSError):
        return set(range(process.num_threads()))


def free_memory() -> int:
    """Returns what this process could still take, under its limits and its container's."""
    return max(0, min([psutil.virtual_memory().available, *room_under_limits()]))
