"""All that a Python function can reach by name: its globals, closure, classes and their state."""

import dis
import sys
import sysconfig
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial
from itertools import islice
from multiprocessing.pool import Pool
from pathlib import Path
from threading import Thread
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

ATOMS = (type(None), bool, int, float, str, bytes)
_LIBRARIES = [Path(sysconfig.get_path(part)) for part in ("stdlib", "purelib", "platlib")]
_ITEMS = 1000


def is_library(file: str) -> bool:
    path = Path(file)
    installed = not {"site-packages", "dist-packages"}.isdisjoint(path.parts)
    return installed or file.startswith("<frozen") or any(map(path.is_relative_to, _LIBRARIES))


class Binding(NamedTuple):
    owner: Any
    """A module, a class or a function."""
    name: str | int
    """An attribute, or a place in a function's closure."""
    value: Any


class Reach:
    """Libraries are named and not entered, but for the one that the function belongs to."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.outline: list[tuple[str, str]] = []
        """A label and a description for each thing. Two faithful copies have the same."""
        self.bindings: list[Binding] = []
        """What an import would set anew: the state of modules, classes and functions."""
        self.threads: list[str] = []
        """The labels of the threads and pools among them that are running."""
        self._package = str(getattr(function, "__module__", "")).partition(".")[0]
        self._seen: dict[int, object] = {}
        self._names_in_its_code: set[str] = set()
        waiting: list[tuple[str, Any]] = [("the function", function)]
        while waiting:
            label, thing = waiting.pop()
            self.outline.append((label, _describe(thing)))
            if _has_threads(thing):
                self._note_if_running(label, thing)
            elif not isinstance(thing, ATOMS) and id(thing) not in self._seen:
                self._seen[id(thing)] = thing
                waiting += self._parts(label, thing)
        self.outline += sorted(self._patches_to_libraries())

    def _note_if_running(self, label: str, thing: Any) -> None:
        if _is_running(thing):
            self.threads.append(label)

    def _enters(self, module: Any) -> bool:
        name, file = getattr(module, "__name__", ""), getattr(module, "__file__", None)
        if name == "__main__" or module is None:
            return True
        top = name.partition(".")[0]
        own = top == self._package and top not in sys.stdlib_module_names
        return own or (file is not None and not is_library(file))

    def _parts(self, label: str, thing: Any) -> Iterator[tuple[str, Any]]:
        if isinstance(thing, FunctionType):
            yield from self._parts_of_function(thing)
        elif isinstance(thing, MethodType):
            yield from ((label, thing.__func__), (label, thing.__self__))
        elif isinstance(thing, partial):
            yield from ((label, part) for part in (thing.func, thing.args, thing.keywords))
        elif isinstance(thing, list | tuple | dict):
            items = thing.values() if isinstance(thing, dict) else thing
            yield from ((label, item) for item in islice(items, _ITEMS))
        elif not isinstance(thing, ModuleType):
            kind = thing if isinstance(thing, type) else type(thing)
            fields = getattr(thing, "__dict__", {})
            if self._enters(sys.modules.get(kind.__module__)):
                yield from ((label, base) for base in kind.__mro__)
                for name in sorted(fields):
                    # From Python 3.14 on, a class has a function that works out its annotations.
                    is_a_method = callable(fields[name]) and not name.startswith("__annotate")
                    if is_a_method or not name.startswith("__"):
                        if thing is kind:
                            self.bindings.append(Binding(kind, name, fields[name]))
                        yield f"{kind.__name__}.{name}", fields[name]
            # Caches, compiled kernels, static methods and properties.
            for name in ("__wrapped__", "__func__", "fget"):
                if isinstance(inner := getattr(thing, name, None), FunctionType):
                    yield label, inner

    def _parts_of_function(self, function: FunctionType) -> Iterator[tuple[str, Any]]:
        if not self._enters(sys.modules.get(function.__globals__.get("__name__", ""))):
            if inner := vars(function).get("__wrapped__"):
                yield function.__name__, inner
            return
        for name in ("__defaults__", "__kwdefaults__"):
            self.bindings.append(Binding(function, name, getattr(function, name)))
            yield function.__name__, getattr(function, name)
        for place, cell in enumerate(function.__closure__ or ()):
            self.bindings.append(Binding(function, place, content_of(cell)))
            yield function.__code__.co_freevars[place], content_of(cell)
        steps = list(_instructions(function.__code__))
        names = sorted({str(step.argval) for step in steps if step.opcode in dis.hasname})
        self._names_in_its_code.update(names)
        # What the function itself assigns is its state, which a new copy may start without.
        state = {step.argval for step in steps if step.opname == "STORE_GLOBAL"}
        imported = {step.argval for step in steps if step.opname == "IMPORT_NAME"}
        spaces = [function.__globals__]
        spaces += [
            vars(module)
            for name in sorted(imported)
            if (module := sys.modules.get(name)) and self._enters(module)
        ]
        for space in spaces:
            for name in filter(space.__contains__, names):
                # pytest adds names of its own to the modules whose assertions it rewrites.
                if not name.isidentifier():
                    continue
                value = space[name]
                if name in state:
                    self._note_if_running(name, value)
                    continue
                if (owner := sys.modules.get(space.get("__name__", ""))) is not None:
                    self.bindings.append(Binding(owner, name, value))
                yield name, value
                is_entered = isinstance(value, ModuleType) and self._enters(value)
                if is_entered and all(vars(value) is not old for old in spaces):
                    spaces.append(vars(value))

    def _patches_to_libraries(self) -> Iterator[tuple[str, str]]:
        """Yields each place where a library holds a mock, or a function of the user's.

        Only the names in the function's own code count. A test suite patches much else.
        """
        for name, module in list(sys.modules.items()):
            if isinstance(module, ModuleType) and not self._enters(module):
                for attribute in self._names_in_its_code.intersection(vars(module)):
                    if _is_a_patch(value := vars(module)[attribute]) and name != "unittest.mock":
                        self.bindings.append(Binding(module, attribute, value))
                        yield f"{name}.{attribute}", "patched"


def _is_a_patch(value: Any) -> bool:
    if type(value) is not FunctionType:
        return type(value).__module__ == "unittest.mock"
    file = value.__code__.co_filename
    return not is_library(file) and Path(file).is_file()


def _has_threads(thing: object) -> bool:
    return isinstance(thing, Executor | Pool | Thread)


def _is_running(thing: object) -> bool:
    """A pool does not tell whether it has begun its threads, so it is taken to have."""
    return thing.is_alive() if isinstance(thing, Thread) else _has_threads(thing)


def _describe(thing: Any) -> str:
    # A pool that is made on first use is None until then.
    if thing is None or _has_threads(thing):
        return "None"
    if isinstance(thing, ATOMS):
        return hex(thing) if type(thing) is int else repr(thing)
    if isinstance(thing, FunctionType):
        code = thing.__code__
        return f"{thing.__module__}.{code.co_qualname}, line {code.co_firstlineno}"
    if isinstance(thing, set | frozenset | dict):
        return repr(sorted(map(_describe, thing)))
    if isinstance(thing, list | tuple):
        return f"{len(thing)} items"
    return f"{type(thing).__name__} {getattr(thing, '__name__', '')}"


def content_of(cell: Any) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return None


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)
