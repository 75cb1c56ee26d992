"""What a process has used. Windows has no limits and no alarms of the kind that POSIX has."""

import math
import time
from collections.abc import Iterator
from contextlib import suppress
from ctypes import byref, c_int64, sizeof

from oracle.system.windows import kernel

_TICKS_IN_A_SECOND = 10**7
_seconds_of_children = 0.0


def peak_memory() -> int:
    return peak_of(kernel.GetCurrentProcess())


def peak_of(process: int) -> int:
    """Takes a handle. Gives 0 if the system has forgotten a process that has ended."""
    counters = kernel.MemoryCounters(sizeof(kernel.MemoryCounters))
    with suppress(OSError):
        kernel.GetProcessMemoryInfo(process, byref(counters), sizeof(counters))
    return int(counters.peak_working_set)


def cpu_seconds() -> float:
    """Returns the time for which this process and its finished commands have computed."""
    return time.process_time() + _seconds_of_children


def count_the_time_of(process: int) -> None:
    """Takes the handle of a child that has ended. Windows keeps no such sum itself."""
    global _seconds_of_children
    created, exited, in_the_kernel, by_itself = (c_int64() for _ in range(4))
    kernel.GetProcessTimes(process, created, exited, in_the_kernel, by_itself)
    _seconds_of_children += (in_the_kernel.value + by_itself.value) / _TICKS_IN_A_SECOND


def room_under_limits() -> Iterator[int]:
    return iter(())


def largest_file() -> float:
    return math.inf


def cancel_alarm() -> None:
    """There is none to cancel."""
