"""Watching and ending the processes that a solver starts."""

import ctypes
import os
import resource
import signal
import sys
from contextlib import suppress
from typing import NamedTuple

import psutil

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


class Usage(NamedTuple):
    """Of a process and its descendants at one moment."""

    cpu_seconds: dict[int, float]
    memory: dict[int, int]
    runnable: bool
    forks: frozenset[int] = frozenset()
    """The process itself, and the children that are still copies of it."""


def measure(pid: int) -> Usage:
    cpu, memory, commands, runnable = {}, {}, {}, False
    for process in _family(pid):
        with suppress(psutil.Error, OSError), process.oneshot():
            # Read before the memory: a child may start its own program in between.
            commands[process.pid] = process.cmdline()
            times = process.cpu_times()
            cpu[process.pid] = times.user + times.system
            memory[process.pid] = process.memory_info().rss
            runnable = runnable or _wants_a_core(process)
    forks = frozenset(other for other in commands if commands[other] == commands.get(pid))
    return Usage(cpu, memory, runnable, forks)


def _wants_a_core(process: psutil.Process) -> bool:
    if process.status() == psutil.STATUS_RUNNING:
        return True
    # On Linux the status is the main thread's, and a JVM's main thread sleeps.
    threads = process.threads() if sys.platform == "linux" and process.num_threads() > 1 else []
    return any(psutil.Process(thread.id).status() == psutil.STATUS_RUNNING for thread in threads)


def _family(pid: int) -> list[psutil.Process]:
    try:
        root = psutil.Process(pid)
        return [root, *root.children(recursive=True)]
    except psutil.Error:
        return []


def peak_memory(usage: resource.struct_rusage | None = None) -> int:
    """In bytes, of a finished child or else of this process."""
    usage = usage or resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def adopt_orphans() -> None:
    """Makes a descendant that detaches itself our child, so that it can still be found."""
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)


def end_with_parent(signal_number: int = signal.SIGKILL) -> None:
    """Covers the one exit that runs no clean-up: the parent being killed outright."""
    _prctl(_PR_SET_PDEATHSIG, signal_number)


def _prctl(option: int, value: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))


def kill_descendants(pid: int) -> None:
    for process in _family(pid)[1:]:
        with suppress(psutil.Error):
            process.kill()


def end_own_children() -> None:
    """Kills and reaps until none is left. Costs one system call when there is none."""
    with suppress(ChildProcessError):
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                kill_descendants(os.getpid())


def describe_exit(code: int) -> str:
    """For a code as `subprocess` gives it: negative for a signal."""
    if code >= 0:
        return f"exit status {code}"
    try:
        return f"signal {signal.Signals(-code).name}"
    except ValueError:
        return f"signal {-code}"
