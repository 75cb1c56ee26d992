"""A Python function, called inside the worker."""

import inspect
import os
import re
import sys
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.running.solvers.base import Reply, Solver
from oracle.running.solvers.imports import digest, with_local_imports
from oracle.running.solvers.loading import load_function, split_spec
from oracle.running.solvers.pickling import Packed, pack
from oracle.running.solvers.reach import Reach
from oracle.running.solvers.signatures import (
    argument_orders,
    require_a_state,
    with_keywords_in_place,
)
from oracle.running.workers.faults import CRASH, MEMORY_LIMIT, Fault
from oracle.running.workers.limits import Limits
from oracle.running.workers.streams import excerpt
from oracle.running.workers.workspace import Workspace
from oracle.system.native import cancel_alarm, peak_memory
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import not_one_word
from oracle.tasks.outputs.verdicts import Verdict
from oracle.truth.errors import WrongAnswer, brief, printable
from oracle.truth.integers import is_a_row

# From GNU OpenMP under numba, and from multiprocessing about a helper that is not its own child.
_COMPLAINT_OF_A_FORK = re.compile(r"fork\(\)|ChildProcessError|a child process")
_FRAMES_IN_C = 30
"""They count towards the limit, and show in no traceback."""
_LITTLE_MEGABYTES = 512
"""Under a lower limit, a new interpreter loads NumPy first, as a fork would have it already.

If we load it later for a large case, its memory is charged to the function.
"""


class Function(Solver):
    in_process = is_function = True
    stdout_allowance = 64 << 20
    language = "python"
    has_little_memory = starts_with_numpy = False

    def __init__(self, source: str | Callable[..., Any], problem: Problem) -> None:
        self.source: str | Callable[..., Any] | Packed = source
        self.problem = problem
        if isinstance(source, str):
            self.fingerprint = digest(with_local_imports(split_spec(source)[0]))
            self.name, self.words = source, [source]
        else:
            self.name, self.words = _name_of(source), None

    def may_have_lost_threads(self, fault: Fault, *, forked_beside_threads: bool) -> bool:
        if self.needs_new_interpreter:
            return False
        if _COMPLAINT_OF_A_FORK.search(fault.message + fault.stderr):
            return True
        return forked_beside_threads and (fault.deadlocked or self._uses_threads_of_ours)

    @cached_property
    def _uses_threads_of_ours(self) -> bool:
        return callable(self.source) and bool(Reach(self.source).threads)

    def for_a_new_interpreter(self) -> Self:
        # It is packed once, so that every worker gets the function as it was at first.
        if callable(self.source):
            self.source = pack(self.source, self.name)
        self.starts_with_numpy = self.has_little_memory and "numpy" in sys.modules
        return self

    def hold_to(self, limits: Limits, megabytes_to_see: float) -> None:
        self.has_little_memory = megabytes_to_see < _LITTLE_MEGABYTES

    def start(self, workspace: Workspace) -> None:
        self.name_the_transcript(workspace)
        if self.starts_with_numpy:
            large.load()
        self.workspace, self.pid, source = workspace, os.getpid(), self.source
        if isinstance(source, Packed):
            source = source.unpack()
        function = load_function(source) if isinstance(source, str) else source
        if self.piece:
            require_a_state(function, self.name, self.piece)
        else:
            self.argument_orders = argument_orders(function, self.name, self.problem)
        self.call, self.our_frames = with_keywords_in_place(function), 0

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        (instance,) = instances
        self.instance, self.arguments = instance, layout.arguments(instance)
        self.workspace.stdout.clear()
        self.workspace.stderr.clear()
        self.forget_the_last_steps(self.workspace)
        return 8 * len(instance.values)

    def run(self) -> Reply:
        before = peak_memory()
        try:
            result = self._call_without_our_frames()
        except MemoryError:
            return Reply(None, Fault(MEMORY_LIMIT, "memory", "it raised MemoryError"))
        except BaseException as error:
            return Reply(None, _exception_fault(error))
        finally:
            # A child that the function forked must not go on as a second worker.
            if os.getpid() != self.pid:
                os._exit(0)
            _tidy_up()
        note = ""
        if not any(map(self._is_as_given, self.arguments)):
            note = "; it changed its list, and is judged on the list as given"
        if result is None and self.workspace.stdout.size():
            printed = brief(self.workspace.stdout.head())
            note = f"; it printed {printed} and returned None, but must return its answer"
        return Reply(result, None, peak_memory() - before, note)

    def _call_without_our_frames(self) -> Any:
        """Calls the function, which may recurse as deep as under a script, however deep we are."""
        # A worker makes every call from one place.
        self.our_frames = self.our_frames or _depth() + _FRAMES_IN_C
        theirs = sys.getrecursionlimit()
        sys.setrecursionlimit(ours := min(theirs + self.our_frames, 2**31 - 1))
        try:
            return materialise(self.call(*self.arguments))
        finally:
            if sys.getrecursionlimit() == ours:
                sys.setrecursionlimit(theirs)

    def _is_as_given(self, argument: Any) -> bool:
        try:
            return isinstance(argument, list) and argument == list(self.instance.values)
        except Exception:  # What it put there may refuse to be compared, as an array does.
            return False

    def verdict(
        self, reply: Reply, instances: Sequence[Instance], layout: Layout, forgives: Forgives
    ) -> Verdict:
        if layout.answer == "bits" and isinstance(reply.result, list):
            return Verdict([], not_one_word())
        try:
            large.check(self.problem, instances[0], reply.result, layout.answer)
        except WrongAnswer as wrong:
            return Verdict([reply.result], wrong)
        return Verdict([reply.result])

    def show(self, reply: Reply) -> str:
        if reply.fault:
            return ""
        if not isinstance(reply.result, list):
            return brief(reply.result)
        shown = ", ".join(map(brief, reply.result[:200]))
        return f"[{shown}, ...]" if len(reply.result) > 200 else f"[{shown}]"


def _depth() -> int:
    frame, depth = inspect.currentframe(), 0
    while frame:
        frame, depth = frame.f_back, depth + 1
    return depth


def _name_of(function: Any) -> str:
    """Names a function alike in every run, as a `repr` with an address in it would not."""
    function = getattr(function, "func", function)
    return str(getattr(function, "__qualname__", type(function).__qualname__))


def materialise(result: Any) -> Any:
    """Turns what a function returned into a list, if it is any row of things.

    A pair such as (True, answer) gives its answer, and (False, anything) gives None. A generator
    does its work only now, so this belongs on the solver's clock.
    """
    if hasattr(result, "tolist"):
        return result.tolist()
    if not is_a_row(result):
        return result
    items = list(result)
    if len(items) == 2 and (items[1] is None or isinstance(items[1], Iterable)):
        found = items[0].tolist() if hasattr(items[0], "tolist") else items[0]
        if isinstance(found, bool):
            return materialise(items[1]) if found else None
    return items


def _exception_fault(error: BaseException) -> Fault:
    frames = [
        f
        for f in traceback.extract_tb(error.__traceback__)
        if Path(f.filename).parent != Path(__file__).parent
    ]
    summary = traceback.format_exception_only(error)[-1].strip()
    trace = "".join(traceback.format_list(frames[-3:]))
    message = "it raised " + excerpt(summary.encode(errors="replace"))
    return Fault(CRASH, type(error).__name__, message, stderr=printable(trace.rstrip()))


def _tidy_up() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
    # An alarm that the call set for itself must not go off while we work.
    cancel_alarm()
