"""A command, started anew for each input."""

import errno
import math
import os
import re
from collections.abc import Sequence
from pathlib import Path

from oracle.inputs.problems import Instance, Problem
from oracle.running.solvers.base import Reply, Solver
from oracle.running.solvers.programs import find_program, slower_language_of
from oracle.running.workers.faults import MALFORMED, MEMORY_LIMIT, Fault, crash_with
from oracle.running.workers.limits import Limits
from oracle.running.workers.streams import excerpt
from oracle.running.workers.workspace import Workspace
from oracle.system import shells
from oracle.system.endings import LACKS_A_LIBRARY
from oracle.system.files import link
from oracle.system.native import largest_file
from oracle.system.processes import Ending
from oracle.system.sides import chosen_side
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import Verdict, verdict_on
from oracle.truth.errors import InputError

STREAM = "-"
"""In place of a file's name: stdin, or stdout."""
NO_FILE = "no-file"
"""The cause of a fault, if the output file is missing."""
_OUT_OF_HEAP = re.compile(
    rb"java.lang.OutOfMemoryError: (?:Java heap|GC overhead|Requested array)"
    rb"|JavaScript heap out of memory|System.OutOfMemoryException|runtime: out of memory"
    rb"|std::bad_alloc|memory allocation of \d+ bytes failed|\nMemoryError\r?\n"
)
_LAST_WORDS = 1 << 16
_ROOM_TO_WRITE = 1 << 16


class Command(Solver):
    in_process = False
    stdout_allowance = 4 << 20
    megabytes = math.inf

    def __init__(
        self, command: Sequence[str], problem: Problem, files: tuple[str, str] | None
    ) -> None:
        self.problem = problem
        self.name, self.words = shells.joined(command), ["--", *command]
        self.program, self.command = find_program(command), list(command)
        self.input_file, self.output_file = (
            None if name == STREAM else name for name in files or (STREAM, STREAM)
        )
        self.language = slower_language_of(self.program)

    def hold_to(self, limits: Limits, megabytes_to_see: float) -> None:
        self.megabytes = megabytes_to_see

    def start(self, workspace: Workspace) -> None:
        self.name_the_transcript(workspace)
        self.workspace, self.environment, self.side = workspace, dict(os.environ), chosen_side()
        if self.input_file or self.output_file:
            self._move_into(workspace.scratch)

    def _move_into(self, scratch: Path) -> None:
        """Gives the command a folder of its own, with links to all else in the user's folder.

        That keeps the user's files of those two names safe, jobs apart, and relative paths working.
        """
        for entry in Path.cwd().iterdir():
            if entry.name not in (self.input_file, self.output_file):
                link(scratch / entry.name, entry)
        self.command = [self._as_seen_from(scratch, word) for word in self.command]
        os.chdir(scratch)

    def _as_seen_from(self, scratch: Path, word: str) -> str:
        """Makes a word absolute if it is a path that no link leads to."""
        parts = Path(word).parts
        if not parts or parts[0] in (self.input_file, self.output_file):
            return word
        has_no_link = os.path.lexists(parts[0]) and not os.path.lexists(scratch / parts[0])
        return os.path.abspath(word) if parts[0] == os.pardir or has_no_link else word

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        data = layout.write_input(instances)
        self.workspace.stdout.replace()
        self.workspace.stderr.clear()
        self.forget_the_last_steps(self.workspace)
        if self.output_file:
            (self.workspace.scratch / self.output_file).unlink(missing_ok=True)
        if self.input_file:
            (self.workspace.scratch / self.input_file).write_bytes(data)
        else:
            self.workspace.stdin.replace(data)
        self.readable = self.stdout_allowance + 4 * len(data)
        return len(data)

    def execute(self) -> Ending:
        return self.side.run_command(self.program, self.command, self.environment, self.megabytes)

    def run(self) -> Reply:
        code, memory = self.execute()
        if code in LACKS_A_LIBRARY:
            raise InputError(f"cannot run {self.name}: a DLL that it needs is not on PATH")
        output = self._output()
        fault = None
        # A thread of Java's may die of it while the process ends well.
        if (code or not output) and _OUT_OF_HEAP.search(self.workspace.stderr.last(_LAST_WORDS)):
            fault = Fault(MEMORY_LIMIT, "memory", "it ran out of memory")
        elif code:
            fault = crash_with(code)
        elif output is None:
            fault = Fault(MALFORMED, NO_FILE, f"it wrote no {self.output_file}")
        is_silent = not self.is_function and (not output or output.isspace())
        return Reply(output or b"", fault, memory, is_silent=is_silent)

    def _output(self) -> bytes | None:
        """Reads the output, but no more than a flood's worth. Gives None if its file is missing."""
        if not self.output_file:
            return self.workspace.stdout.read(self.readable + 1)
        path = self.workspace.scratch / self.output_file
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return file.read(min(path.stat().st_size, self.readable + 1))

    def require_room(self) -> None:
        written = max(self.output_size(self.workspace), self.workspace.stderr.size())
        if largest_file() <= written:
            raise OSError(errno.EFBIG, "the solver's output is too large for `ulimit -f`")
        if self.output_file and written <= self.readable:
            trial = self.workspace.scratch / ".egz-room"
            try:
                trial.write_bytes(bytes(_ROOM_TO_WRITE))
            except OSError as error:
                raise OSError(
                    error.errno, error.strerror, str(self.workspace.scratch.parent)
                ) from None
            finally:
                trial.unlink(missing_ok=True)

    def verdict(
        self, reply: Reply, instances: Sequence[Instance], layout: Layout, forgives: Forgives
    ) -> Verdict:
        return verdict_on(reply.result, Reader(self.problem, layout.output, instances), forgives)

    def show(self, reply: Reply) -> str:
        return excerpt(reply.result or b"")

    def output_size(self, workspace: Workspace) -> int:
        if not self.output_file:
            return workspace.stdout.size()
        try:
            return max(
                (workspace.scratch / self.output_file).stat().st_size, workspace.stdout.size() // 16
            )
        except OSError:
            return workspace.stdout.size() // 16
