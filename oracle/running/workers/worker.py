"""A worker process as its parent sees it. It can be killed at any time, and starts anew."""

import os
import shutil
import signal
import sys
import time
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from multiprocessing import Pipe
from multiprocessing.connection import wait
from typing import Any, NamedTuple, Self

from oracle.interrupts import no_interrupts
from oracle.running.workers.faults import Fault, crash_with
from oracle.running.workers.keeper import keep
from oracle.running.workers.limits import Limits, Watchdog
from oracle.running.workers.processes import has_other_threads, kill_descendants
from oracle.running.workers.serving import Request, serve
from oracle.running.workers.workspace import EXIT_CODE, RUNNING, Program, Workspace
from oracle.truth.errors import InputError

_SAMPLE_SECONDS = 0.02
_LOAD_SECONDS = 300
_CLEAN_UP_SECONDS = 10


class Stopped(NamedTuple):
    """This comes in place of a reply if the worker died, or was killed for breaking a limit."""

    run: int
    """The number that was on the gauge. It is 0 if the program was not running."""
    fault: Fault
    memo: bytes
    transcript: bytes = b""


class DiedLoading(InputError):
    def __init__(self, name: str, fault: Fault) -> None:
        super().__init__(name, fault)
        self.fault = fault

    def __str__(self) -> str:
        cause = ", ".join(filter(None, (self.fault.cause, self.fault.stderr.rpartition("\n")[2])))
        return f"{self.args[0]} ended the process while loading: {cause}"


class Worker:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.keeper = 0
        self.requests = 0
        """How many it has had since it last started."""
        self.forked_beside_threads = False
        """A fork copies none of its parent's other threads."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> None:
        """Starts the worker unless it is running, and returns once the program has loaded."""
        if self.keeper and not self._has_ended():
            return
        self.stop()
        self._fork()
        deadline = time.monotonic() + _LOAD_SECONDS
        while not self.connection.poll(_SAMPLE_SECONDS):
            if time.monotonic() > deadline:
                raise InputError(f"{self.program.name} took over {_LOAD_SECONDS} s to load")
            if self._has_ended() and not self.connection.poll():
                break
        if isinstance(ending := self._receive(), Stopped):
            raise DiedLoading(self.program.name, ending.fault)
        self.watchdog = Watchdog(self.keeper, self.program, self.workspace)

    def submit(self, request: Request, limits: Limits) -> None:
        self.start()
        self.limits = limits
        self.requests += 1
        self.watchdog.forget()
        self.connection.send(request)

    def ask(self, request: Request, limits: Limits) -> Any:
        self.submit(request, limits)
        return next_reply([self])[1]

    def stop(self) -> None:
        if not self.keeper:
            return
        with no_interrupts():
            self._end_keeper()
            self.keeper = 0
            self.connection.close()
            self.workspace.close()
            shutil.rmtree(self.workspace.scratch, ignore_errors=True)

    def _fork(self) -> None:
        for stream in (sys.stdout, sys.stderr):
            with suppress(AttributeError, OSError, ValueError):
                stream.flush()
        self.forked_beside_threads = has_other_threads()
        with no_interrupts(), warnings.catch_warnings():
            # Python warns of any fork beside threads. Closures can reach a worker no other way.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.connection, far_end = Pipe()
            self.workspace, self.reaped, self.requests, parent = Workspace(), False, 0, os.getpid()
            try:
                self.keeper = os.fork()
            except OSError:
                self.workspace.scratch.rmdir()
                raise
            if self.keeper == 0:
                self.connection.close()
                keep(parent, self.workspace, partial(serve, far_end, self.program, self.workspace))
            far_end.close()

    def _receive(self) -> Any:
        try:
            message = self.connection.recv() if self.connection.poll() else self._died()
        except (EOFError, OSError):
            return self._died()
        if isinstance(message, Exception):
            raise message
        return message

    def _check(self) -> Stopped | None:
        """Ends the request if the program has broken a limit, or has taken the worker down."""
        if self._has_ended():
            return None if self.connection.poll() else self._died()
        fault = self.watchdog.inspect(self.limits)
        return fault and self._stopped(self.watchdog.watched, fault)

    def _has_ended(self) -> bool:
        self.reaped = self.reaped or os.waitpid(self.keeper, os.WNOHANG)[0] != 0
        return self.reaped

    def _end_keeper(self) -> None:
        if not self._has_ended():
            os.kill(self.keeper, signal.SIGTERM)
        deadline = time.monotonic() + _CLEAN_UP_SECONDS
        while not self._has_ended():
            time.sleep(0.0005)
            if time.monotonic() > deadline:
                kill_descendants(self.keeper)
                os.kill(self.keeper, signal.SIGKILL)

    def _died(self) -> Stopped:
        self._end_keeper()
        return self._stopped(
            self.workspace.gauge[RUNNING], crash_with(self.workspace.gauge[EXIT_CODE])
        )

    def _stopped(self, run: int, fault: Fault) -> Stopped:
        self._end_keeper()
        workspace = self.workspace
        fault = fault._replace(output=workspace.stdout.head(), stderr=workspace.stderr.tail())
        stopped = Stopped(run, fault, workspace.memo.read(), workspace.last_transcript.read())
        self.stop()
        return stopped


def ready_reply(busy: Sequence[Worker]) -> tuple[Worker, Any] | None:
    """Waits a moment for one of the workers, and looks at all the others."""
    ready = wait([worker.connection for worker in busy], _SAMPLE_SECONDS)
    for worker in busy:
        if worker.connection not in ready and (stopped := worker._check()):
            return worker, stopped
    for worker in busy:
        if worker.connection in ready:
            return worker, worker._receive()
    return None


def next_reply(busy: Sequence[Worker]) -> tuple[Worker, Any]:
    """Waits until one of the workers has replied or has been stopped."""
    while (ready := ready_reply(busy)) is None:
        pass
    return ready
