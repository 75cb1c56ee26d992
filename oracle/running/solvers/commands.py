"""A command, started anew for each input."""

import os
import re
import shlex
import signal
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from oracle.inputs.problems import Instance, Problem
from oracle.running.solvers.base import Reply, Solver
from oracle.running.solvers.programs import find_program
from oracle.running.workers.faults import CRASH, MALFORMED, MEMORY_LIMIT, Fault
from oracle.running.workers.processes import (
    adopt_orphans,
    describe_exit,
    end_own_children,
    peak_memory,
)
from oracle.running.workers.site import Site
from oracle.running.workers.streams import excerpt
from oracle.tasks.formats.outputs import parse_solver_output
from oracle.tasks.layout import Layout
from oracle.tasks.reading_outputs import Reader
from oracle.truth.errors import InputError

STREAM = "-"
"""In place of a file's name: stdin, or stdout."""
_OUT_OF_HEAP = re.compile(
    rb"java.lang.OutOfMemoryError: (?:Java heap|GC overhead|Requested array)"
    rb"|JavaScript heap out of memory|System.OutOfMemoryException|runtime: out of memory"
    rb"|std::bad_alloc|memory allocation of \d+ bytes failed|\nMemoryError\n"
)
_LAST_WORDS = 1 << 16
_READER = Reader(parse_solver_output, allows_text=True)


class Command(Solver):
    in_process = False
    stdout_allowance = 4 << 20

    def __init__(
        self, command: Sequence[str], problem: Problem, files: tuple[str, str] | None
    ) -> None:
        self.problem = problem
        self.name, self.words = shlex.join(command), ["--", *command]
        self.program, self.command = find_program(command), list(command)
        self.input_file, self.output_file = (
            None if name == STREAM else name for name in files or (STREAM, STREAM)
        )

    def start(self, site: Site) -> None:
        self.site, self.environment = site, dict(os.environb)
        self.peak_at_start = peak_memory()
        adopt_orphans()
        # Python ignores these two signals, and a child would inherit that.
        for number in (signal.SIGPIPE, signal.SIGXFSZ):
            signal.signal(number, signal.SIG_DFL)
        if self.input_file or self.output_file:
            self._move_into(site.scratch)

    def _move_into(self, scratch: Path) -> None:
        """A folder of its own keeps the user's files of those names safe, and jobs apart.

        Links to everything else keep the command's relative paths working.
        """
        for entry in Path.cwd().iterdir():
            if entry.name not in (self.input_file, self.output_file):
                (scratch / entry.name).symlink_to(entry)
        self.command = [
            os.path.abspath(word) if word.startswith("../") else word for word in self.command
        ]
        os.chdir(scratch)

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        data = layout.write_input(instances)
        self.site.stdout.replace()
        self.site.stderr.clear()
        if self.output_file:
            (self.site.scratch / self.output_file).unlink(missing_ok=True)
        if self.input_file:
            (self.site.scratch / self.input_file).write_bytes(data)
        else:
            self.site.stdin.replace(data)
        self.readable = self.stdout_allowance + 4 * len(data)
        return len(data)

    def spawn(self) -> int:
        try:
            return os.posix_spawn(self.program, self.command, self.environment)
        except OSError as error:
            raise InputError(f"cannot run {self.command[0]}: {error.strerror}") from None

    def execute(self) -> tuple[int, int]:
        """Its status as `wait` gives it, and a lower bound on its peak memory."""
        _, status, usage = os.wait4(self.spawn(), 0)
        end_own_children()
        # The kernel starts a child's peak at its parent's, so only a much higher one is its own.
        memory = peak_memory(usage)
        is_own = memory > 1.5 * self.peak_at_start and memory > 1.5 * peak_memory()
        return status, memory * is_own

    def run(self) -> Reply:
        status, memory = self.execute()
        output = self._output()
        code = os.waitstatus_to_exitcode(status)
        # A thread of Java's may die of it while the process ends well.
        if (code or not output) and _OUT_OF_HEAP.search(self.site.stderr.last(_LAST_WORDS)):
            return Reply(output, Fault(MEMORY_LIMIT, "memory", "it ran out of memory"), memory)
        if code:
            ending = describe_exit(code)
            return Reply(output, Fault(CRASH, ending, f"it ended with {ending}"), memory)
        if output is None:
            return Reply(
                b"", Fault(MALFORMED, "no-file", f"it wrote no {self.output_file}"), memory
            )
        return Reply(output, None, memory)

    def _output(self) -> bytes | None:
        """No more than a flood's worth."""
        if not self.output_file:
            size = min(self.site.stdout.size(), self.readable + 1)
            return os.pread(self.site.stdout.fd, size, 0)
        path = self.site.scratch / self.output_file
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return file.read(min(path.stat().st_size, self.readable + 1))

    def answers(self, reply: Reply, instances: Sequence[Instance], layout: Layout) -> Iterator[Any]:
        return _READER.answers(reply.result, layout.output, self.problem, instances)

    def show(self, reply: Reply) -> str:
        return excerpt(reply.result or b"")

    def output_size(self, site: Site) -> int:
        if not self.output_file:
            return site.stdout.size()
        try:
            return max((site.scratch / self.output_file).stat().st_size, site.stdout.size() // 16)
        except OSError:
            return site.stdout.size() // 16
