"""The names that `posix/` and `windows/` both define, taken from the one that is ours."""

import sys

if sys.platform == "win32":
    from oracle.system.windows.groups import run_to_its_end, start_apart
    from oracle.system.windows.resources import (
        cancel_alarm,
        cpu_seconds,
        largest_file,
        peak_memory,
        resident_memory,
        room_under_limits,
    )
    from oracle.system.windows.stack import allow_stack, can_allow_stack, on_a_large_stack
else:
    from oracle.system.posix.groups import run_to_its_end, start_apart
    from oracle.system.posix.resources import (
        cancel_alarm,
        cpu_seconds,
        largest_file,
        peak_memory,
        resident_memory,
        room_under_limits,
    )
    from oracle.system.posix.stack import allow_stack, can_allow_stack, on_a_large_stack

__all__ = [
    "allow_stack",
    "can_allow_stack",
    "cancel_alarm",
    "cpu_seconds",
    "largest_file",
    "on_a_large_stack",
    "peak_memory",
    "resident_memory",
    "room_under_limits",
    "run_to_its_end",
    "start_apart",
]
