"""Gives a worker a large stack. That of python.exe is small, and cannot grow."""

import sys
from collections.abc import Callable
from ctypes import c_size_t

from oracle.system.stack import (
    MEASURES_ITS_STACK,
    PROGRAM_STACK_BYTES,
    can_tell_python,
    tell_python,
)
from oracle.system.windows import kernel

_KEEPS_FLOATING_POINT_STATE = 1
_BYTES = 1 << 30 if sys.maxsize > 2**32 else PROGRAM_STACK_BYTES
"""They are only reserved. A call that passes through C may take several thousand of them."""


def on_a_large_stack(work: Callable[[], object]) -> None:
    """Moves this thread to a fiber, which is another stack. `work` must end the process.

    A new thread would have such a stack too, but only the main one may set a signal's handler.
    """

    def start(_: object) -> None:
        if MEASURES_ITS_STACK:
            lowest, highest = c_size_t(), c_size_t()
            kernel.GetCurrentThreadStackLimits(lowest, highest)
            tell_python(lowest.value, highest.value - lowest.value)
        work()

    if MEASURES_ITS_STACK and not can_tell_python():
        work()
    callback = kernel.FiberStart(start)
    fiber = kernel.CreateFiberEx(0, _BYTES, _KEEPS_FLOATING_POINT_STATE, callback, None)
    kernel.ConvertThreadToFiber(None)
    kernel.SwitchToFiber(fiber)


def allow_stack(megabytes: float) -> None:
    """Does nothing, since a stack's size is fixed when it is made."""


def can_allow_stack() -> bool:
    return False
