"""Runs a target under atheris. `Fuzz()` never returns, so this is always a process of its own."""

import os
import sys
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import FunctionType
from typing import Any, NoReturn, Self
from zlib import crc32

from fuzz.mutator import Mutator
from fuzz.targets import TARGETS, load_target
from oracle.running.workers.workspace import RUNNING, Workspace
from oracle.system.extras import why_it_is_missing

ROOT = Path(__file__).resolve().parents[1]
FAILED_TEST = 77
"""The exit status after a test that fails. What was wrong is then on stdout."""
COUNTER_BYTES = 8
_EVENT_COUNTERS = 1024
Test = Callable[[bytes], None]


class Harness(ABC):
    """A target as a worker's program. Each input is in the memo before it runs."""

    name: str
    in_process = needs_new_interpreter = True
    stdout_allowance = 64 << 20

    @property
    def writes_transcripts(self) -> bool:
        return False

    def for_a_new_interpreter(self) -> Self:
        return self

    @abstractmethod
    def load(self, workspace: Workspace) -> tuple[Test, Mutator | None]: ...

    def start(self, workspace: Workspace) -> None:
        self.workspace, self.runs = workspace, 0
        self.test, self.mutator = self.load(workspace)

    def output_size(self, workspace: Workspace) -> int:
        return workspace.stdout.size()

    def fuzz(self, workspace: Workspace, arguments: list[str]) -> NoReturn:
        """libFuzzer keeps for its log what is stderr when it starts.

        It gives its number of runs only now and then, and not if one fails, so we count them.
        """
        log, counter_file = workspace.more_files
        os.dup2(log.fd, 2)
        self.tested = memoryview(counter_file.mapped()).cast("q")

        def test_one(data: bytes) -> None:
            if not self.runs:
                workspace.attach()
            self.tested[0] += 1
            with self.running(data):
                self.test(data)

        _fuzz(["egz", f"-artifact_prefix={workspace.scratch}/", *arguments], test_one, self.mutator)

    @contextmanager
    def running(self, data: bytes) -> Iterator[None]:
        self.workspace.memo.replace(data)
        self.workspace.gauge[RUNNING] = self.runs = self.runs + 1
        try:
            yield
        except BaseException as error:
            self.fail(traceback.format_exception_only(error)[-1])
        self.workspace.gauge[RUNNING] = 0

    def fail(self, message: str) -> NoReturn:
        self.workspace.stdout.replace(message.encode(errors="replace"))
        os._exit(FAILED_TEST)


class BuiltIn(Harness):
    def __init__(self, name: str) -> None:
        self.name = name

    def load(self, workspace: Workspace) -> tuple[Test, Mutator | None]:
        sys.path.insert(0, str(ROOT))
        return _instrumented(self.name)


def main(name: str) -> NoReturn:
    """A built-in target as a plain atheris script, with libFuzzer's flags in sys.argv."""
    _fuzz(sys.argv, *_instrumented(name))


def instrument(functions: list[FunctionType]) -> None:
    """libFuzzer gives up if it sees no coverage at all, so one counter is always there."""
    for function in (*functions, counter):
        _import_atheris().instrument_func(function)


def _instrumented(name: str) -> tuple[Test, Mutator | None]:
    atheris = _import_atheris()
    packages = TARGETS[name].instrumented
    # atheris instruments a module only while importing it, and a script has imported its own.
    for module in list(sys.modules):
        if module.startswith((*packages, "fuzz.targets.", "fuzz.events", "fuzz.differential")):
            del sys.modules[module]
    with atheris.instrument_imports(include=list(packages)):
        target = load_target(name)
    counters = [
        atheris.instrument_func(FunctionType(counter.__code__, {})) for _ in range(_EVENT_COUNTERS)
    ]

    def test_one(data: bytes) -> None:
        # An event becomes a call of a function of its own, which libFuzzer sees as coverage.
        for event in target.check(target.decode(data)):
            counters[crc32(repr(event).encode()) % _EVENT_COUNTERS]()

    return test_one, Mutator(target.domain) if target.made_of_words else None


def counter() -> None:
    """Does nothing: being called is the signal."""


def libfuzzer_path() -> str:
    """Once it runs. If it were loaded any earlier, it would not see our mutator."""
    return str(import_module("atheris.core_with_libfuzzer").__file__)


def _import_atheris() -> Any:
    try:
        import atheris
    except ImportError:
        sys.exit(why_it_is_missing("fuzz", "fuzzing"))
    return atheris


def _fuzz(arguments: list[str], test_one: Test, mutator: Mutator | None) -> NoReturn:
    atheris = _import_atheris()

    def mutate(data: bytes, max_size: int, seed: int) -> bytes:
        assert mutator is not None
        # libFuzzer's own mutations know the operands of the comparisons that it has seen.
        if seed % 3 == 0:
            mutant = mutator.canonical(atheris.Mutate(data, max(len(data), 1)))
            # A stray byte in n makes a case many times slower, which is seldom worth it.
            if len(mutant) <= 2 * len(data) + 64 or seed % 101 == 0:
                return mutant[:max_size]
        return mutator.mutate(data, max_size, seed)

    atheris.Setup(arguments, test_one, **({"custom_mutator": mutate} if mutator else {}))
    atheris.Fuzz()
    raise AssertionError("atheris.Fuzz returned")
