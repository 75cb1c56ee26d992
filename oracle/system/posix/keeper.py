"""The process between the judge and a forked worker, which cleans up however either of them ends.

It runs none of the user's code. So the worker needs no signal handler of ours, which the user's
own child processes would inherit.
"""

import os
import signal
from collections.abc import Callable
from typing import NoReturn

from oracle.system.posix.orphans import adopts_orphans, end_what_we_started, end_with_parent
from oracle.system.processes import kill, with_descendants

WORKER_PID, EXIT_CODE = range(2)
"""The places in the news that a keeper leaves for its parent."""
_AWAITED = {signal.SIGTERM, signal.SIGCHLD, signal.SIGALRM}
_SECONDS_BETWEEN_LOOKS = 0.1
"""So often the keeper looks whether its parent is alive, as only Linux could tell it."""


def keep(
    parent: int, news: memoryview, work: Callable[[], NoReturn], abandon: Callable[[], None]
) -> NoReturn:
    """Runs `work` in a child until that ends, or SIGTERM comes, or the parent dies.

    Never returns: the stack below belongs to the process that forked us.
    """
    try:
        os.setsid()
        signal.pthread_sigmask(signal.SIG_BLOCK, _AWAITED)
        adopts_orphans()
        worker = os.fork()
        if worker == 0:
            os.setpgid(0, 0)
            end_with_parent(signal.SIGKILL)
            work()
        news[WORKER_PID] = worker
        news[EXIT_CODE] = _await(worker, parent)
    finally:
        try:
            end_what_we_started()
            if os.getppid() != parent:
                abandon()
        finally:
            os._exit(0)


def _await(worker: int, parent: int) -> int:
    """Waits for the worker, and returns its exit code. Orphans that end meanwhile are reaped."""
    # macOS drops a signal that has no handler, even while it is blocked and waited for.
    for number in _AWAITED:
        signal.signal(number, lambda *_: None)
    signal.setitimer(signal.ITIMER_REAL, _SECONDS_BETWEEN_LOOKS, _SECONDS_BETWEEN_LOOKS)
    while signal.sigwait(_AWAITED) != signal.SIGTERM and os.getppid() == parent:
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            if ended[0] == worker:
                return os.waitstatus_to_exitcode(ended[1])
    if not adopts_orphans():
        # Those with sessions of their own can be found only while their parents live.
        kill(with_descendants(worker))
    os.kill(worker, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(worker, 0)[1])
