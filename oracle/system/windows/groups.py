"""Holds a process together with all that it starts, in a job object."""

import os
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from ctypes import byref, sizeof

import psutil

from oracle.system.processes import CLEAN_UP_SECONDS, Ending, Environment
from oracle.system.shells import for_popen
from oracle.system.windows import kernel
from oracle.system.windows.resources import count_the_time_of, peak_of

_CREATE_SUSPENDED = 0x4
_PROCESS_ALL_ACCESS = 0x1FFFFF
_KILL_ON_JOB_CLOSE = 0x2000
_DIE_ON_UNHANDLED_EXCEPTION = 0x400
"""Without this a crash opens a window, and waits there for a click."""


class Group:
    """No process can leave it. If its owner dies, Windows closes the job, which ends them all."""

    def __init__(self, first: subprocess.Popen[bytes]) -> None:
        """Takes a process that was started suspended, so that no child of it can get ahead."""
        self.first = first
        try:
            self.job = _new_job()
            self.handle = kernel.OpenProcess(_PROCESS_ALL_ACCESS, False, self.first.pid)
            kernel.AssignProcessToJobObject(self.job, self.handle)
        except BaseException:
            self.first.kill()
            raise
        kernel.NtResumeProcess(self.handle)

    def members(self) -> list[psutil.Process]:
        found = []
        for pid in sorted(self._pids(), key=lambda pid: pid != self.first.pid):
            with suppress(psutil.Error):
                found.append(psutil.Process(pid))
        return found

    def _pids(self) -> list[int]:
        members = kernel.JobMembers()
        # If there are too many for the list, it fails, and has filled the list all the same.
        with suppress(OSError):
            kernel.QueryInformationJobObject(
                self.job, members.CLASS, byref(members), sizeof(members), None
            )
        return list(members.pids[: members.listed])

    def end(self) -> None:
        """Waits until all have gone, because their open files cannot be removed before."""
        kernel.TerminateJobObject(self.job, 1)
        deadline = time.perf_counter() + CLEAN_UP_SECONDS
        while self._pids() and time.perf_counter() < deadline:
            time.sleep(0.001)
        kernel.CloseHandle(self.handle)
        kernel.CloseHandle(self.job)


def start_apart(command: list[str], streams: Sequence[int], handles: Sequence[int]) -> Group:
    """Starts a process that inherits the handles. Its console is its own, and has no Ctrl-C."""
    for handle in handles:
        os.set_handle_inheritable(handle, True)
    stdin, stdout, stderr = streams
    first = subprocess.Popen(
        command,
        stdin=stdin,
        stdout=stdout,
        stderr=stderr,
        startupinfo=subprocess.STARTUPINFO(lpAttributeList={"handle_list": list(handles)}),
        creationflags=_CREATE_SUSPENDED | subprocess.CREATE_NO_WINDOW,
    )
    return Group(first)


def run_to_its_end(program: str, command: list[str], environment: Environment) -> Ending:
    words = for_popen([program, *command[1:]])
    first = subprocess.Popen(
        words, env=environment, stdin=0, stdout=1, stderr=2, creationflags=_CREATE_SUSPENDED
    )
    group = Group(first)
    try:
        exit_code = group.first.wait()
        count_the_time_of(group.handle)
        return Ending(exit_code, peak_of(group.handle))
    finally:
        group.end()


def _new_job() -> int:
    job: int = kernel.CreateJobObject(None, None)
    limits = kernel.JobLimits(flags=_KILL_ON_JOB_CLOSE | _DIE_ON_UNHANDLED_EXCEPTION)
    kernel.SetInformationJobObject(job, limits.CLASS, byref(limits), sizeof(limits))
    return job
