"""The two kinds of solver, a Python function and a command, as a worker process runs them."""

import inspect
import os
import shlex
import shutil
import signal
import sys
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from oracle.errors import InputError, brief, printable
from oracle.formats.instances import format_instance
from oracle.formats.outputs import parse_solver_output
from oracle.instance import Instance
from oracle.judging.loading import load_function, split_spec
from oracle.judging.processes import describe_exit, end_own_children, peak_memory
from oracle.judging.streams import Streams, excerpt
from oracle.judging.verdicts import CRASH, MALFORMED, MEMORY_LIMIT, Fault


class Reply(NamedTuple):
    """`memory` is a lower bound on the peak, for runs too short for the watchdog to see."""

    result: Any
    fault: Fault | None = None
    memory: int = 0
    note: str = ""


class Solver(ABC):
    name: str
    words: list[str] | None
    """How `egz judge` is told of this solver, if it can be."""
    in_process: bool
    stdout_allowance: int
    """How much more than its answer it may print."""

    @abstractmethod
    def start(self, streams: Streams, scratch: Path) -> None:
        """Called once in a new worker."""

    @abstractmethod
    def prepare(self, instance: Instance) -> int:
        """Does the judge's share of a run, off the clock. Returns about the input's bytes."""

    @abstractmethod
    def run(self) -> Reply: ...

    @abstractmethod
    def read(self, reply: Reply, answer: str) -> Any:
        """The answer in a reply, for the checker. May raise WrongAnswer."""

    @abstractmethod
    def show(self, reply: Reply) -> str: ...

    def output_size(self, streams: Streams, scratch: Path) -> int:
        return streams.stdout.size()


class Function(Solver):
    in_process = True
    stdout_allowance = 64 << 20

    def __init__(self, source: str | Callable[..., Any], problem: str) -> None:
        self.source, self.problem = source, problem
        if isinstance(source, str):
            split_spec(source)
            self.name, self.words = source, [source]
        else:
            self.name, self.words = getattr(source, "__qualname__", brief(source)), None

    def start(self, streams: Streams, scratch: Path) -> None:
        self.streams, self.pid = streams, os.getpid()
        self.function = load_function(self.source) if isinstance(self.source, str) else self.source
        require_signature(self.function, self.name, self.problem)

    def prepare(self, instance: Instance) -> int:
        self.instance, self.arguments = instance, instance.arguments()
        for stream in (self.streams.stdout, self.streams.stderr):
            if os.lseek(stream.fd, 0, os.SEEK_CUR):
                stream.replace()
        return 8 * len(instance.values)

    def run(self) -> Reply:
        before = peak_memory()
        try:
            result = materialise(self.function(*self.arguments))
        except MemoryError:
            return Reply(None, Fault(MEMORY_LIMIT, "memory", "it raised MemoryError"))
        except BaseException as error:
            return Reply(None, _exception_fault(error))
        finally:
            # A child that the function forked must not go on as a second worker.
            if os.getpid() != self.pid:
                os._exit(0)
            _flush()
        changed = self.arguments[1] != self.instance.values
        note = "; it changed its list, and is judged on the list as given" if changed else ""
        return Reply(result, None, peak_memory() - before, note)

    def read(self, reply: Reply, answer: str) -> Any:
        return reply.result

    def show(self, reply: Reply) -> str:
        if reply.fault:
            return ""
        if not isinstance(reply.result, list):
            return brief(reply.result)
        shown = ", ".join(map(brief, reply.result[:200]))
        return f"[{shown}{', ...' * (len(reply.result) > 200)}]"


def require_signature(function: Callable[..., Any], name: str, problem: str) -> None:
    parameters = ("n", "values") if problem == "egz" else ("p", "values", "target")
    try:
        inspect.signature(function).bind(*parameters)
    except TypeError:
        raise InputError(f"{name} must take ({', '.join(parameters)})") from None
    except ValueError:
        pass  # Compiled functions may have no signature to look at.


def materialise(result: Any) -> Any:
    """A generator does its work only now, so this belongs on the solver's clock."""
    if hasattr(result, "tolist"):
        return result.tolist()
    if isinstance(result, Iterable) and not isinstance(result, str | bytes | Mapping):
        return list(result)
    return result


