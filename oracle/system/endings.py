"""What an exit code says about the way in which a process has ended."""

import signal

KILLED = -9
"""That is SIGKILL, with which a POSIX kernel ends a process when the machine has no memory left."""
LACKS_A_LIBRARY = (0xC0000135, 0xC0000139, 0xC000007B)
"""With these, Windows ends a program before its first line: a DLL is missing, or is another one."""
_STACK_OVERFLOW = 0xC00000FD
MAY_BE_THE_STACK = (-signal.SIGSEGV, _STACK_OVERFLOW)
_FIRST_EXCEPTION = 0xC0000000
_EXCEPTIONS = {
    0xC0000005: "ACCESS_VIOLATION",
    0xC000001D: "ILLEGAL_INSTRUCTION",
    0xC0000094: "INTEGER_DIVIDE_BY_ZERO",
    0xC0000095: "INTEGER_OVERFLOW",
    _STACK_OVERFLOW: "STACK_OVERFLOW",
    0xC0000374: "HEAP_CORRUPTION",
    0xC0000409: "FAIL_FAST",
}


def name_of(exit_code: int) -> str:
    """Names a status, a signal of POSIX, which is negative, or an exception of Windows."""
    if exit_code in _EXCEPTIONS:
        return f"exception {_EXCEPTIONS[exit_code]}"
    if exit_code >= _FIRST_EXCEPTION:
        return f"exit status 0x{exit_code:X}"
    if exit_code >= 0:
        return f"exit status {exit_code}"
    if -exit_code in list(signal.Signals):
        return f"signal {signal.Signals(-exit_code).name}"
    return f"signal {-exit_code}"
