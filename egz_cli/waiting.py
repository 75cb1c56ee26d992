"""Progress for work that cannot stop to report: on a terminal, a thread shows its stage."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from egz_cli.display import complain, progress_bar
from oracle.inputs.problems import Problem
from oracle.system.shells import END_OF_TYPING
from oracle.tasks.layout import Layout

QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2


def is_typed(file: str) -> bool:
    """Then the wait is for a person, whose typing must not be drawn over."""
    return file == "-" and sys.stdin is not None and sys.stdin.isatty()


def ask_if_typed(file: str, wanted: str) -> bool:
    """Whether it is. A command that waits in silence seems to hang."""
    if is_typed(file):
        complain(f"type {wanted}, and then {END_OF_TYPING} on a line of its own")
    return is_typed(file)


def the_input(problem: Problem, layout: Layout) -> str:
    """In words."""
    names = {"count": "the count", "target": "the target", "values": "the values"}
    if "count" not in layout.input.fields:
        more = problem.value_count(0)
        count = f"{problem.values_per_n}n{more:+}".removeprefix("1").removesuffix("+0")
        names["values"] = f"{count} values"
    case = ", ".join(names.get(field, field) for field in layout.input.fields)
    return f"the input ({case})" if layout.batch == "none" else f"the cases (each {case})"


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
