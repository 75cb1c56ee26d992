"""The settings of one task as people write them: limits such as 2^31-1, sizes, and egz.toml."""

import re
from collections.abc import Iterable
from math import prod
from pathlib import Path
from typing import Any

from oracle.errors import InputError, brief
from oracle.formats.dialect import Dialect
from oracle.formats.files import decode, read_bytes
from oracle.formats.limits import MAX_DIGITS
from oracle.integers import integer
from oracle.problems import problem_named

TASK_FILE = Path("egz.toml")
NAMED_SIZES = ("all", "primes", "powers-of-two")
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
_NUMBER = r"[0-9][0-9_]*+(?:\.[0-9]++)?(?:[eE]\+?[0-9]{1,4})?"
_FACTOR = rf"{_NUMBER}(?:\^[0-9]{{1,5}})?"
_TERM = rf"{_FACTOR}(?:\*{_FACTOR}){{0,3}}"


def limit_from(name: str, value: Any) -> int:
    """An integer, or one written as 1e9, 5*10^5 or 2^31-1. It is worked out exactly."""
    if not isinstance(value, str | float):
        return integer(name, value)
    text = re.sub(r" *([-+*^]) *", r"\1", str(value).strip().replace("**", "^"))
    if not re.fullmatch(rf"[-+]?{_TERM}(?:[-+]{_TERM}){{0,3}}", text):
        raise InputError(
            f"{name} must be an integer such as 1000, 1e9 or 2^31-1, not {brief(value)}"
        )
    terms = re.findall(rf"([-+]?)({_TERM})", text)
    return sum(
        int(f"{sign}1") * prod(_power(name, factor) for factor in term.split("*"))
        for sign, term in terms
    )


def _power(name: str, text: str) -> int:
    from decimal import Decimal

    digits, _, power = text.partition("^")
    base, exponent = Decimal(digits.replace("_", "")), int(power or 1)
    if base != int(base):
        raise InputError(f"{name} must be an integer, and {brief(digits)} is not one")
    if (int(base).bit_length() - 1) * exponent > 4 * MAX_DIGITS:
        raise InputError(f"{name} may have at most {MAX_DIGITS} digits")
    return int(int(base) ** exponent)


def sizes_from(value: Any) -> str | tuple[int, ...]:
    """One of NAMED_SIZES, or the sizes in increasing order."""
    if value is None or (isinstance(value, str) and value in NAMED_SIZES):
        return value or "all"
    try:
        items: Iterable[Any] = value.split(",") if isinstance(value, str) else value
        sizes = tuple(sorted({limit_from("sizes", item) for item in items}))
    except (InputError, TypeError):
        sizes = ()
    if not sizes or sizes[0] < 1:
        choices = f"{', '.join(NAMED_SIZES)} or a list such as 2,4,8"
        raise InputError(f"sizes must be {choices}, not {brief(value)}")
    return sizes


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
