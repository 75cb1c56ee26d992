"""Progress for work that cannot stop to report: on a terminal, a thread shows its stage."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from egz_cli.display import progress_bar

QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2


def is_typed(file: str) -> bool:
    """Then the wait is for a person, whose typing must not be drawn over."""
    return file == "-" and sys.stdin is not None and sys.stdin.isatty()


@contextmanager
def long_work() -> Iterator[Callable[[str], None]]:
    """Yields a function that names the stage. Nothing shows until a second after the first."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield lambda stage: None
        return
    from threading import Event, Thread

    stages: list[str] = []
    ended = Event()

    def draw() -> None:
        if not ended.wait(QUIET_SECONDS):
            with progress_bar(is_measured=False) as show:
                show(0, stages[-1])
                while not ended.wait(_REDRAW_SECONDS):
                    show(0, stages[-1])

    def name(stage: str) -> None:
        stages.append(stage)
        if len(stages) == 1:
            drawer.start()

    drawer = Thread(target=draw, daemon=True)
    try:
        yield name
    finally:
        ended.set()
        if drawer.is_alive():
            drawer.join()
