"""Numbers for a person to read. None is ever cut or broken across lines."""

from collections.abc import Sequence
from itertools import groupby, islice
from textwrap import fill

WIDTH = 88
_SHOWN_ITEMS = 40
_LEAST_RUN = 4


def show_numbers(numbers: Sequence[int]) -> str:
    """A long list by its runs, in which 7 followed by the sign for times and 60 is sixty sevens."""
    words = list(map(str, numbers[:_SHOWN_ITEMS]))
    if len(numbers) > _SHOWN_ITEMS:
        runs = ((value, sum(1 for _ in run)) for value, run in groupby(numbers))
        every = (word for value, length in runs for word in _run(value, length))
        words = list(islice(every, _SHOWN_ITEMS + 1))
        if len(words) > _SHOWN_ITEMS:
            words[-1] = f"... ({len(numbers)} in all)"
    lines = fill(" ".join(words), WIDTH, break_long_words=False, break_on_hyphens=False).split("\n")
    return "\n".join(lines if len(lines) < 8 else [*lines[:6], f"... ({len(numbers)} in all)"])


def _run(value: int, length: int) -> list[str]:
    if length < _LEAST_RUN:
        return [str(value)] * length
    return [f"{value}\N{MULTIPLICATION SIGN}{length}"]


def shorten(line: str, most: int) -> str:
    if len(line) <= most:
        return line
    return (line[:most].rstrip("0123456789-") or line[:most]).rstrip() + " ..."
