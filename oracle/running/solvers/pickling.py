"""Carries a function to a new interpreter, for when there is no fork, or it cannot run in one.

Its modules are imported anew there, which gives it new threads. Closures go by value. So do the
functions and plain data that it uses, since a test may have patched them, or filled a cache. If
what arrives still differs from what is here, another solver would be judged, so we refuse.
"""

import io
import marshal
import pickle
import sys
from collections import OrderedDict, defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from enum import Enum
from functools import partial
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from itertools import zip_longest
from multiprocessing.pool import Pool, ThreadPool
from types import CodeType, FunctionType
from typing import Any

from oracle.running.solvers.reach import ATOMS, Reach, content_of, is_library
from oracle.running.solvers.signatures import make_annotations_text
from oracle.truth.errors import InputError, printable

_CONTAINERS = (list, tuple, set, frozenset, dict, defaultdict, OrderedDict)
_POOLS = (ThreadPoolExecutor, ProcessPoolExecutor, ThreadPool, Pool)
"""One that is in a closure is made anew. It does not tell its size, so it gets the default."""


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
            for binding in bindings:
                _rebind(*binding)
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
            if type(thing) in _POOLS and not any(map(_leads_out, vars(thing).values())):
                return type(thing), ()
            # cloudpickle would drop the file's name, and with it the lines of a traceback.
            if isinstance(thing, CodeType):
                return marshal.loads, (marshal.dumps(thing),)
            if isinstance(thing, FunctionType):
                make_annotations_text(thing, undo)
            return super().reducer_override(thing)

    reach, data = Reach(function), io.BytesIO()
    # What belongs to the main script goes by value anyway, and ours is another script.
    script = sys.modules.get("__main__")
    bindings = [tuple(x) for x in reach.bindings if x.owner is not script and _travels(x.value)]
    try:
        with ExitStack() as undo:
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


def _leads_out(thing: Any, depth: int = 3) -> bool:
    """Whether this is or wraps a function that is not of the standard library: an initializer."""
    if not callable(thing) or not depth:
        return False
    module = getattr(thing, "__module__", None) or "builtins"
    if module.partition(".")[0] not in sys.stdlib_module_names:
        return True
    wrapped = [thing.func] if isinstance(thing, partial) else []
    wrapped += map(content_of, getattr(thing, "__closure__", None) or ())
    return any(_leads_out(inner, depth - 1) for inner in wrapped)


def _travels(value: Any, depth: int = 8) -> bool:
    """Whether a value is plain data, or an object of the user's that holds nothing else."""
    if _is_a_users_object(value) and depth:
        return _travels(vars(value), depth - 1)
    if type(value) in _CONTAINERS and depth:
        items = value.items() if isinstance(value, dict) else value
        return all(_travels(item, depth - 1) for item in items)
    return type(value) in (*ATOMS, FunctionType) or isinstance(value, Enum)


def _is_a_users_object(value: Any) -> bool:
    file = getattr(sys.modules.get(type(value).__module__), "__file__", None)
    is_the_users = file is not None and not is_library(file)
    return is_the_users and hasattr(value, "__dict__") and not isinstance(value, type | Enum)


def _rebind(owner: Any, name: str | int, value: Any) -> None:
    """Gives a name its value. A container is refilled, because others may hold it too."""
    old = content_of(owner.__closure__[name]) if isinstance(name, int) else getattr(owner, name, ())
    if old is value:
        return
    if type(old) is type(value) and isinstance(old, list):
        old[:] = value
    elif type(old) is type(value) and isinstance(old, set | dict):
        old.clear()
        old.update(value)
    elif isinstance(name, int):
        owner.__closure__[name].cell_contents = value
    else:
        setattr(owner, name, value)


def _refusal(name: str, cause: str) -> InputError:
    return InputError(
        f"cannot judge {name}: it cannot run in a fork here, and in a new process "
        f'{printable(cause)}. Judge it before it has run here, or name it as "FILE.py:FUNCTION"'
    )
