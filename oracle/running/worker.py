"""A worker process as the judge sees it. It can be killed at any time, and starts anew."""

import os
import shutil
import signal
import sys
import tempfile
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from multiprocessing import Pipe
from multiprocessing.connection import wait
from pathlib import Path
from typing import Self

from oracle.cases.variations import Case
from oracle.errors import InputError
from oracle.judging.verdicts import CRASH, Fault, JudgeError
from oracle.running.limits import Gauge, Limits, Watchdog
from oracle.running.processes import describe_exit, kill_descendants
from oracle.running.serving import Batch, Outcome, serve
from oracle.running.streams import Streams
from oracle.solvers.base import Solver

_SAMPLE_SECONDS = 0.02
_LOAD_SECONDS = 300
_GRACE_SECONDS = 0.25


class Worker:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.pid = 0
        self.exit_code: int | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def run(self, batch: Batch) -> Outcome:
        self.submit(batch)
        return next_outcome([self])[1]

    def attempt(self, case: Case, formats: tuple[str, ...], limits: Limits) -> Outcome:
        return self.run(Batch(partial(iter, [case]), formats, limits))

    def submit(self, batch: Batch) -> None:
        if not self.pid or self._has_exited():
            self.stop()
            self._start()
        self.batch = batch
        self.watchdog.forget()
        self.connection.send(batch)

    def receive(self) -> Outcome:
        try:
            message = self.connection.recv()
        except (EOFError, OSError):
            return self._died()
        if isinstance(message, Exception):
            raise message
        outcome: Outcome = message
        return outcome

    def patrol(self) -> Outcome | None:
        """Ends the batch if the solver has broken a limit, or has taken the worker down."""
        if self._has_exited():
            return self.receive() if self.connection.poll() else self._died()
        fault = self.watchdog.inspect(self.batch.limits)
        return fault and self._convict(self.watchdog.watched, fault)

    def stop(self) -> None:
        if not self.pid:
            return
        with _no_interrupts():
            if not self._has_exited():
                # On SIGTERM it kills and reaps its descendants, so that no zombie stays.
                os.kill(self.pid, signal.SIGTERM)
                self._await_exit(_GRACE_SECONDS)
            if not self._has_exited():
                kill_descendants(self.pid)
                os.kill(self.pid, signal.SIGKILL)
                os.waitpid(self.pid, 0)
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.pid, signal.SIGKILL)
            self.pid = 0
            self.connection.close()
            self.streams.close()
            shutil.rmtree(self.scratch, ignore_errors=True)

    def _start(self) -> None:
        sys.stdout.flush()
        sys.stderr.flush()
        with _no_interrupts(), warnings.catch_warnings():
            # Python warns of any fork beside threads. Closures can reach a worker no other way.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.connection, far_end = Pipe()
            self.streams, self.gauge, self.exit_code = Streams(), Gauge(), None
            self.scratch = Path(tempfile.mkdtemp(prefix="egz-"))
            self.pid = os.fork()
            if self.pid == 0:
                self.connection.close()
                serve(far_end, self.solver, self.streams, self.scratch, self.gauge)
            far_end.close()
        if not self.connection.poll(_LOAD_SECONDS):
            raise InputError(f"{self.solver.name} took over {_LOAD_SECONDS} s to load")
        try:
            if error := self.connection.recv():
                raise error
        except EOFError:
            raise InputError(f"{self.solver.name} ended the process while loading") from None
        self.watchdog = Watchdog(self.pid, self.solver, self.streams, self.scratch, self.gauge)

    def _has_exited(self) -> bool:
        if self.exit_code is None:
            pid, status = os.waitpid(self.pid, os.WNOHANG)
            self.exit_code = os.waitstatus_to_exitcode(status) if pid else None
        return self.exit_code is not None

    def _await_exit(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not self._has_exited() and time.monotonic() < deadline:
            time.sleep(0.001)

    def _died(self) -> Outcome:
        self._await_exit(10)
        ending = "a closed pipe" if self.exit_code is None else describe_exit(self.exit_code)
        if not self.gauge.running():
            raise JudgeError(f"a worker ended with {ending} while the solver was not running")
        return self._convict(self.gauge.running(), Fault(CRASH, ending, f"it ended with {ending}"))

    def _convict(self, position: int, fault: Fault) -> Outcome:
        fault = fault._replace(output=self.streams.stdout.head(), stderr=self.streams.stderr.tail())
        self.stop()
        case = next(islice(self.batch.cases(), position - 1, None))
        return Outcome(position, case, dict.fromkeys(self.batch.formats, fault))


def next_outcome(busy: Sequence[Worker]) -> tuple[Worker, Outcome]:
    """Waits for one of the workers, and watches all of them meanwhile."""
    while True:
        ready = wait([worker.connection for worker in busy], _SAMPLE_SECONDS)
        for worker in busy:
            if worker.connection not in ready and (outcome := worker.patrol()):
                return worker, outcome
        for worker in busy:
            if worker.connection in ready:
                return worker, worker.receive()


@contextmanager
def _no_interrupts() -> Iterator[None]:
    """Ctrl-C waits until a process has been started, or ended, completely."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
