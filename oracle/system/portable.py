"""The side that needs neither a fork nor a signal. Its worker is a new interpreter."""

from contextlib import closing
from multiprocessing import Pipe

import psutil

from oracle.system.interpreters import Parcel
from oracle.system.native import run_to_its_end, start_apart
from oracle.system.processes import Ending, Environment, Work, WorkerProcess
from oracle.truth.errors import InputError


class NewInterpreter(WorkerProcess):
    def __init__(self, work: Work) -> None:
        self.connection, far_end = Pipe()
        with far_end, closing(Parcel(work, far_end)) as parcel:
            streams = [file.fd for file in work.files[:3]]
            self.group = start_apart(parcel.command, streams, parcel.handles)

    @property
    def pid(self) -> int:
        return self.group.first.pid

    def members(self) -> list[psutil.Process]:
        return self.group.members()

    def has_ended(self) -> bool:
        return self.group.first.poll() is not None

    def end(self) -> int:
        self.group.end()
        return self.group.first.wait()


def run_command(
    program: str, command: list[str], environment: Environment, megabytes: float
) -> Ending:
    try:
        return run_to_its_end(program, command, environment)
    except OSError as error:
        raise InputError(f"cannot run {command[0]}: {error.strerror}") from None
