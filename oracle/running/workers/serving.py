"""The inside of a worker: start the program, then answer each request."""

import faulthandler
import io
import multiprocessing
import os
import sys
import traceback
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from oracle.plain_names import our_modules
from oracle.running.workers.faults import JudgeError
from oracle.running.workers.workspace import Program, Workspace
from oracle.system.interrupts import restore_stop_signals
from oracle.system.processes import Connection
from oracle.system.shared import SharedFile
from oracle.truth.errors import InputError

Request = Callable[[Any, Workspace], Any]
"""Sent to a worker, and called there with its program and its workspace."""


class Service:
    """The work of a worker."""

    def __init__(self, program: Program, workspace: Workspace) -> None:
        self.program, self.workspace = program, workspace

    def __reduce__(self) -> tuple[Any, ...]:
        return Service, (self.program.for_a_new_interpreter(), self.workspace)

    @property
    def files(self) -> Sequence[SharedFile]:
        return [*self.workspace.files, *self.workspace.more_files]

    @property
    def needs_new_interpreter(self) -> bool:
        return self.program.needs_new_interpreter

    def abandon(self) -> None:
        self.workspace.close()

    def __call__(self, connection: Connection) -> NoReturn:
        def send(message: object) -> None:
            with our_modules():
                connection.send(message)

        try:
            self._take_over_the_process()
            self.program.start(self.workspace)
            send(None)
            while True:
                with our_modules():
                    request: Request = connection.recv()
                send(request(self.program, self.workspace))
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

    def _take_over_the_process(self) -> None:
        """Undoes what the parent had set up for itself, as that is not the program's."""
        self.workspace.attach()
        restore_stop_signals()
        faulthandler.disable()
        multiprocessing.current_process().daemon = False
        sys.stdin, sys.stdout, sys.stderr = (
            io.TextIOWrapper(open(number, mode, closefd=False), "utf-8", "backslashreplace")  # noqa: SIM115
            for number, mode in enumerate(("rb", "wb", "wb"))
        )
