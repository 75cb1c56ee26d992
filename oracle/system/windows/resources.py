"""What a process has used. Windows has no limits and no alarms of the kind that POSIX has."""

import math
import time
from collections.abc import Iterator
from contextlib import suppress
from ctypes import byref, c_int64, sizeof

import psutil

from oracle.system.windows import kernel

_QUERY_LIMITED_INFORMATION = 0x1000
_TICKS_IN_A_SECOND = 10**7
_seconds_of_children = 0.0


def peak_memory() -> int:
    return peak_of(kernel.GetCurrentProcess())


def peak_of(handle: int) -> int:
    return int(_counters_of(handle).peak_working_set)


def resident_memory(process: psutil.Process) -> int:
    """Under Wine, psutil gives a process that is starting or ending the memory of whoever asks."""
    handle = kernel.OpenProcess(_QUERY_LIMITED_INFORMATION, False, process.pid)
    try:
        return int(_counters_of(handle).working_set)
    finally:
        kernel.CloseHandle(handle)


def _counters_of(handle: int) -> kernel.MemoryCounters:
    """They are all 0 if the system has none for that process."""
    counters = kernel.MemoryCounters(sizeof(kernel.MemoryCounters))
    with suppress(OSError):
        kernel.GetProcessMemoryInfo(handle, byref(counters), sizeof(counters))
    return counters


def cpu_seconds() -> float:
    """Returns the time for which this process and its finished commands have computed."""
    return time.process_time() + _seconds_of_children


def count_the_time_of(handle: int) -> None:
    """Adds that of a child that has ended. Windows keeps no such sum itself."""
    global _seconds_of_children
    created, exited, in_the_kernel, by_itself = (c_int64() for _ in range(4))
    kernel.GetProcessTimes(handle, created, exited, in_the_kernel, by_itself)
    _seconds_of_children += (in_the_kernel.value + by_itself.value) / _TICKS_IN_A_SECOND


def room_under_limits() -> Iterator[int]:
    return iter(())


def largest_file() -> float:
    return math.inf


def cancel_alarm() -> None:
    """There is none to cancel."""
