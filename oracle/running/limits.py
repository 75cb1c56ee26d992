"""The limits on one run, and the watchdog that holds a running solver to them."""

import mmap
import time
from pathlib import Path
from typing import NamedTuple

from oracle.judging.verdicts import MEMORY_LIMIT, OUTPUT_FLOOD, TIME_LIMIT, Fault
from oracle.running.processes import Usage, measure
from oracle.running.streams import Streams
from oracle.solvers.base import Solver

_STDERR_ALLOWANCE = 64 << 20
_CHATTER = 64 << 10
# A function shares its process with the case, of which the judge holds several copies.
_JUDGES_BYTES_PER_INPUT_BYTE = 48
_LEAK_CHECK_SECONDS = 0.5


class Limits(NamedTuple):
    seconds: float
    megabytes: float

    def memory_fault(self, used: int) -> Fault | None:
        if used <= self.megabytes * 2**20:
            return None
        return Fault(MEMORY_LIMIT, "memory", f"it used more than {self.megabytes:g} MB")


class Gauge:
    """Two numbers that a worker shares with its watchdog, at no cost per case."""

    RUNNING, INPUT_BYTES = 0, 1

    def __init__(self) -> None:
        self.cells = memoryview(mmap.mmap(-1, 16)).cast("q")

    def running(self) -> int:
        """Which case of its batch the solver is on, from 1, or 0 while the judge works."""
        return self.cells[self.RUNNING]

    def input_bytes(self) -> int:
        return self.cells[self.INPUT_BYTES]


def flood_fault(
    solver: Solver, streams: Streams, scratch: Path, input_bytes: int, *, timed_out: bool = False
) -> Fault | None:
    """A slow printer without end runs out of time first, so then much less is a flood."""
    allowance = _CHATTER if timed_out else solver.stdout_allowance
    if solver.output_size(streams, scratch) > allowance + 4 * input_bytes:
        return Fault(OUTPUT_FLOOD, "output", "it printed far more than any answer needs")
    if streams.stderr.size() > _STDERR_ALLOWANCE + 16 * input_bytes:
        return Fault(
            OUTPUT_FLOOD, "output", f"it wrote over {_STDERR_ALLOWANCE >> 20} MB to stderr"
        )
    return None


class Watchdog:
    """Samples a worker's processes from outside.

    The solver is charged for the time that it computes or sleeps, but not for the time that it
    waits for a core. So a loaded machine makes the judge slower, and not harsher.
    """

    def __init__(self, pid: int, solver: Solver, streams: Streams, scratch: Path, gauge: Gauge):
        self.pid, self.solver, self.gauge = pid, solver, gauge
        self.streams, self.scratch = streams, scratch
        self.own_memory = measure(pid).memory.get(pid, 0)
        self.largest_input = self.peak_memory = 0
        self.sampled_at = time.monotonic()
        self.forget()

    def forget(self) -> None:
        self.watched, self.charged = 0, 0.0
        self.last: Usage | None = None

    def inspect(self, limits: Limits) -> Fault | None:
        """What case `self.watched` is guilty of so far."""
        running, now = self.gauge.running(), time.monotonic()
        self.largest_input = max(self.largest_input, self.gauge.input_bytes())
        if running != self.watched:
            self.forget()
            self.watched = running
            # Quick cases are not worth a sample each, but a leak across them must be seen.
            if now - self.sampled_at < _LEAK_CHECK_SECONDS:
                return None
        if not running:
            return None
        usage = measure(self.pid)
        self._charge(usage, now - self.sampled_at)
        self.last, self.sampled_at = usage, now
        timed_out = self.charged > limits.seconds
        size = self.gauge.input_bytes()
        memory = self._solvers_memory(usage)
        self.peak_memory = max(self.peak_memory, memory)
        fault = limits.memory_fault(memory) or flood_fault(
            self.solver, self.streams, self.scratch, size, timed_out=timed_out
        )
        if timed_out and not fault:
            return Fault(TIME_LIMIT, "time", f"it ran for more than {limits.seconds:g} s")
        return fault

    def _charge(self, usage: Usage, elapsed: float) -> None:
        if self.last is None:
            return
        before = self.last.cpu_seconds
        computed = sum(max(0, cpu - before.get(pid, 0)) for pid, cpu in usage.cpu_seconds.items())
        # A process that came and went between samples left no CPU time to read.
        steady = usage.cpu_seconds.keys() == before.keys()
        waiting = (usage.runnable or self.last.runnable) and steady
        # CPU time comes in ticks of 10 ms, so one sample may fairly show more than has elapsed.
        self.charged += min(computed, elapsed + 0.01) if waiting else elapsed

    def _solvers_memory(self, usage: Usage) -> int:
        if not self.solver.in_process:
            # Until a child has started the command, the memory that it shows is the judge's.
            return sum(size for pid, size in usage.memory.items() if pid not in usage.forks)
        ours = self.own_memory + _JUDGES_BYTES_PER_INPUT_BYTE * self.largest_input
        return sum(max(0, size - ours) for size in usage.memory.values())
