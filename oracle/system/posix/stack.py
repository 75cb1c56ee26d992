"""Lets the stack grow, by raising its limit."""

import ctypes
import resource
from collections.abc import Callable
from functools import lru_cache

import psutil

from oracle.system.stack import can_tell_python, tell_python

_ROOM_FOR_ATTRIBUTES = 256
"""That is more than a pthread_attr_t takes."""


def on_a_large_stack(work: Callable[[], object]) -> None:
    """The stack that we are on will do, since `allow_stack` lets it grow."""
    work()


@lru_cache(maxsize=1)
def allow_stack(megabytes: float) -> None:
    """Lets the stack grow to the memory limit, here and in what we start, if the system agrees."""
    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    # Each new thread reserves this much too, which fails if the machine does not have it.
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0] // 16
    bounds = (int(megabytes * 2**20), psutil.virtual_memory().total // 2, address_space, hard)
    size = min(bound for bound in bounds if bound >= 0)
    if 0 <= soft < size and _set_limit(size, hard) and can_tell_python():
        _measure_the_stack_again()


def can_allow_stack() -> bool:
    """Whether `allow_stack` does anything. macOS refuses a Python even the limit that it has."""
    return _set_limit(*resource.getrlimit(resource.RLIMIT_STACK))


def _set_limit(soft: int, hard: int) -> bool:
    try:
        resource.setrlimit(resource.RLIMIT_STACK, (soft, hard))
    except (ValueError, OSError):
        return False
    return True


def _measure_the_stack_again() -> None:
    library = ctypes.CDLL(None)
    if not hasattr(library, "pthread_getattr_np"):
        return
    library.pthread_self.restype = ctypes.c_void_p
    attributes = ctypes.create_string_buffer(_ROOM_FOR_ATTRIBUTES)
    if library.pthread_getattr_np(ctypes.c_void_p(library.pthread_self()), attributes) == 0:
        lowest, size = ctypes.c_size_t(), ctypes.c_size_t()
        library.pthread_attr_getstack(attributes, ctypes.byref(lowest), ctypes.byref(size))
        library.pthread_attr_destroy(attributes)
        tell_python(lowest.value, size.value)
