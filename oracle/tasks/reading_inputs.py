"""From an input to its cases."""

from itertools import chain, islice
from pathlib import Path

from oracle.errors import InputError, plural
from oracle.formats.files import decode, display_name, read_bytes
from oracle.formats.instances import JSON_START, parse_instance, require_size
from oracle.formats.numbers import NumberText
from oracle.problems import Instance, Problem


def read_instances(path: str | Path, problem: Problem, batch: str) -> list[Instance]:
    return parse_instances(read_bytes(path), display_name(path), problem, batch)


def parse_instances(data: bytes, name: str, problem: Problem, batch: str) -> list[Instance]:
    """One plain case is read in any dialect. Its count of numbers fits no other layout."""
    try:
        return [parse_instance(data, name, problem)]
    except InputError:
        if batch == "none" or JSON_START.match(text := decode(data, name)):
            raise
    numbers = chain.from_iterable(NumberText(text, name).blocks())
    count = next(numbers, 0) if batch == "count" else None
    instances: list[Instance] = []
    while len(instances) != count and (head := list(islice(numbers, len(problem.parameters) - 1))):
        if batch == "zero" and not any(head):
            count = len(instances)
            break
        place = f"{name}, case {len(instances) + 1}"
        require_size(head[0], place, problem)
        values = list(islice(numbers, problem.value_count(head[0])))
        try:
            instances.append(problem.instance(head[0], values, *head[1:]))
        except (ValueError, TypeError) as error:
            raise InputError(f"{place}: {error}") from None
    if next(numbers, None) is not None:
        raise InputError(
            f"{name}: more numbers follow the last of its {plural(count or 0, 'case')}"
        )
    if not instances or (batch != "eof" and len(instances) != count):
        wanted = {"zero": "cases and then a 0", "count": plural(count or 1, "case")}
        found = plural(len(instances), "case")
        raise InputError(f"{name}: expected {wanted.get(batch, 'a case')}, found {found}")
    return instances
