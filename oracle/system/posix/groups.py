"""Holds a process together with all that it starts, by a session of their own."""

import os
from collections.abc import Sequence
from contextlib import suppress
from subprocess import Popen

import psutil

from oracle.system.posix.orphans import in_sessions, kill_until_gone
from oracle.system.posix.resources import least_peak_of_a_child, peak_in
from oracle.system.processes import Ending, Environment, with_descendants


class Group:
    """It outlives an owner that is killed outright. Only the side that forks prevents that."""

    def __init__(
        self,
        command: Sequence[str],
        streams: Sequence[int],
        *,
        program: str | None = None,
        environment: Environment | None = None,
        handles: Sequence[int] = (),
        is_apart: bool = False,
    ) -> None:
        """Starts the first process. Every session is apart from the user's terminal."""
        stdin, stdout, stderr = streams
        self.first = Popen(
            command,
            executable=program,
            env=environment,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            pass_fds=handles,
            start_new_session=True,
        )
        self.sessions = {self.first.pid}

    def members(self) -> list[psutil.Process]:
        """Lists those of our session and all below them, with any sessions that these have led."""
        found: dict[int, psutil.Process] = {}
        for pid in sorted(in_sessions(self.sessions), key=lambda pid: pid != self.first.pid):
            if pid not in found:
                found |= {process.pid: process for process in with_descendants(pid)}
        self.sessions = set()
        for pid in found:
            with suppress(OSError):
                self.sessions.add(os.getsid(pid))
        return list(found.values())

    def wait(self) -> Ending:
        """Waits for the first process."""
        _, status, usage = os.wait4(self.first.pid, 0)
        self.first.returncode = code = os.waitstatus_to_exitcode(status)
        return Ending(code, peak_in(usage) if peak_in(usage) > least_peak_of_a_child() else 0)

    def end(self) -> None:
        kill_until_gone(self.members)
