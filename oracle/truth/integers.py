"""A caller's numbers as Python's own integers, which cannot wrap around."""

from collections.abc import Iterable, Mapping, Set
from operator import countOf, index
from typing import Any


def integer(name: str, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    return index(value)


def is_a_row(thing: Any) -> bool:
    """Whether its items could be the numbers of an answer. A list needs none of the slow tests."""
    if type(thing) is list:
        return True
    return isinstance(thing, Iterable) and not isinstance(thing, str | bytes | Mapping)


def all_plain_ints(items: list[Any]) -> bool:
    """Whether every item is exactly an int, and so needs no second look. A bool is not."""
    return countOf(map(type, items), int) == len(items)


def integers(name: str, values: Any) -> list[int]:
    if hasattr(values, "tolist"):
        values = values.tolist()
    if not isinstance(values, Iterable) or isinstance(values, Set | Mapping):
        raise TypeError(f"{name} must be a sequence, not {type(values).__name__}")
    items = values if isinstance(values, list) else list(values)
    if all_plain_ints(items):
        return items
    for position, item in enumerate(items):
        if not hasattr(item, "__index__"):
            raise TypeError(f"{name}[{position}] must be an integer, not {type(item).__name__}")
    return [int(index(item)) for item in items]
