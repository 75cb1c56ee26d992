"""The settings of a task, from egz.toml, a file like it, or one of those in named/."""

import os
import re
from pathlib import Path
from typing import Any, NamedTuple

from oracle.inputs.amounts import limit_from, sizes_from
from oracle.inputs.problems import problem_named
from oracle.tasks.formats.files import decode, read_bytes
from oracle.tasks.formats.pasted import as_typed, foreign_character
from oracle.tasks.layout import BATCHES
from oracle.tasks.settings import (
    SHORT_FORMS,
    Settings,
    one_of,
    output_from,
    overridden,
    require_long_bits,
)
from oracle.tasks.slower_languages import require_time_factors
from oracle.tasks.templates import parse_input
from oracle.truth.errors import InputError, brief

USUAL_FILE = "egz.toml"
NO_TASK = "none"
"""As the name of a task: no file is read."""
_NAMED = Path(__file__).with_name("named")
_LIMIT, _AMOUNT = (int, float, str), (int, float)
_SETTINGS: dict[str, tuple[type, ...]] = {
    **dict.fromkeys(("task", "problem", "input", "output", "answer", "batch", "prefix"), (str,)),
    **dict.fromkeys(("counted", "primes_only", "strict", "no_sanitize"), (bool,)),
    **dict.fromkeys(("min_n", "max_n", "min_value", "max_value"), _LIMIT),
    **dict.fromkeys(("max_count", "max_cases_per_input", "max_total_n"), _LIMIT),
    **dict.fromkeys(("time_limit", "memory_limit", "budget", "shrink_budget"), _AMOUNT),
    **dict.fromkeys(("max_cases", "seed", "jobs", "long_bits"), (int,)),
    "sizes": (str, list),
    "files": (list,),
    "title": (str,),
    "time_factors": (dict,),
}


class TaskFile(NamedTuple):
    name: str
    """As the user knows it: the name of one of ours, or a path."""
    settings: dict[str, Any]
    """By their names as keywords."""

    def __str__(self) -> str:
        names = ", ".join(self.settings).replace("_", "-")
        return f"{self.name}, which sets {names or 'nothing'}"


def task_names() -> list[str]:
    return sorted(path.stem for path in _NAMED.glob("*.toml"))


def read_task(task: str | os.PathLike[str]) -> TaskFile:
    """Reads a task, given the name of one of ours or the path of a file."""
    name = os.fspath(task)
    if isinstance(task, str) and name != USUAL_FILE and name in task_names():
        return _read(_NAMED / f"{name}.toml", name)
    if not os.path.exists(name):
        raise _no_such_task(name, ", or name a file like egz.toml")
    return _read(Path(name), name)


def as_toml(settings: Settings) -> list[str]:
    """Writes a line for each setting. What JSON writes for these values is TOML too."""
    import json

    return [
        f"{name.replace('_', '-')} = {json.dumps(value, ensure_ascii=False)}"
        for name, value in settings.items()
    ]


def _no_such_task(name: str, or_else: str = "") -> InputError:
    choices = ", ".join(task_names())
    return InputError(f"there is no task {brief(name)}; choose from {choices}{or_else}")


def _read(path: Path, name: str) -> TaskFile:
    # A title must not be guessed at, so what is neither Unicode nor ASCII is marked as unreadable.
    text = decode(read_bytes(path), name, code_page="ascii")
    try:
        settings = _settings(_parse(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if base := settings.pop("task", None):
        settings = overridden(read_task(base).settings, settings)
    return TaskFile(name, settings)


def _parse(text: str) -> dict[str, Any]:
    import tomllib

    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(text := as_typed(text))
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1 if place else -1].partition("#")[0]
        advice = foreign_character(line)
        if not advice and re.search(r"""= *[^\s"'\[]""", line) and "overwrite" not in str(error):
            advice = 'a value that is text needs quotes, as in max-value = "2^31-1"'
        raise InputError("; ".join(filter(None, [str(error), advice]))) from None


def _settings(written: dict[str, Any]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for key, value in written.items():
        name = key.replace("-", "_")
        if name not in _SETTINGS:
            known = ", ".join(_SETTINGS).replace("_", "-")
            raise InputError(f"there is no setting {brief(key)}; choose from {known}")
        if name in settings:
            raise InputError(f"{key} is set twice")
        if type(value) not in _SETTINGS[name]:
            raise InputError(f"{key} cannot be {brief(value)}")
        if "\N{REPLACEMENT CHARACTER}" in str(value):
            raise InputError(f"{key} is in an unknown encoding; save the file as UTF-8")
        settings[name] = _checked(name, value)
    return settings


def _checked(name: str, value: Any) -> Any:
    if _SETTINGS[name] is _LIMIT:
        return limit_from(name.replace("_", "-"), value)
    if name == "sizes":
        return sizes if isinstance(sizes := sizes_from(value), str) else ",".join(map(str, sizes))
    if name == "problem":
        problem_named(value)
    elif name == "task" and value not in task_names():
        raise _no_such_task(value)
    elif name == "batch":
        one_of(name, value, BATCHES)
    elif name == "input":
        parse_input(value)
    elif name in ("output", *SHORT_FORMS):
        output_from({name: value})
    elif name == "time_factors":
        require_time_factors(value)
    elif name == "long_bits":
        require_long_bits(value)
    elif name == "files" and list(map(type, value)) != [str, str]:
        raise InputError('files must be two names, as in ["task.in", "task.out"]')
    return value
