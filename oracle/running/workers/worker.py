"""A worker process as its parent sees it. It can be killed at any time, and starts anew."""

import time
from collections.abc import Sequence
from contextlib import closing, suppress
from typing import Any, NamedTuple, Self

from oracle.running.workers.faults import Fault, crash_with
from oracle.running.workers.limits import Limits, Watchdog
from oracle.running.workers.serving import Request, Service
from oracle.running.workers.workspace import RUNNING, Program, Workspace
from oracle.system.interrupts import no_interrupts
from oracle.system.shared import SharedFile
from oracle.system.sides import chosen_side, ready_among
from oracle.truth.errors import InputError

_SAMPLE_SECONDS = 0.02
_LOAD_SECONDS = 300
_SECONDS_TO_DIE = 2
"""A dying worker closes its connection a moment before its exit code can be read."""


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
    def __init__(self, program: Program, more_files: Sequence[SharedFile] = ()) -> None:
        self.program, self.more_files = program, more_files
        self.is_started = False
        self.requests = 0
        """How many it has had since it last started."""
        self.forked_beside_threads = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def start(self) -> None:
        """Starts the worker unless it is running, and returns once the program has loaded."""
        if self.is_started and not self.process.has_ended():
            return
        self.stop()
        self._start_its_process()
        deadline = time.perf_counter() + _LOAD_SECONDS
        while not self._has_news(_SAMPLE_SECONDS) and not self.process.has_ended():
            if time.perf_counter() > deadline:
                raise InputError(f"{self.program.name} took over {_LOAD_SECONDS} s to load")
        if isinstance(ending := self._receive(), Stopped):
            raise DiedLoading(self.program.name, ending.fault)
        self.watchdog = Watchdog(self.process, self.program, self.workspace)

    def submit(self, request: Request, limits: Limits) -> None:
        self.start()
        self.limits = limits
        self.requests += 1
        self.watchdog.forget()
        self.process.connection.send(request)

    def ask(self, request: Request, limits: Limits) -> Any:
        self.submit(request, limits)
        return next_reply([self])[1]

    def stop(self) -> None:
        if self.is_started:
            with no_interrupts():
                self._end_its_process()
                self.workspace.close()

    def _start_its_process(self) -> None:
        with no_interrupts():
            self.workspace = Workspace(self.more_files)
            try:
                self.process = chosen_side().start_worker(Service(self.program, self.workspace))
            except BaseException:
                self.workspace.close()
                raise
            self.is_started, self.requests = True, 0
        self.forked_beside_threads = self.process.forked_beside_threads

    def _end_its_process(self) -> int:
        self.is_started = False
        exit_code = self.process.end()
        self.process.connection.close()
        return exit_code

    def _has_news(self, seconds: float = 0) -> bool:
        """Whether the worker has sent something, or has closed its connection."""
        return bool(ready_among([self.process.connection], seconds))

    def _receive(self) -> Any:
        if not self._has_news():
            return self._died()
        try:
            message = self.process.connection.recv()
        except (EOFError, OSError):
            return self._died()
        if isinstance(message, Exception):
            raise message
        return message

    def _check(self) -> Stopped | None:
        """Ends the request if the program has broken a limit, or has taken the worker down."""
        if self.process.has_ended():
            return None if self._has_news() else self._died()
        fault = self.watchdog.inspect(self.limits)
        return fault and self._stopped(self.watchdog.watched, fault)

    def _died(self) -> Stopped:
        deadline = time.perf_counter() + _SECONDS_TO_DIE
        while not self.process.has_ended() and time.perf_counter() < deadline:
            time.sleep(0.0005)
        return self._stopped(self.workspace.gauge[RUNNING])

    def _stopped(self, run: int, broken_limit: Fault | None = None) -> Stopped:
        """Stops the worker, and keeps what its workspace says about the run."""
        workspace, transcript = self.workspace, None
        with no_interrupts(), closing(workspace):
            exit_code = self._end_its_process()
            fault = broken_limit or crash_with(exit_code)
            fault = fault._replace(output=workspace.stdout.head(), stderr=workspace.stderr.tail())
            with suppress(OSError):
                transcript = workspace.read_transcript()
            return Stopped(run, fault, workspace.memo.read(), transcript or b"")


def ready_reply(busy: Sequence[Worker]) -> tuple[Worker, Any] | None:
    """Waits a moment for one of the workers, and looks at all the others."""
    ready = ready_among([worker.process.connection for worker in busy], _SAMPLE_SECONDS)
    for worker in busy:
        if worker.process.connection not in ready and (stopped := worker._check()):
            return worker, stopped
    for worker in busy:
        if worker.process.connection in ready:
            return worker, worker._receive()
    return None


def next_reply(busy: Sequence[Worker]) -> tuple[Worker, Any]:
    """Waits until one of the workers has replied or has been stopped."""
    while (ready := ready_reply(busy)) is None:
        pass
    return ready
