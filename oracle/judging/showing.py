"""Text for a person to read, in 80 columns. A number is broken only if no line can hold it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from textwrap import wrap
from unicodedata import east_asian_width

from oracle.truth.errors import printable

WIDTH = 80
_LABEL_WIDTH = 10
TEXT_WIDTH = WIDTH - _LABEL_WIDTH
"""What is left beside the label of a row."""
_SUMMARY = (
    *("task", "answers", "built", "covered", "corpus", "shown", "unseen", "untried", "slowest"),
    *("bound", "note", "warning", "found", "next"),
)
_SHOWN_ITEMS = 40
_LEAST_RUN = 4


def rows(labelled: Iterable[tuple[str, str]], indent: str = "") -> str:
    """Sets each text beside its label. One that is empty gets no row."""
    lines = []
    for label, text in labelled:
        # A command is to be pasted, so nothing may be put into it.
        is_a_command = label == "replay" and text
        parts = [printable(text)] if is_a_command else fitted(text, TEXT_WIDTH).splitlines()
        for k, line in enumerate(parts):
            margin = indent + label if k == 0 else ""
            lines.append(f"{margin:{_LABEL_WIDTH - 1}} {line}".rstrip())
    return "\n".join(lines)


def fitted(text: str, width: int = WIDTH) -> str:
    """Wraps each long line under its own start. A word that is too long breaks at a backslash."""
    lines = []
    for line in printable(text).expandtabs().split("\n"):
        margin = " " * min(len(line) - len(line.lstrip(" ")), width // 2)
        parts = [line] if _columns(line) <= width else _wrapped(line, width, margin)
        lines += ["\\\n".join(_chopped(part, width)) for part in parts]
    return "\n".join(lines)


def _wrapped(line: str, width: int, margin: str = "") -> list[str]:
    return wrap(
        line, width, subsequent_indent=margin, break_long_words=False, break_on_hyphens=False
    )


def _chopped(line: str, width: int) -> Iterator[str]:
    """Cuts a line into parts, of which all but the last leave room for a backslash."""
    while _columns(line) > width:
        end = next(k for k in range(width - 1, 0, -1) if _columns(line[:k]) < width)
        yield line[:end]
        line = line[end:]
    yield line


def _columns(text: str) -> int:
    return len(text) + (0 if text.isascii() else sum(east_asian_width(c) in "WF" for c in text))


def summary(labelled: Iterable[tuple[str, str]], word: str, name: str, outcome: str) -> str:
    """Writes the end of any report: its rows in one order, and then the verdict's line."""
    ordered = sorted(labelled, key=lambda row: _SUMMARY.index(row[0]))
    return f"{rows(ordered)}\n{_verdict_line(word, name, outcome)}".lstrip("\n")


def _verdict_line(word: str, name: str, outcome: str) -> str:
    """Writes the verdict. If the solver's name is too long, its start is left out."""
    name = shown = printable(" ".join(name.split()))
    while name and _columns(f"{word} {shown}: {outcome}") > WIDTH:
        name = name[1:][-WIDTH:]
        shown = f"...{name}"
    return f"{word} {shown}".rstrip() + f": {outcome}"


def show_numbers(numbers: Sequence[int]) -> str:
    """Writes numbers. In a long list, a run is given as its value, times its length."""
    words = list(map(str, numbers[:_SHOWN_ITEMS]))
    if len(numbers) > _SHOWN_ITEMS:
        runs = ((value, sum(1 for _ in run)) for value, run in groupby(numbers))
        every = (word for value, length in runs for word in _run(value, length))
        words = list(islice(every, _SHOWN_ITEMS + 1))
        if len(words) > _SHOWN_ITEMS:
            words[-1] = f"... ({len(numbers)} in all)"
    lines = _wrapped(" ".join(words), TEXT_WIDTH)
    return "\n".join(lines if len(lines) < 8 else [*lines[:6], f"... ({len(numbers)} in all)"])


def _run(value: int, length: int) -> list[str]:
    if length < _LEAST_RUN:
        return [str(value)] * length
    return [f"{value}\N{MULTIPLICATION SIGN}{length}"]


def shorten(line: str, most: int) -> str:
    if len(line) <= most:
        return line
    return (line[:most].rstrip("0123456789-") or line[:most]).rstrip() + " ..."


def first_lines(text: str, most: int, longest: int = 200) -> str:
    lines = text.splitlines()
    shown = "\n".join(shorten(line, longest) for line in lines[:most])
    return f"{shown}\n..." if len(lines) > most else shown


def last_lines(text: str, most: int, longest: int = 200) -> str:
    lines = text.splitlines()
    shown = "\n".join(shorten(line, longest) for line in lines[-most:])
    return f"...\n{shown}" if len(lines) > most else shown