def _exception_fault(error: BaseException) -> Fault:
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    summary = traceback.format_exception_only(error)[-1].strip()
    trace = "".join(traceback.format_list(frames[-3:]))
    message = "it raised " + excerpt(summary.encode(errors="replace"))
    return Fault(CRASH, type(error).__name__, message, stderr=printable(trace.rstrip()))


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        if stream is not None and not getattr(stream, "closed", True):
            stream.flush()


class Command(Solver):
    in_process = False
    stdout_allowance = 4 << 20

    def __init__(self, command: Sequence[str], files: tuple[str, str] | None) -> None:
        self.name, self.words = shlex.join(command), ["--", *command]
        program = shutil.which(command[0])
        if program is None:
            cause = "it is not an executable file" if os.path.exists(command[0]) else "not found"
            if os.access(command[0], os.X_OK) and "/" not in command[0]:
                cause = f"it is not on PATH; write ./{command[0]}"
            raise InputError(f"cannot run {command[0]}: {cause}")
        self.program, self.command, self.files = os.path.abspath(program), list(command), files

    def start(self, streams: Streams, scratch: Path) -> None:
        self.streams, self.scratch, self.environment = streams, scratch, dict(os.environb)
        if self.files:
            self._move_into(scratch, self.files)

    def _move_into(self, scratch: Path, files: tuple[str, str]) -> None:
        """A folder of its own keeps the user's files of those names safe, and jobs apart.

        Links to everything else keep the command's relative paths working.
        """
        for entry in Path.cwd().iterdir():
            if entry.name not in files:
                (scratch / entry.name).symlink_to(entry)
        self.command = [
            os.path.abspath(word) if word.startswith("../") else word for word in self.command
        ]
        os.chdir(scratch)

    def prepare(self, instance: Instance) -> int:
        data = format_instance(instance)
        self.streams.stdout.replace()
        self.streams.stderr.replace()
        if self.files:
            (self.scratch / self.files[1]).unlink(missing_ok=True)
            (self.scratch / self.files[0]).write_bytes(data)
        else:
            self.streams.stdin.replace(data)
        self.readable = self.stdout_allowance + 4 * len(data)
        return len(data)

    def run(self) -> Reply:
        try:
            # Python ignores these two signals, and a child would inherit that.
            restored = (signal.SIGPIPE, signal.SIGXFSZ)
            pid = os.posix_spawn(self.program, self.command, self.environment, setsigdef=restored)
        except OSError as error:
            raise InputError(f"cannot run {self.command[0]}: {error.strerror}") from None
        _, status, usage = os.wait4(pid, 0)
        end_own_children()
        # The kernel starts a child's peak at its parent's, so only a much higher one is its own.
        memory = peak_memory(usage) if peak_memory(usage) > 1.5 * peak_memory() else 0
        output = self._output()
        if code := os.waitstatus_to_exitcode(status):
            ending = describe_exit(code)
            return Reply(output, Fault(CRASH, ending, f"it ended with {ending}"), memory)
        if output is None and self.files:
            return Reply(b"", Fault(MALFORMED, "no-file", f"it wrote no {self.files[1]}"), memory)
        return Reply(output, None, memory)

    def _output(self) -> bytes | None:
        """No more than a flood's worth."""
        if not self.files:
            size = min(self.streams.stdout.size(), self.readable + 1)
            return os.pread(self.streams.stdout.fd, size, 0)
        path = self.scratch / self.files[1]
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return file.read(min(path.stat().st_size, self.readable + 1))

    def read(self, reply: Reply, answer: str) -> Any:
        return parse_solver_output(reply.result, answer)

    def show(self, reply: Reply) -> str:
        return excerpt(reply.result or b"")

    def output_size(self, streams: Streams, scratch: Path) -> int:
        if not self.files:
            return streams.stdout.size()
        try:
            return max((scratch / self.files[1]).stat().st_size, streams.stdout.size() // 16)
        except OSError:
            return streams.stdout.size() // 16


def solver_from(solver: Any, problem: str, files: tuple[str, str] | None = None) -> Solver:
    """From a function, a "FILE.py:FUNCTION" string, or a command as a list."""
    if isinstance(solver, list | tuple):
        if not solver:
            raise InputError("the command is empty")
        return Command([os.fspath(word) for word in solver], files)
    if not isinstance(solver, str) and not callable(solver):
        raise TypeError(f"solver must be a function or a list, not {type(solver).__name__}")
    if files:
        raise InputError("files are for a command; a function gets arguments")
    return Function(solver, problem)
