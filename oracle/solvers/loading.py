"""Loading FILE.py:FUNCTION as `python FILE.py` would see it. Only ever done in a child process."""

import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from oracle.errors import InputError

# Common names for a user's own modules. Code that is running keeps what it has imported.
_OUR_PLAIN_NAMES = ("oracle", "fuzz", "corpus")
_set_aside: dict[str, ModuleType] = {}


def is_function_spec(text: str) -> bool:
    return bool(re.fullmatch(r"(?s).+\.py:[\w.]*", text))


def split_spec(spec: str) -> tuple[Path, str]:
    file, _, name = spec.rpartition(":")
    if not is_function_spec(spec) or not name:
        raise InputError(f"expected FILE.py:FUNCTION, found {spec!r}")
    if not Path(file).is_file():
        raise InputError(f"cannot read {file}: no such file")
    return Path(file).resolve(), name


def load_function(spec: str) -> Callable[..., Any]:
    path, name = split_spec(spec)
    _put_users_modules_first([path.parent, Path.cwd()])
    module_name = path.stem if path.stem not in sys.modules else "_judged_" + path.stem
    module_spec = spec_from_file_location(module_name, path)
    assert module_spec is not None and module_spec.loader is not None
    found: Any = module_from_spec(module_spec)
    sys.modules[module_name] = found
    sys.argv = [str(path)]
    try:
        module_spec.loader.exec_module(found)
    except BaseException as error:
        cause = traceback.format_exception_only(error)[-1].strip()
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", None)
        raise InputError(f"cannot load {path.name}, line {line}: {cause}") from None
    for part in name.split("."):
        found = getattr(found, part, None)
    if not callable(found):
        raise InputError(f"{path.name} has no function {name!r}")
    function: Callable[..., Any] = found
    return function


@contextmanager
def our_modules() -> Iterator[None]:
    """Takes the names back for a moment, because pickle finds a class by its module's name."""
    theirs = {name: sys.modules[name] for name in _set_aside if name in sys.modules}
    sys.modules.update(_set_aside)
    try:
        yield
    finally:
        for name in _set_aside:
            del sys.modules[name]
        sys.modules.update(theirs)


def _put_users_modules_first(folders: list[Path]) -> None:
    sys.path[:0] = map(str, folders)
    ours = Path(__file__).resolve().parents[2]
    for name in _OUR_PLAIN_NAMES:
        for place in map(Path, sys.path):
            if place.resolve() != ours and _holds_module(place, name):
                _make_way(name, place)
                break


def _holds_module(folder: Path, name: str) -> bool:
    return (folder / f"{name}.py").is_file() or any((folder / name).glob("*.py"))


def _make_way(name: str, folder: Path) -> None:
    for loaded in [module for module in sys.modules if module.partition(".")[0] == name]:
        _set_aside[loaded] = sys.modules.pop(loaded)
    # A folder without __init__.py would lose to our package, wherever that is on the path.
    if not (folder / f"{name}.py").is_file() and not (folder / name / "__init__.py").is_file():
        package = ModuleType(name)
        package.__path__ = [str(folder / name)]
        sys.modules[name] = package
