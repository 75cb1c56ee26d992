"""A user's own Python solver as a fuzz target."""

import dis
import gc
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import takewhile
from pathlib import Path
from types import CodeType, FunctionType

from fuzz.comparisons import Wishes, wishes_of
from fuzz.decoding import decode_instance, decode_size, to_words
from fuzz.harness import ROOT, Harness, Test, counter, instrument
from fuzz.mutator import Mutator
from fuzz.spending import Spending
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.problems import Instance
from oracle.judging.runs.assessing import Conditions, Failure, assess, held_to
from oracle.running.solvers.base import Solver
from oracle.running.solvers.functions import Function
from oracle.running.solvers.loading import split_spec
from oracle.running.solvers.reach import is_library
from oracle.running.workers.workspace import INPUT_BYTES, Workspace
from oracle.system.native import allow_stack

TRACING = b"tracing"
"""In the memo in place of an input, while the solver runs on integers that are not plain."""


@dataclass
class UserSolver(Harness):
    name: str
    conditions: Conditions
    domain: Domain
    looks_inside: bool = True
    """If not, the solver runs exactly as it was written, and the fuzzer is blind."""
    reuses_processes: bool = False
    """A program runs several inputs in one, until that first makes a difference."""
    earlier_failures: frozenset[bytes] = frozenset()

    @property
    def writes_transcripts(self) -> bool:
        return self.conditions.replays is not None

    def test_by(self, failure_of: Callable[[bytes, Input], Failure | None]) -> Test:
        spending = Spending()

        def test_one(data: bytes) -> None:
            counter()
            n = decode_size(to_words(data[:8], 1)[0], self.domain)
            if not spending.admits(n) and data not in self.earlier_failures:
                self.tested[0] -= 1
                return
            started = time.perf_counter()
            if failure := failure_of(data, Input(decode_instance(data, self.domain), "fuzz")):
                self.fail(f"{failure.fault.message}\n{failure.fault.stderr}")
            spending.charge(n, time.perf_counter() - started)

        return test_one

    def failure_on(
        self, case: Input, solver: Solver, workspace: Workspace, *, instrumented: bool = False
    ) -> Failure | None:
        """Runs a case, and holds the reply to the judge's conditions."""
        layouts, limits = self.conditions.layouts, self.conditions.limits
        workspace.gauge[INPUT_BYTES] = solver.prepare(case.instances, layouts[0], instrumented)
        reply = held_to(limits, solver.run(), solver, workspace)
        return assess(case, reply, solver, self.conditions).failure

    def load(self, workspace: Workspace) -> tuple[Test, Mutator]:
        solver = Function(self.name, self.domain.problem)
        if self.writes_transcripts:
            solver.ask_for_steps()
        solver.start(workspace)
        allow_stack(self.conditions.limits.megabytes)

        def failure_of(data: bytes, case: Input) -> Failure | None:
            return self.failure_on(case, solver, workspace)

        def solve(n: int, values: list[int], *target: int) -> object:
            return solver.call(*self.conditions.layouts[0].arguments(Instance(n, values, *target)))

        @lru_cache(maxsize=1024)
        def wishes(data: bytes) -> Wishes:
            with self.running(TRACING):
                return wishes_of(solve, decode_instance(data, self.domain))

        functions = functions_beside(split_spec(self.name)[0]) if self.looks_inside else []
        constants = [c for f in functions for c in integers_in(f.__code__, f.__globals__)]
        instrument(_without_compiled(functions))
        mutator = Mutator(self.domain, constants, wishes if self.looks_inside else None)
        return self.test_by(failure_of), mutator


def _without_compiled(functions: list[FunctionType]) -> list[FunctionType]:
    """numba compiles a function from its bytecode, and cannot once that is instrumented."""
    compiled = set()
    for thing in gc.get_objects():
        if str(type(thing).__module__).startswith("numba."):
            with suppress(TypeError):
                compiled.add(id(vars(thing).get("py_func")))
    return [function for function in functions if id(function) not in compiled]


def functions_beside(file: Path) -> list[FunctionType]:
    """The user's own code: what is loaded from the solver's folder or package, and no other."""
    packages = list(takewhile(lambda folder: (folder / "__init__.py").exists(), file.parents))
    installed = is_library(str(file))
    home = packages[-1] if packages else file if installed else file.parent
    excluded = [ROOT / package for package in ("oracle", "fuzz")]

    def is_users(other: Path) -> bool:
        foreign = is_library(str(other)) > installed or any(map(other.is_relative_to, excluded))
        return other.is_relative_to(home) and not foreign

    gc.unfreeze()  # The collector does not list what a program has frozen.
    functions = [thing for thing in gc.get_objects() if type(thing) is FunctionType]
    files = {name for name in {f.__code__.co_filename for f in functions} if is_users(Path(name))}
    chosen = [function for function in functions if function.__code__.co_filename in files]
    return sorted(chosen, key=lambda f: (f.__code__.co_filename, f.__code__.co_firstlineno))


def integers_in(code: CodeType, names: dict[str, object]) -> Iterator[int]:
    """In the order of use, with module-level constants and those of inner functions."""
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            found = names.get(instruction.argval)
        elif "CONST" in instruction.opname or instruction.opname == "LOAD_SMALL_INT":
            found = instruction.argval
        else:
            continue
        if isinstance(found, CodeType):
            yield from integers_in(found, names)
        for item in list(found)[:64] if isinstance(found, tuple | frozenset | list) else [found]:
            if type(item) is int:
                yield item
