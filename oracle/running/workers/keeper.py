"""The process between the judge and a worker, which cleans up however either of them ends.

It runs none of the user's code. So the worker needs no signal handler of ours, which the user's
own child processes would inherit.
"""

import os
import shutil
import signal
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from oracle.running.workers.processes import adopt_orphans, end_own_children, end_with_parent
from oracle.running.workers.site import EXIT_CODE, WORKER_PID, Site

_AWAITED = {signal.SIGTERM, signal.SIGCHLD}


def keep(parent: int, site: Site, work: Callable[[], NoReturn]) -> NoReturn:
    """Runs `work` in a child until that ends, or SIGTERM comes, or the parent dies.

    Never returns: the stack below belongs to the process that forked us.
    """
    worker = 0
    try:
        os.setsid()
        signal.pthread_sigmask(signal.SIG_BLOCK, _AWAITED)
        adopt_orphans()
        end_with_parent(signal.SIGTERM)
        if os.getppid() == parent:
            worker = os.fork()
            if worker == 0:
                os.setpgid(0, 0)
                end_with_parent(signal.SIGKILL)
                work()
            site.gauge[WORKER_PID] = worker
            site.gauge[EXIT_CODE] = _await(worker)
    finally:
        try:
            if worker:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(worker, signal.SIGKILL)
                end_own_children()
            with suppress(OSError):
                site.last_transcript.replace(site.read_transcript() or b"")
            shutil.rmtree(site.scratch, ignore_errors=True)
        finally:
            os._exit(0)


def _await(worker: int) -> int:
    """Waits for the worker, and returns its exit code. Orphans that end meanwhile are reaped."""
    while signal.sigwait(_AWAITED) == signal.SIGCHLD:
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            if ended[0] == worker:
                return os.waitstatus_to_exitcode(ended[1])
    os.kill(worker, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(worker, 0)[1])
