"""What this process has used, and what it may use."""

import math
import os
import resource
import signal
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from oracle.system.processes import Ending

_MARGIN = 1.5
"""The kernel counts pages only roughly, so a peak has to be well above ours to be the child's."""


def peak_memory() -> int:
    return _peak_in(resource.getrusage(resource.RUSAGE_SELF))


def _peak_in(usage: resource.struct_rusage) -> int:
    return usage.ru_maxrss * (1 if psutil.MACOS else 1024)


def resident_memory(process: psutil.Process) -> int:
    return process.memory_info().rss


def least_peak_of_a_child() -> float:
    """Linux starts a child's peak at its parent's, so one below this says nothing of the child."""
    return _MARGIN * peak_memory()


def ending_of(child: int, hidden_below: float) -> Ending:
    """Waits for a child."""
    _, status, usage = os.wait4(child, 0)
    peak = _peak_in(usage)
    return Ending(os.waitstatus_to_exitcode(status), peak if peak > hidden_below else 0)


def cpu_seconds() -> float:
    """Returns the time for which this process and its finished children have computed."""
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def room_under_limits() -> Iterator[int]:
    """Yields the bytes that each limit on memory leaves us, also that of a container."""
    for limit in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
        if (most := resource.getrlimit(limit)[0]) != resource.RLIM_INFINITY:
            yield most - psutil.Process().memory_info().vms
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            yield int(Path("/sys/fs/cgroup", name).read_text())


def largest_file() -> float:
    most = resource.getrlimit(resource.RLIMIT_FSIZE)[0]
    return math.inf if most == resource.RLIM_INFINITY else most


def cancel_alarm() -> None:
    """Cancels an alarm that would go off once. One that repeats is left alone."""
    seconds, interval = signal.getitimer(signal.ITIMER_REAL)
    if seconds and not interval:
        signal.setitimer(signal.ITIMER_REAL, 0)
