"""The size of the stack, which contests make large and solvers rely on."""

import ctypes
import sys

PROGRAM_STACK_BYTES = 256 << 20
"""The stack of a program that we build, where it cannot follow the memory limit."""
MEASURES_ITS_STACK = sys.version_info >= (3, 14)
"""Such a Python measures the stack as it starts, and raises RecursionError near that end."""
_SET_STACK = "PyUnstable_ThreadState_SetStackProtection"


def can_tell_python() -> bool:
    """Whether a Python that measures its stack can be told of another. It can from 3.14.1 on."""
    return hasattr(ctypes.pythonapi, _SET_STACK)


def tell_python(lowest_address: int, size: int) -> None:
    get_thread = ctypes.PYFUNCTYPE(ctypes.c_void_p)(("PyThreadState_Get", ctypes.pythonapi))
    signature = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_size_t)
    signature((_SET_STACK, ctypes.pythonapi))(get_thread(), lowest_address, size)
