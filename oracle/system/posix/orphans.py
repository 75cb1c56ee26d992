"""Finds and ends processes whose parents have gone.

Linux lets us adopt them. Elsewhere they are known by their session, so one that has also started
a session of its own is lost.
"""

import ctypes
import os
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import psutil

from oracle.system.processes import CLEAN_UP_SECONDS, kill, with_descendants

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


def adopts_orphans() -> bool:
    """Makes each orphan below this process our child from now on. Returns whether that worked."""
    return _adopts_orphans(os.getpid())


@cache
def _adopts_orphans(pid: int) -> bool:
    """It is asked once in each process, because a fork does not inherit the setting."""
    return _prctl(_PR_SET_CHILD_SUBREAPER, 1)


def end_with_parent(signal_number: int) -> None:
    """Asks for a signal when the parent dies, where the system can send one."""
    _prctl(_PR_SET_PDEATHSIG, signal_number)


def _prctl(option: int, value: int) -> bool:
    library = ctypes.CDLL(None)
    arguments = map(ctypes.c_ulong, (value, 0, 0, 0))
    return hasattr(library, "prctl") and library.prctl(option, *arguments) == 0


def in_session(leader: int) -> list[int]:
    found = []
    for pid in psutil.pids():
        # To getsid, the process 0 is the one that asks.
        with suppress(OSError):
            if pid and os.getsid(pid) == leader:
                found.append(pid)
    return found


def kill_until_gone(find: Callable[[], list[psutil.Process]]) -> None:
    """Looks again after each round, since a process may start another just before it dies."""
    deadline = time.perf_counter() + CLEAN_UP_SECONDS
    while (alive := list(filter(_is_alive, find()))) and time.perf_counter() < deadline:
        kill(alive)


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def end_what_we_started() -> None:
    """Kills and reaps until none is left. Only a keeper or a worker may call it.

    On Linux it costs one system call if there is none.
    """
    if not adopts_orphans():
        kill_until_gone(_others_in_our_session)
    with suppress(ChildProcessError):
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                kill(with_descendants(os.getpid())[1:])


def _others_in_our_session() -> list[psutil.Process]:
    leader = os.getsid(0)
    others = set(in_session(leader)) - {leader, os.getpid()}
    return [process for pid in others for process in with_descendants(pid)]
