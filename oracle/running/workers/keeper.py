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
from oracle.running.workers.workspace import EXIT_CODE, WORKER_PID, Workspace

_AWAITED = {signal.SIGTERM, signal.SIGCHLD}


def keep(parent: int, workspace: Workspace, work: Callable[[], NoReturn]) -> NoReturn:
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
            workspace.gauge[WORKER_PID] = worker
            workspace.gauge[EXIT_CODE] = _await(worker)
    finally:
        try:
            if worker:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(worker, signal.SIGKILL)
                end_own_children()
            with suppress(OSError):
                workspace.last_transcript.replace(workspace.read_transcript() or b"")
            shutil.rmtree(workspace.scratch, ignore_errors=True)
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
