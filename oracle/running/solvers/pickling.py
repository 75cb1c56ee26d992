"""Carries a function to a new interpreter, for when it cannot run in a fork of this one.

Its modules are imported anew there, which gives it new threads. Closures go by value. So do the
module-level functions and plain data that it uses, since a test may have patched them. If what
arrives still differs from what is here, it would be another solver that is judged, so we refuse.
"""

import io
import pickle
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from itertools import zip_longest
from multiprocessing.pool import Pool, ThreadPool
from types import FunctionType
from typing import Any

from oracle.running.solvers.reach import ATOMS, Reach, is_library
from oracle.truth.errors import InputError, printable

_POOLS: dict[type, tuple[Callable[..., Any], str]] = {
    ThreadPoolExecutor: (ThreadPoolExecutor, "_max_workers"),
    ProcessPoolExecutor: (ProcessPoolExecutor, "_max_workers"),
    ThreadPool: (ThreadPool, "_processes"),
    Pool: (Pool, "_processes"),
}


@dataclass(frozen=True)
class Packed:
    name: str
    data: bytes
    outline: list[tuple[str, str]]
    files: dict[str, str]
    """Where the user's modules are. pytest loads tests under names that no path leads to."""

    def find_spec(self, module: str, *_: object) -> ModuleSpec | None:
        if module in self.files:
            return spec_from_file_location(module, self.files[module])
        is_parent = any(known.startswith(f"{module}.") for known in self.files)
        return ModuleSpec(module, None, is_package=True) if is_parent else None

    def unpack(self) -> Callable[..., Any]:
        sys.meta_path.append(self)
        try:
            function, bindings = pickle.loads(self.data)
            for (module, name), value in bindings.items():
                _rebind(vars(import_module(module)), name, value)
            outline = Reach(function).outline
        except Exception as error:
            raise _refusal(self.name, f"loading it raised {error!r}") from None
        for here, there in zip_longest(self.outline, outline):
            if here != there:
                raise _refusal(self.name, f"{(here or there)[0]} would be different")
        solver: Callable[..., Any] = function
        return solver


def pack(function: Callable[..., Any], name: str) -> Packed:
    import cloudpickle

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, thing: Any) -> Any:
            if type(thing) in _POOLS and not thing._initializer:
                make, size = _POOLS[type(thing)]
                return make, (getattr(thing, size),)
            return super().reducer_override(thing)

    reach, data = Reach(function), io.BytesIO()
    bindings = {
        (module, label): value
        for (module, label), value in reach.bindings.items()
        if module != "__main__" and module in sys.modules and _travels(value)
    }
    try:
        Pickler(data).dump((function, bindings))
    except Exception as error:
        raise _refusal(name, f"it cannot be sent ({error})") from None
    files = {
        module: file
        for module, loaded in list(sys.modules.items())
        if isinstance(file := getattr(loaded, "__dict__", {}).get("__file__"), str)
        if not is_library(file)
    }
    return Packed(name, data.getvalue(), reach.outline, files)


def _travels(value: Any, depth: int = 8) -> bool:
    if type(value) in (list, tuple, set, frozenset, dict) and depth:
        items = value.items() if isinstance(value, dict) else value
        return all(_travels(item, depth - 1) for item in items)
    return type(value) in (*ATOMS, FunctionType)


def _rebind(space: dict[str, Any], name: str, value: Any) -> None:
    """Gives a name its value. A container is refilled, because others may hold it too."""
    old = space.get(name)
    if type(old) is type(value) is list:
        space[name][:] = value
    elif type(old) is type(value) and type(value) in (set, dict):
        space[name].clear()
        space[name].update(value)
    else:
        space[name] = value


def _refusal(name: str, cause: str) -> InputError:
    return InputError(
        f"cannot judge {name}: it needs threads of this process, which a fork does not copy, and "
        f"in a new process {printable(cause)}. Judge it before it has run here, or name it as "
        '"FILE.py:FUNCTION"'
    )
