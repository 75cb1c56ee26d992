"""Holds a process together with all that it starts, by a session of their own."""

from collections.abc import Sequence
from subprocess import Popen

import psutil

from oracle.system.posix.orphans import (
    adopts_orphans,
    end_what_we_started,
    in_session,
    kill_until_gone,
)
from oracle.system.posix.resources import ending_of, least_peak_of_a_child
from oracle.system.processes import Ending, Environment, with_descendants


class Group:
    """It outlives an owner that is killed outright. Only the side that forks prevents that."""

    def __init__(self, first: Popen[bytes]) -> None:
        self.first = first

    def members(self) -> list[psutil.Process]:
        found = {process.pid: process for process in with_descendants(self.first.pid)}
        for pid in in_session(self.first.pid):
            if pid not in found:
                found |= {process.pid: process for process in with_descendants(pid)}
        return list(found.values())

    def end(self) -> None:
        kill_until_gone(self.members)


def start_apart(command: list[str], streams: Sequence[int], handles: Sequence[int]) -> Group:
    """Starts a process that inherits the handles, and that the user's Ctrl-C does not reach."""
    stdin, stdout, stderr = streams
    return Group(
        Popen(
            command,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            pass_fds=handles,
            start_new_session=True,
        )
    )


def run_to_its_end(program: str, command: list[str], environment: Environment) -> Ending:
    adopts_orphans()
    child = Popen(command, executable=program, env=environment)
    ending = ending_of(child.pid, hidden_below=least_peak_of_a_child())
    child.returncode = ending.exit_code
    end_what_we_started()
    return ending
