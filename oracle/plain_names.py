"""`oracle`, `fuzz` and `corpus` are common names. In a worker, the user's own modules get them."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

_OUR_PLAIN_NAMES = ("oracle", "fuzz", "corpus")
# Code that is running keeps what it has imported.
_set_aside: dict[str, ModuleType] = {}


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


def put_users_modules_first(folders: list[Path]) -> None:
    sys.path[:0] = map(str, folders)
    ours = Path(__file__).resolve().parents[1]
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
