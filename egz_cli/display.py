"""Results go to stdout. Complaints go to stderr, and so does progress, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import TYPE_CHECKING

from oracle.truth.errors import InputError, printable

if TYPE_CHECKING:
    from rich.progress import Progress

_REDRAW_SECONDS = 0.1
_bars: list["Progress"] = []


class Status(IntEnum):
    OK = 0
    WRONG = 1
    BAD_INPUT = 2
    OUR_FAULT = 3
    INTERRUPTED = 130


def say(text: str) -> None:
    with _writing(), _without_the_bar():
        print(printable(text) + "\n", end="", flush=True)


def complain(message: str, *, in_lines: bool = False) -> None:
    text = printable(message) if in_lines else printable(message).replace("\n", "\\n")
    with suppress(OSError), _without_the_bar():
        print("egz:", text, file=sys.stderr, flush=True)


def emit(data: bytes | Iterable[bytes | memoryview]) -> None:
    """Exactly these bytes, whatever the platform's line ends."""
    with _writing():
        sys.stdout.buffer.writelines([data] if isinstance(data, bytes) else data)
        sys.stdout.buffer.flush()


@contextmanager
def _writing() -> Iterator[None]:
    """Turns a failure to write into status 2. Python's own status 1 would mean "wrong"."""
    if sys.stdout is None:
        raise InputError("cannot write to stdout: it is closed")
    try:
        yield
    except BrokenPipeError:
        # A reader such as `head` has had enough, which calls for no complaint.
        raise InputError from None
    except OSError as error:
        raise InputError(f"cannot write to stdout: {error.strerror}") from None


@contextmanager
def _without_the_bar() -> Iterator[None]:
    for bar in _bars:
        bar.stop()
    yield
    for bar in _bars:
        bar.start()


def table(rows: Sequence[Sequence[str]], right_from: int | None = None) -> str:
    """Plain columns that never wrap, so that they stay fit for grep."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    first_right = len(widths) if right_from is None else right_from
    return "\n".join(
        "  ".join(
            cell.rjust(widths[k]) if k >= first_right else cell.ljust(widths[k])
            for k, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )


@contextmanager
def progress_bar(*, is_measured: bool = True) -> Iterator[Callable[[float, str], None]]:
    """Yields a function of the share that is done, from 0 to 1, and a line of text."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield lambda share, text: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    # It has no thread of its own and leaves the streams alone, because the judge forks.
    bar = Progress(
        *(BarColumn(24), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task, drawn = bar.add_task("", total=1 if is_measured else None), 0.0

    def update(share: float, text: str) -> None:
        nonlocal drawn
        if time.perf_counter() - drawn > _REDRAW_SECONDS:
            bar.update(task, completed=min(share, 0.999), description=printable(text), refresh=True)
            drawn = time.perf_counter()

    _bars.append(bar)
    try:
        with bar:
            yield update
    finally:
        _bars.remove(bar)
