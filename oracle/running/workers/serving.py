"""The inside of a worker: start the program, then answer each request."""

import faulthandler
import io
import multiprocessing
import os
import pickle
import sys
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NoReturn

from oracle.interrupts import restore_stop_signals
from oracle.plain_names import our_modules
from oracle.running.workers.faults import JudgeError
from oracle.running.workers.interpreters import python_that_calls
from oracle.running.workers.workspace import Program, Workspace
from oracle.truth.errors import InputError

Request = Callable[[Any, Workspace], Any]
"""Sent to a worker, and called there with its program and its workspace."""


def serve(connection: Connection, program: Program, workspace: Workspace) -> NoReturn:
    def begin() -> None:
        workspace.attach()
        restore_stop_signals()
        if program.needs_new_interpreter:
            _become_new_interpreter(connection, program, workspace)
        # What the parent had set up for itself is not the program's.
        faulthandler.disable()
        multiprocessing.current_process().daemon = False
        sys.stdin, sys.stdout, sys.stderr = (
            io.TextIOWrapper(open(number, mode, closefd=False), errors="backslashreplace")  # noqa: SIM115
            for number, mode in enumerate(("rb", "wb", "wb"))
        )

    _answer(connection, program, workspace, begin)


def _become_new_interpreter(
    connection: Connection, program: Program, workspace: Workspace
) -> NoReturn:
    workspace.memo.replace(pickle.dumps((connection.fileno(), sys.path, program, workspace)))
    for fd in (connection.fileno(), *(stream.fd for stream in workspace.files)):
        os.set_inheritable(fd, True)
    os.execv(sys.executable, python_that_calls(resume, str(workspace.memo.fd)))


def resume(descriptor: str) -> NoReturn:
    memo = int(descriptor)
    fd, path, program, workspace = pickle.loads(os.pread(memo, os.fstat(memo).st_size, 0))
    workspace.memo.replace()
    sys.path[:] = path
    _answer(Connection(fd), program, workspace, lambda: None)


def _answer(
    connection: Connection, program: Program, workspace: Workspace, begin: Callable[[], None]
) -> NoReturn:
    def send(message: object) -> None:
        with our_modules():
            connection.send(message)

    try:
        begin()
        program.start(workspace)
        send(None)
        while True:
            with our_modules():
                request: Request = connection.recv()
            send(request(program, workspace))
    except (InputError, OSError) as error:
        send(error)
    except MemoryError:
        send(MemoryError())
    except EOFError:
        pass
    except BaseException:
        send(JudgeError(traceback.format_exc()))
    finally:
        os._exit(0)
