"""Starts one of our own functions in a new Python interpreter."""

import sys
from collections.abc import Callable
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[3]
# It must run the very code that we run, whatever else is installed or on the path.
_BOOT = """import sys
sys.path.insert(0, sys.argv[1])
from {module} import {name}
{name}(*sys.argv[2:])
"""


def python_that_calls(function: Callable[..., object], *arguments: str) -> list[str]:
    """Makes the command. Words that are added to it become further arguments of the function.

    The folder of our packages is first on the function's path, for what it has yet to import.
    """
    boot = _BOOT.format(module=function.__module__, name=function.__name__)
    return [sys.executable, "-P", "-c", boot, str(_ROOT), *arguments]
