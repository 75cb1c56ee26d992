"""Starts one of our own functions in a new Python interpreter."""

import pickle
import sys
from collections.abc import Callable
from pathlib import Path

from oracle.system.native import on_a_large_stack
from oracle.system.processes import Connection, Work
from oracle.system.shared import SharedFile

_ROOT = Path(__file__).resolve().parents[2]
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


class Parcel(SharedFile):
    """Carries a worker's work to a new interpreter, with those settings that a fork would keep."""

    def __init__(self, work: Work, far_end: Connection) -> None:
        settings = sys.path, sys.getrecursionlimit(), sys.get_int_max_str_digits()
        data = pickle.dumps((work, far_end.fileno(), settings))
        super().__init__()
        self.replace(data)
        self.command = python_that_calls(_unpack, str(self.handle))
        self.handles = [self.handle, far_end.fileno(), *(file.handle for file in work.files)]
        """The new interpreter has to inherit these."""


def _unpack(handle: str) -> None:
    parcel = SharedFile.inherited(int(handle))
    work, far_end, (path, most_frames, most_digits) = pickle.loads(parcel.read())
    parcel.close()
    sys.path[:] = path
    sys.setrecursionlimit(most_frames)
    sys.set_int_max_str_digits(most_digits)
    on_a_large_stack(lambda: work(Connection(far_end)))
