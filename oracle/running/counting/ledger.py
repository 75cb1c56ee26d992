"""Keeps the count for rewritten Python, and rewrites each file that the solver calls into."""

import builtins
import gc
import inspect
import math
import sys
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any

from oracle.running.counting import costs
from oracle.running.counting.rewriting import LEDGER, counting_versions, signature
from oracle.running.counting.work import Work

_FRAMES = 16
_ITEMS_IN_THE_TIME_OF_A_STEP = 64
_SHORT_INTEGER = 1 << 63
_IMMUTABLE_TYPE = 1 << 8
"""Of a class's flags, this is one that no class written in Python has."""
_WORK_ELSEWHERE = {"concurrent", "ctypes", "multiprocessing", "subprocess"}


class Ledger:
    """The methods that take a site are called by the rewritten code."""

    def __init__(self, cut_the_run: Callable[[], None], *, follows_calls: bool = True) -> None:
        self.cut_the_run = cut_the_run
        self.follows_calls = follows_calls
        """Without this, it counts only in code that its owner has rewritten."""
        self.files: set[str] = set()
        """Those that have been rewritten, or that cannot be."""
        self.rules: dict[Any, costs.Rule | None] = dict(costs.FOR_FUNCTIONS)
        """The rule for each class and builtin function that has been called so far."""
        self.unseen: set[str] = set()
        self.open()
        setattr(builtins, LEDGER, self)

    def open(self, most_effort: float = math.inf) -> None:
        self.steps: defaultdict[str, int] = defaultdict(int)
        self.stacks: dict[str, list[tuple[str, int]]] = {}
        self.effort, self.most_effort = 0, most_effort
        """The effort stands for the time of the run, with all our own work in it."""

    def close(self, seconds_for: Callable[[int], float]) -> Work:
        is_cut, unseen = self.effort > self.most_effort, tuple(sorted(self.unseen))
        work = Work(dict(self.steps), seconds_for(self.effort), self.stacks, is_cut, unseen=unseen)
        self.open()
        return work

    def charge(self, site: str, steps: int = 1) -> bool:
        """Returns True, so that it can stand as the condition of a comprehension."""
        before = self.steps[site]
        self.steps[site] = after = before + steps
        has_doubled = before ^ after > before
        if has_doubled:
            self.stacks[site] = _stack()
        self.effort += 1 + steps // _ITEMS_IN_THE_TIME_OF_A_STEP
        if self.effort > self.most_effort:
            self.cut_the_run()
        return True

    def whole(self, site: str, thing: Any) -> Any:
        """Charges for a thing that has been made or read as a whole."""
        self.effort += 1
        if type(thing) is not int or not -_SHORT_INTEGER < thing < _SHORT_INTEGER:
            self.charge(site, costs.size_of(thing))
        return thing

    def watched(self, site: str, thing: Any) -> Any:
        is_a_row = type(thing) in costs.ROWS
        return costs.Watched(partial(self.charge, site), thing) if is_a_row else thing

    def callee(self, site: str, function: Any) -> Any:
        """Returns what to call in place of a function, so that its work is counted."""
        self.effort += 1
        rule = self._rule_for(function)
        return partial(rule, partial(self.charge, site), function) if rule else function

    def _rule_for(self, function: Any) -> costs.Rule | None:
        kind = type(function)
        if kind is FunctionType:
            if self.follows_calls and function.__code__.co_filename not in self.files:
                self.unseen.update({_library_of(function)} & _WORK_ELSEWHERE)
                self._rewrite(function.__code__.co_filename)
            return None
        if kind is MethodType:
            return self._rule_for(function.__func__)
        if kind is BuiltinFunctionType and not isinstance(function.__self__, ModuleType | None):
            owner = type(function.__self__)
            listed = costs.FOR_METHODS.get((owner, function.__name__))
            return listed or self._rule_for_a_method_of(owner)
        if kind is BuiltinFunctionType or isinstance(function, type):
            if function not in self.rules:
                self.rules[function] = self._rule_for_a_new(function)
            return self.rules[function]
        if kind is partial:
            self._rule_for(function.func)
            return None
        # It is a cache, a compiled kernel, or an object with a `__call__`.
        if isinstance(inner := getattr(function, "__wrapped__", None), FunctionType):
            self._rule_for(inner)
        return self._rule_for_a_method_of(kind)

    def _rule_for_a_method_of(self, owner: type) -> costs.Rule | None:
        """Gives the rule for a method that is not listed. Only a foreign class has one."""
        return None if owner in costs.FOR_FUNCTIONS else self._rule_for(owner)

    def _rule_for_a_new(self, callee: Any) -> costs.Rule | None:
        """Rewrites the methods of a class. If a library has no Python for it, it notes that."""
        classes, library = getattr(callee, "__mro__", ()), _library_of(callee)
        is_compiled = not classes or any(map(_is_compiled, classes))
        if library in _WORK_ELSEWHERE or (is_compiled and library not in sys.stdlib_module_names):
            self.unseen.add(library)
            return costs.makes_its_result
        for base in classes:
            for method in list(vars(base).values()):
                if type(method) is FunctionType:
                    self._rule_for(method)
        return None

    def _rewrite(self, file: str) -> None:
        """Gives every function from this file the code that counts."""
        self.files.add(file)
        try:
            counting = counting_versions(Path(file).read_bytes(), file)
        except (OSError, SyntaxError, ValueError, RecursionError):
            return
        gc.unfreeze()  # The collector does not list what a program has frozen.
        for thing in gc.get_objects():
            if type(thing) is FunctionType and thing.__code__.co_filename == file:
                thing.__code__ = counting.get(signature(thing.__code__), thing.__code__)


def _library_of(thing: Any) -> str:
    return str(thing.__module__ or "builtins").partition(".")[0]


def _is_compiled(kind: type) -> bool:
    """Whether a class from outside the standard library is written in another language."""
    return (
        bool(kind.__flags__ & _IMMUTABLE_TYPE) and _library_of(kind) not in sys.stdlib_module_names
    )


def _stack() -> list[tuple[str, int]]:
    """Lists the callers, without this function and the one that asks."""
    frame = inspect.currentframe()
    for _ in range(2):
        frame = frame and frame.f_back
    places: list[tuple[str, int]] = []
    while frame and len(places) < _FRAMES:
        places.append((frame.f_code.co_filename, frame.f_lineno))
        frame = frame.f_back
    return places
