"""The limits on one run, and the watchdog that holds a running program to them."""

import time
from typing import NamedTuple

from oracle.running.workers.faults import MEMORY_LIMIT, OUTPUT_FLOOD, TIME_LIMIT, Fault
from oracle.running.workers.workspace import INPUT_BYTES, RUNNING, Program, Workspace
from oracle.system.processes import WorkerProcess
from oracle.system.usage import Sampler, Usage, fair_memory

_STDERR_ALLOWANCE = 64 << 20
_CHATTER = 64 << 10
# A function shares its process with the input, of which we hold several copies.
_OUR_BYTES_PER_INPUT_BYTE = 48
_LEAK_CHECK_SECONDS = 0.5
_LONGEST_TICK = 1 / 64


class Limits(NamedTuple):
    seconds: float
    megabytes: float

    def at_most(self, seconds: float) -> "Limits":
        return self._replace(seconds=min(self.seconds, seconds))

    def memory_fault(self, used: int) -> Fault | None:
        if used <= self.megabytes * 2**20:
            return None
        return Fault(MEMORY_LIMIT, "memory", f"it used more than {self.megabytes:g} MB")


def flood_fault(program: Program, workspace: Workspace, *, timed_out: bool = False) -> Fault | None:
    """Looks for a flood. After a time-out much less is one, as a slow printer gets no further."""
    allowance, input_bytes = program.stdout_allowance, workspace.gauge[INPUT_BYTES]
    if program.output_size(workspace) > (_CHATTER if timed_out else allowance) + 4 * input_bytes:
        return Fault(OUTPUT_FLOOD, "output", "it printed far more than any answer needs")
    if program.writes_transcripts and workspace.transcript_size() > workspace.transcript_allowance:
        size = f"{workspace.transcript_allowance / 2**20:.1f} MB"
        message = f"its transcript went on past {size}, far more than this input needs"
        return Fault(OUTPUT_FLOOD, "transcript", message)
    if workspace.stderr.size() > _STDERR_ALLOWANCE + 16 * input_bytes:
        return Fault(
            OUTPUT_FLOOD, "output", f"it wrote over {_STDERR_ALLOWANCE >> 20} MB to stderr"
        )
    return None


class Watchdog:
    """Samples a worker and its processes from outside.

    The program is charged for the time that it computes or sleeps, but not for the time that it
    waits for a core. So a loaded machine makes the judge slower, and not harsher.
    """

    def __init__(self, worker: WorkerProcess, program: Program, workspace: Workspace):
        self.sampler, self.program, self.workspace = Sampler(worker), program, workspace
        at_rest = self.sampler.sample().memory
        self.own_processes, self.own_memory = set(at_rest), max(at_rest.values(), default=0)
        self.largest_input = self.peak_memory = 0
        self.sampled_at = time.perf_counter()
        self.forget()

    def forget(self) -> None:
        self.watched, self.charged = 0, 0.0
        self.last: Usage | None = None

    def inspect(self, limits: Limits) -> Fault | None:
        """Returns the limit that run number `self.watched` has broken so far, if any."""
        gauge, now = self.workspace.gauge, time.perf_counter()
        running = gauge[RUNNING]
        self.largest_input = max(self.largest_input, gauge[INPUT_BYTES])
        if running != self.watched:
            self.forget()
            self.watched = running
            # Quick runs are not worth a sample each, but a leak across them must be seen.
            if now - self.sampled_at < _LEAK_CHECK_SECONDS:
                return None
        if not running:
            return None
        usage = self.sampler.sample()
        self._charge(usage, now - self.sampled_at)
        self.last, self.sampled_at = usage, now
        timed_out = self.charged > limits.seconds
        memory = self._programs_memory(usage, limits)
        self.peak_memory = max(self.peak_memory, memory)
        fault = limits.memory_fault(memory) or flood_fault(
            self.program, self.workspace, timed_out=timed_out
        )
        if timed_out and not fault:
            waits = not usage.runnable and not self.sampler.is_asleep_on_a_timer()
            message = f"it ran for more than {limits.seconds:g} s"
            return Fault(TIME_LIMIT, "time", message, deadlocked=waits)
        return fault

    def _charge(self, usage: Usage, elapsed: float) -> None:
        if self.last is None:
            return
        before = self.last.cpu_seconds
        computed = sum(max(0, cpu - before.get(pid, 0)) for pid, cpu in usage.cpu_seconds.items())
        # A process that came and went between samples left no CPU time to read.
        steady = usage.cpu_seconds.keys() == before.keys()
        waiting = (usage.runnable or self.last.runnable) and steady
        # CPU time comes in ticks, so one sample may fairly show more than has elapsed.
        self.charged += min(computed, elapsed + _LONGEST_TICK) if waiting else elapsed

    def _programs_memory(self, usage: Usage, limits: Limits) -> int:
        if self.program.in_process:
            ours = self.own_memory + _OUR_BYTES_PER_INPUT_BYTE * self.largest_input
            sizes = {pid: size - ours for pid, size in usage.memory.items() if size > ours}
        else:
            # Until a child has started the command, the memory that it shows is ours.
            ours, not_the_programs = 0, self.own_processes | usage.forks
            sizes = {pid: size for pid, size in usage.memory.items() if pid not in not_the_programs}
        total = sum(sizes.values())
        if len(sizes) > 1 and limits.memory_fault(total):
            # A table that was made before a fork shows in every child, and exists once.
            return max(*sizes.values(), sum(map(fair_memory, sizes)) - ours)
        return total
