"""The two ways to start a worker and to run a command, and the choice between them.

One side forks, which is quick, and carries any function as it is. The portable side needs neither
a fork nor a signal. Windows has only that one. Elsewhere, EGZ_PORTABLE=1 chooses it.
"""

import os
import sys
from collections.abc import Callable, Sequence
from multiprocessing.connection import wait
from typing import NamedTuple

from oracle.system import portable
from oracle.system.processes import Connection, Ending, Environment, Work, WorkerProcess

PORTABLE_VARIABLE = "EGZ_PORTABLE"
_MOST_AT_ONCE = 60
"""Windows can wait for no more connections than this."""


class Side(NamedTuple):
    start_worker: Callable[[Work], WorkerProcess]
    run_command: Callable[[str, list[str], Environment, float], Ending]
    """A worker calls it, with a program, its words, its variables and a number of megabytes.

    The command gets the worker's standard streams, and whatever it leaves running is ended.
    Its peak may be given as 0 if it stays below those megabytes.
    """


def chosen_side() -> Side:
    if sys.platform != "win32" and os.environ.get(PORTABLE_VARIABLE) != "1":
        from oracle.system.posix import forking, spawning

        return Side(forking.ForkedWorker, spawning.run_command)
    return Side(portable.NewInterpreter, portable.run_command)


def ready_among(connections: Sequence[Connection], seconds: float) -> list[object]:
    """Waits up to so many seconds, and lists the connections that have something to read."""
    starts = range(0, len(connections), _MOST_AT_ONCE)
    ready: list[object] = []
    for start in starts:
        ready += wait(connections[start : start + _MOST_AT_ONCE], seconds / len(starts))
    return ready
