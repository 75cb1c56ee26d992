"""Takes from Linux what macOS lacks, in each Python that has this folder on its PYTHONPATH.

psutil goes on reading /proc, since on macOS it has other ways to the same facts.
"""

import ctypes
import os
import resource
import signal
import sys

import psutil

_real_setrlimit, _real_sigwait, _real_lookup = (
    resource.setrlimit,
    signal.sigwait,
    ctypes.CDLL.__getitem__,
)


def _setrlimit(kind, limits):
    if kind == resource.RLIMIT_STACK:
        raise ValueError("current limit exceeds maximum limit")
    _real_setrlimit(kind, limits)


def _sigwait(numbers):
    """macOS drops SIGCHLD if it has no handler."""
    has_a_handler = callable(signal.getsignal(signal.SIGCHLD))
    return _real_sigwait(set(numbers) - (set() if has_a_handler else {signal.SIGCHLD}))


def _lookup(library, name):
    if name in ("prctl", "pthread_getattr_np"):
        raise AttributeError(name)
    return _real_lookup(library, name)


def _refuse(*_):
    raise psutil.AccessDenied


def _status(process, real=psutil.Process.status):
    """macOS calls a process running even while it sleeps."""
    return psutil.STATUS_ZOMBIE if real(process) == psutil.STATUS_ZOMBIE else psutil.STATUS_RUNNING


def _hide_proc(event, details):
    if event == "open" and str(details[0]).startswith(("/proc/", "/sys/")):
        frame = sys._getframe(1)
        while frame and not frame.f_globals.get("__name__", "").startswith(("psutil", "oracle")):
            frame = frame.f_back
        if frame and frame.f_globals["__name__"].startswith("oracle"):
            raise FileNotFoundError(details[0])


del os.memfd_create, os.sched_getaffinity, os.sched_setaffinity, signal.sigtimedwait
resource.setrlimit, signal.sigwait, ctypes.CDLL.__getitem__ = _setrlimit, _sigwait, _lookup
psutil.LINUX = False
psutil.Process.status = _status
psutil.Process.threads = psutil.Process.memory_full_info = _refuse
sys.addaudithook(_hide_proc)
