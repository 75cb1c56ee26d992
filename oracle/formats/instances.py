"""Instance files. We write one exact layout, and read the many in which people save it."""

import re
from itertools import chain, islice
from pathlib import Path
from typing import Any

from oracle.errors import InputError, brief
from oracle.formats.files import decode, display_name, read_bytes
from oracle.formats.limits import MAX_N
from oracle.formats.numbers import NumberText
from oracle.problems import Instance, Problem

_JSON_START = re.compile(r'(?:\s|#[^\n]*+)*+(?=\{\s*+")')


def format_instance(instance: Instance) -> bytes:
    """Two lines, single spaces and a last newline: real solvers break on anything else."""
    lines = (" ".join(map(str, numbers)) for numbers in (instance.head, instance.values))
    return "{}\n{}\n".format(*lines).encode()


def read_instance(path: str | Path, problem: Problem) -> Instance:
    return parse_instance(read_bytes(path), display_name(path), problem)


def parse_instance(data: bytes, name: str, problem: Problem) -> Instance:
    """n is never inferred from the count of values: a cut file would be a smaller problem."""
    text = decode(data, name)
    if comments := _JSON_START.match(text):
        return _from_json(text[comments.end() :], name, comments[0].count("\n") + 1, problem)
    source = NumberText(text, name)
    numbers = chain.from_iterable(source.blocks())
    wanted = [problem.parameters[0], *(f"the {name}" for name in problem.parameters[2:])]
    head = list(islice(numbers, len(wanted)))
    if len(head) < len(wanted):
        raise InputError(f"{name}: expected {wanted[len(head)]}, found the end of the file")
    first = f"{name}, line {source.first_line()}"
    _require_size(head[0], first, problem)
    if re.search("[0-9]", source.title) and _first_line_width(source) > len(head):
        cause = f"cannot tell if {wanted[0]} is here or in the title {brief(source.title)}"
        raise InputError(f"{first}: {cause}; put it on a line of its own")
    values = list(numbers)
    try:
        return problem.instance(head[0], values, *head[1:])
    except ValueError as error:
        notes = [
            source.grouping_hint,
            source.title and f"{brief(source.title)} was read as a title",
        ]
        cause = "; ".join(filter(None, [str(error), *notes]))
        raise InputError(f"{name}, line {source.last_line()}: {cause}") from None


def _first_line_width(source: NumberText) -> int:
    return len(source.text.lstrip().partition("\n")[0].split(maxsplit=3))


def _require_size(n: int, place: str, problem: Problem) -> None:
    letter, least = problem.parameters[0], problem.least_n
    if n < least:
        raise InputError(f"{place}: {letter} must be at least {least}, not {brief(n)}")
    if n > MAX_N:
        raise InputError(f"{place}: {letter} = {brief(n)} is over the limit of {MAX_N}")


def _from_json(text: str, name: str, first_line: int, problem: Problem) -> Instance:
    from oracle.formats.json_text import parse_json

    fields = parse_json(text, name, first_line)
    letter, _, *others = problem.parameters
    if fields.get("target") is not None and "target" not in others:
        raise InputError(f'{name}: it has a "target"; pass --problem subset-sum')
    size_key = letter if letter in fields else "n"
    for key in (size_key, "values", *others):
        if key not in fields:
            raise InputError(f'{name}: the JSON object has no "{key}"')
    n = _json_integer(fields[size_key], name, size_key)
    _require_size(n, name, problem)
    if not isinstance(fields["values"], list):
        raise InputError(f'{name}: "values" must be a list')
    values = [_json_integer(value, name, "values") for value in fields["values"]]
    rest = [_json_integer(fields[key], name, key) for key in others]
    try:
        return problem.instance(n, values, *rest)
    except ValueError as error:
        raise InputError(f"{name}: {error}") from None


def _json_integer(value: Any, name: str, key: str) -> int:
    """Strings of digits count, as that is how JSON carries integers past 2^53."""
    if type(value) is int:
        return value
    if isinstance(value, str) and re.fullmatch(r"[-+]?[0-9]+", value):
        return int(value)
    raise InputError(f'{name}: {brief(value)} in "{key}" is not an integer')
