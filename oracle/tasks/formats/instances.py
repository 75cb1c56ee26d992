"""One instance with n first, in the many forms in which people save it."""

import re
from itertools import chain, islice
from typing import Any

from oracle.inputs import large
from oracle.inputs.ceilings import MAX_N
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.formats.foreign import table_column
from oracle.tasks.formats.numbers import NumberText
from oracle.truth.errors import InputError, brief

_JSON_START = re.compile(r'(?:\s|#[^\n]*+)*+(?=\{\s*+")')


def format_instance(instance: Instance) -> bytes:
    return b"".join(
        b"".join([*large.joined(row), b"\n"]) for row in (instance.head, instance.values)
    )


def is_json(text: str) -> bool:
    return bool(_JSON_START.match(text))


def parse_instance(text: str, name: str, problem: Problem) -> Instance:
    """Reads one instance. It never infers n, or a cut file would be a smaller problem."""
    if comments := _JSON_START.match(text):
        return _from_json(text[comments.end() :], name, comments[0].count("\n") + 1, problem)
    n_first = f"{problem.parameters[0]} must come first"
    if column := table_column(text):
        raise InputError(
            f"{name} is a table whose first column holds {column}; {n_first}, once, then the values"
        )
    source = NumberText(text, name)
    numbers = chain.from_iterable(source.blocks())
    wanted = [problem.parameters[0], *(f"the {name}" for name in problem.parameters[2:])]
    head = list(islice(numbers, len(wanted)))
    if len(head) < len(wanted):
        raise InputError(f"{name}: expected {wanted[len(head)]}, found the end of the file")
    first = f"{name}, line {source.first_line()}"
    bare = f"{n_first}, before the values" if _is_one_list(source, len(head)) else ""
    require_size(head[0], first, problem, bare)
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
            "" if len(values) == problem.value_count(head[0]) else bare,
        ]
        cause = "; ".join(filter(None, [str(error), *notes]))
        raise InputError(f"{name}, line {source.last_line()}: {cause}") from None


def _first_line_width(source: NumberText) -> int:
    return len(source.text.lstrip().partition("\n")[0].split(maxsplit=3))


def _is_one_list(source: NumberText, head: int) -> bool:
    """Whether the file is one row or one column, so that nothing sets its first numbers apart."""
    start = source.text.lstrip()[:4096].splitlines()
    widths = [len(words) for words in map(str.split, start[:-1] or start) if words]
    return widths[0] > head or (
        len(start) > 2 and set(widths) == {1} and len(start[-1].split()) < 2
    )


def require_size(n: int, place: str, problem: Problem, hint: str = "") -> None:
    letter, least = problem.parameters[0], problem.least_n
    if n < least:
        cause = f"must be at least {least}, not {brief(n)}"
    elif n > MAX_N:
        cause = f"= {brief(n)} is over the limit of {MAX_N}"
    else:
        return
    raise InputError("; ".join(filter(None, [f"{place}: {letter} {cause}", hint])))


def _from_json(text: str, name: str, first_line: int, problem: Problem) -> Instance:
    from oracle.tasks.formats.json_text import parse_json

    fields = parse_json(text, name, first_line)
    letter, _, *others = problem.parameters
    if fields.get("target") is not None and "target" not in others:
        raise InputError(f'{name}: it has a "target"; pass --problem subset-sum')
    size_key = letter if letter in fields else "n"
    for key in (size_key, "values", *others):
        if key not in fields:
            raise InputError(f'{name}: the JSON object has no "{key}"')
    n = _json_integer(fields[size_key], name, size_key)
    require_size(n, name, problem)
    if not isinstance(fields["values"], list):
        raise InputError(f'{name}: "values" must be a list')
    values = [_json_integer(value, name, "values") for value in fields["values"]]
    rest = [_json_integer(fields[key], name, key) for key in others]
    try:
        return problem.instance(n, values, *rest)
    except ValueError as error:
        raise InputError(f"{name}: {error}") from None


def _json_integer(value: Any, name: str, key: str) -> int:
    """Takes an integer or a string of digits, which is how JSON carries those past 2^53."""
    if type(value) is int:
        return value
    if isinstance(value, str) and re.fullmatch(r"[-+]?[0-9]+", value):
        return int(value)
    raise InputError(f'{name}: {brief(value)} in "{key}" is not an integer')
