"""Making a long row short, for the cases of an input and for the spare values of a case."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
_TRIES_FOR_EACH_SIZE = 8


def leave_out(
    items: Sequence[Item], still_fails: Callable[[Sequence[Item]], bool], least: int
) -> Sequence[Item]:
    """Removes stretches of ever smaller size, from the end first, and keeps `least` items or more.

    A size gets few tries in vain, so a fault that needs many items costs few runs.
    """
    size = len(items) - least
    while size:
        end, in_vain = len(items), 0
        while end > 0 and len(items) - size >= least and in_vain < _TRIES_FOR_EACH_SIZE:
            start = max(0, end - size)
            if still_fails(shorter := [*items[:start], *items[start + size :]]):
                items = shorter
            else:
                in_vain += 1
            end = start
        size = (size + 1) // 2 if size > 1 else 0
    return items
