"""Watching and ending the processes that a solver starts."""

import ctypes
import os
import resource
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import psutil

_harmless: set[int] = set()
_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


class Usage(NamedTuple):
    """What a process and its descendants use at one moment."""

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


def fair_memory(pid: int) -> int:
    """Counts a page that several processes share in equal parts. Slower than `measure`."""
    with suppress(psutil.Error):
        memory = psutil.Process(pid).memory_full_info()
        return int(getattr(memory, "pss", memory.uss))
    return 0


def is_asleep_on_a_timer(pid: int) -> bool:
    with suppress(OSError):
        return "nanosleep" in Path(f"/proc/{pid}/wchan").read_text()
    return False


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
    return {thread.id for thread in psutil.Process().threads()}


def free_memory() -> int:
    """Returns what this process could still take, under its limits and its container's."""
    room = [psutil.virtual_memory().available]
    for limit in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
        if (most := resource.getrlimit(limit)[0]) != resource.RLIM_INFINITY:
            room.append(most - psutil.Process().memory_info().vms)
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            room.append(int(Path("/sys/fs/cgroup", name).read_text()))
    return max(0, min(room))


@lru_cache(maxsize=1)
def allow_stack(megabytes: float) -> None:
    """Lets the stack grow to the memory limit. Contests do, and solvers rely on it."""
    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    # Each new thread reserves this much too, which fails if the machine does not have it.
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0] // 16
    bounds = (int(megabytes * 2**20), psutil.virtual_memory().total // 2, address_space, hard)
    size = min(bound for bound in bounds if bound >= 0)
    if 0 <= soft < size:
        resource.setrlimit(resource.RLIMIT_STACK, (size, hard))


def peak_memory(usage: resource.struct_rusage | None = None) -> int:
    """Returns the peak bytes of a finished child, or else of this process."""
    usage = usage or resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def cpu_seconds() -> float:
    """Returns the time for which this process and its finished children have computed."""
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def adopt_orphans() -> None:
    """Makes a descendant that detaches itself our child, so that it can still be found."""
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)


def end_with_parent(signal_number: int) -> None:
    """Covers the one exit that runs no clean-up: the parent being killed outright."""
    _prctl(_PR_SET_PDEATHSIG, signal_number)


def _prctl(option: int, value: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))


def kill_descendants(pid: int) -> None:
    for process in _family(pid)[1:]:
        with suppress(psutil.Error):
            process.kill()


def kill_with_descendants(pid: int) -> None:
    for process in _family(pid):
        with suppress(psutil.Error):
            process.kill()


def end_own_children() -> None:
    """Kills and reaps until none is left. Costs one system call when there is none."""
    try:
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                kill_descendants(os.getpid())
    except ChildProcessError:
        return
