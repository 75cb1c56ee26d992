"""The settings of a task, from egz.toml."""

from pathlib import Path
from typing import Any

from oracle.errors import InputError, brief
from oracle.formats.amounts import limit_from, sizes_from
from oracle.formats.files import decode, read_bytes
from oracle.problems import problem_named
from oracle.tasks.layout import Dialect

TASK_FILE = Path("egz.toml")
_LIMIT, _AMOUNT = (int, float, str), (int, float)
_SETTINGS: dict[str, tuple[type, ...]] = {
    **dict.fromkeys(("problem", "answer", "batch", "prefix", "title"), (str,)),
    **dict.fromkeys(("counted", "primes_only", "strict", "no_sanitize"), (bool,)),
    **dict.fromkeys(("min_n", "max_n", "min_value", "max_value"), _LIMIT),
    **dict.fromkeys(("time_limit", "memory_limit", "budget", "shrink_budget"), _AMOUNT),
    **dict.fromkeys(("max_cases", "seed", "jobs"), (int,)),
    "sizes": (str, list),
    "files": (list,),
}


def read_task(path: Path = TASK_FILE) -> dict[str, Any]:
    """The settings by their names as keywords. There are none without the file."""
    if not path.exists():
        return {}
    import tomllib

    # A title must not be guessed at, so what is neither Unicode nor ASCII is marked as unreadable.
    text = decode(read_bytes(path), str(path), code_page="ascii")
    try:
        written = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        advice = 'a value that is text needs quotes, as in max-value = "2^31-1"'
        raise InputError(f"{path}: {error}; {advice}") from None
    settings: dict[str, Any] = {}
    for key, value in written.items():
        name = key.replace("-", "_")
        if name not in _SETTINGS:
            known = ", ".join(_SETTINGS).replace("_", "-")
            raise InputError(f"{path}: there is no setting {brief(key)}; choose from {known}")
        if name in settings:
            raise InputError(f"{path}: {key} is set twice")
        if type(value) not in _SETTINGS[name]:
            raise InputError(f"{path}: {key} cannot be {brief(value)}")
        if "\N{REPLACEMENT CHARACTER}" in str(value):
            raise InputError(f"{path}: {key} is in an unknown encoding; save the file as UTF-8")
        try:
            settings[name] = _checked(name, value)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    return settings


def _checked(name: str, value: Any) -> Any:
    if _SETTINGS[name] is _LIMIT:
        return limit_from(name.replace("_", "-"), value)
    if name == "sizes":
        return sizes if isinstance(sizes := sizes_from(value), str) else ",".join(map(str, sizes))
    if name == "problem":
        problem_named(value)
    elif name in ("answer", "batch", "prefix"):
        Dialect(**{name: value}).validated()
    elif name == "files" and list(map(type, value)) != [str, str]:
        raise InputError('files must be two names, as in ["task.in", "task.out"]')
    return value
