"""The functions and structures of Windows that we use, under Microsoft's names."""

import ctypes
from collections.abc import Callable
from ctypes import POINTER, c_int64, c_size_t, c_void_p
from ctypes.wintypes import BOOL, DWORD, HANDLE, LONG, UINT
from typing import Any

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)


def _checked(name: str, result: Any, *parameters: Any) -> Callable[..., Any]:
    """Gives a function that fails by returning 0, and makes it raise OSError instead."""
    function = _kernel[name]
    function.restype, function.argtypes = result, parameters

    def call(*arguments: Any) -> Any:
        if returned := function(*arguments):
            return returned
        raise ctypes.WinError(ctypes.get_last_error())

    return call


class JobLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which we set only the flags."""

    CLASS = 9
    _fields_ = (
        ("times", c_int64 * 2),
        ("flags", DWORD),
        ("working_set", c_size_t * 2),
        ("most_processes", DWORD),
        ("affinity", c_size_t),
        ("priorities", DWORD * 2),
        ("transfers", c_int64 * 6),
        ("memory", c_size_t * 4),
    )


class JobMembers(ctypes.Structure):
    """JOBOBJECT_BASIC_PROCESS_ID_LIST."""

    CLASS = 3
    _fields_ = (("assigned", DWORD), ("listed", DWORD), ("pids", c_size_t * 4096))


class MemoryCounters(ctypes.Structure):
    """PROCESS_MEMORY_COUNTERS."""

    _fields_ = (
        ("size", DWORD),
        ("page_faults", DWORD),
        ("peak_working_set", c_size_t),
        ("working_set", c_size_t),
        ("others", c_size_t * 6),
    )


FiberStart = ctypes.WINFUNCTYPE(None, c_void_p)

AssignProcessToJobObject = _checked("AssignProcessToJobObject", BOOL, HANDLE, HANDLE)
CloseHandle = _checked("CloseHandle", BOOL, HANDLE)
ConvertThreadToFiber = _checked("ConvertThreadToFiber", c_void_p, c_void_p)
CreateFiberEx = _checked("CreateFiberEx", c_void_p, c_size_t, c_size_t, DWORD, FiberStart, c_void_p)
CreateJobObject = _checked("CreateJobObjectW", HANDLE, c_void_p, c_void_p)
GetCurrentProcess = _checked("GetCurrentProcess", HANDLE)
GetProcessMemoryInfo = _checked("K32GetProcessMemoryInfo", BOOL, HANDLE, c_void_p, DWORD)
GetProcessTimes = _checked("GetProcessTimes", BOOL, HANDLE, *[POINTER(c_int64)] * 4)
OpenProcess = _checked("OpenProcess", HANDLE, DWORD, BOOL, DWORD)
QueryInformationJobObject = _checked(
    "QueryInformationJobObject", BOOL, HANDLE, DWORD, c_void_p, DWORD, c_void_p
)
SetInformationJobObject = _checked("SetInformationJobObject", BOOL, HANDLE, DWORD, c_void_p, DWORD)
TerminateJobObject = _checked("TerminateJobObject", BOOL, HANDLE, UINT)

GetCurrentThreadStackLimits = ctypes.WINFUNCTYPE(None, POINTER(c_size_t), POINTER(c_size_t))(
    ("GetCurrentThreadStackLimits", _kernel)
)
SwitchToFiber = ctypes.WINFUNCTYPE(None, c_void_p)(("SwitchToFiber", _kernel))
NtResumeProcess = ctypes.WINFUNCTYPE(LONG, HANDLE)(("NtResumeProcess", ctypes.WinDLL("ntdll")))
