"""The inside of a worker process: make a case, run the solver, check its answer."""

import faulthandler
import io
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple, NoReturn

from oracle.cases.variations import Case
from oracle.checkers import check_answer
from oracle.errors import InputError, WrongAnswer
from oracle.instance import Instance
from oracle.judging.verdicts import MALFORMED, WRONG_ANSWER, Fault, JudgeError
from oracle.running.limits import Gauge, Limits, flood_fault
from oracle.running.processes import adopt_orphans, end_own_children, end_with_parent
from oracle.running.streams import Streams
from oracle.solvers.base import Reply, Solver
from oracle.solvers.loading import our_modules


class Batch(NamedTuple):
    """`cases` is sent to the worker and called there, so making cases is parallel too."""

    cases: Callable[[], Iterable[Case]]
    formats: tuple[str, ...]
    limits: Limits
    deadline: float = float("inf")


class Outcome(NamedTuple):
    """A batch ends early at its deadline, or at a case that some format rejects."""

    done: int
    case: Case | None = None
    """The rejected case, which `done` includes."""
    faults: dict[str, Fault | None] = {}  # noqa: RUF012
    """What is wrong with it in each format."""
    seconds: float = 0.0
    """The solver's own time, over the batch."""
    memory: int = 0
    """A lower bound on the peak bytes of its last run."""


def serve(
    connection: Connection, solver: Solver, streams: Streams, scratch: Path, gauge: Gauge
) -> NoReturn:
    """Never returns: the stack below belongs to the process that forked us."""

    def send(message: object) -> None:
        with our_modules():
            connection.send(message)

    try:
        _detach(streams, solver)
        solver.start(streams, scratch)
        send(None)
        while True:
            with our_modules():
                batch = connection.recv()
            send(_run_batch(batch, solver, streams, scratch, gauge))
    except InputError as error:
        send(error)
    except EOFError:
        pass
    except BaseException:
        send(JudgeError(traceback.format_exc()))
    finally:
        _leave()


def _detach(streams: Streams, solver: Solver) -> None:
    os.setsid()
    adopt_orphans()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, lambda *_: _leave())
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    # A function that is stuck in compiled code would never run the handler.
    end_with_parent(signal.SIGKILL if solver.in_process else signal.SIGTERM)
    faulthandler.disable()
    streams.attach()
    sys.stdin, sys.stdout, sys.stderr = (
        io.TextIOWrapper(open(number, mode, closefd=False), errors="backslashreplace")  # noqa: SIM115
        for number, mode in enumerate(("rb", "wb", "wb"))
    )


def _leave() -> NoReturn:
    try:
        end_own_children()
    finally:
        os._exit(0)


def _run_batch(
    batch: Batch, solver: Solver, streams: Streams, scratch: Path, gauge: Gauge
) -> Outcome:
    done, seconds, memory, cells = 0, 0.0, 0, gauge.cells
    for case in batch.cases():
        done += 1
        cells[Gauge.INPUT_BYTES] = size = solver.prepare(case.instance)
        cells[Gauge.RUNNING] = done
        started = time.monotonic()
        reply = solver.run()
        ended = time.monotonic()
        cells[Gauge.RUNNING] = 0
        seconds += ended - started
        memory = reply.memory
        fault = (
            flood_fault(solver, streams, scratch, size)
            or batch.limits.memory_fault(reply.memory)
            or reply.fault
        )
        faults = {
            name: fault or _assess(case.instance, solver, reply, name) for name in batch.formats
        }
        if any(faults.values()):
            output, stderr = solver.show(reply), streams.stderr.tail()
            for name, found in faults.items():
                faults[name] = found and found._replace(
                    output=output, stderr=found.stderr or stderr
                )
            return Outcome(done, case, faults, seconds)
        if ended > batch.deadline:
            break
    return Outcome(done, seconds=seconds, memory=memory)


def _assess(instance: Instance, solver: Solver, reply: Reply, answer: str) -> Fault | None:
    try:
        check_answer(instance, solver.read(reply, answer), answer)
    except WrongAnswer as wrong:
        kind = MALFORMED if wrong.reason == "not-integer" else WRONG_ANSWER
        return Fault(kind, wrong.reason, f"{wrong}{reply.note}")
    return None
