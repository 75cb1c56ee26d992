"""A worker that is a fork of this process, below a keeper."""

import mmap
import os
import signal
import sys
import time
import warnings
from contextlib import ExitStack, closing, suppress
from functools import partial
from multiprocessing import Pipe
from typing import NoReturn

import psutil

from oracle.system.interpreters import Parcel
from oracle.system.posix.keeper import EXIT_CODE, WORKER_PID, keep
from oracle.system.processes import CLEAN_UP_SECONDS, Work, WorkerProcess, kill, with_descendants
from oracle.system.usage import has_other_threads

_NEWS_BYTES = 16


class ForkedWorker(WorkerProcess):
    def __init__(self, work: Work) -> None:
        for stream in (sys.stdout, sys.stderr):
            with suppress(AttributeError, OSError, ValueError):
                stream.flush()
        self.forked_beside_threads = has_other_threads()
        self.news = memoryview(mmap.mmap(-1, _NEWS_BYTES)).cast("q")
        self.is_reaped, parent = False, os.getpid()
        self.connection, far_end = Pipe()
        with far_end, ExitStack() as stack, warnings.catch_warnings():
            start = partial(work, far_end)
            if work.needs_new_interpreter:
                start = partial(_become, stack.enter_context(closing(Parcel(work, far_end))))
            # Python warns of any fork beside threads. The judge notices if one does harm.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.keeper = os.fork()
            if self.keeper == 0:
                self.connection.close()
                keep(parent, self.news, start, work.abandon)

    @property
    def pid(self) -> int:
        return self.news[WORKER_PID]

    def members(self) -> list[psutil.Process]:
        return with_descendants(self.keeper)

    def has_ended(self) -> bool:
        self.is_reaped = self.is_reaped or os.waitpid(self.keeper, os.WNOHANG)[0] != 0
        return self.is_reaped

    def end(self) -> int:
        if not self.has_ended():
            os.kill(self.keeper, signal.SIGTERM)
        deadline = time.perf_counter() + CLEAN_UP_SECONDS
        while not self.has_ended():
            time.sleep(0.0005)
            if time.perf_counter() > deadline:
                kill(self.members())
        return self.news[EXIT_CODE]


def _become(parcel: Parcel) -> NoReturn:
    for handle in parcel.handles:
        os.set_inheritable(handle, True)
    os.execv(parcel.command[0], parcel.command)
