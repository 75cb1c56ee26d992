"""One case for `egz gen`, which needs no typer."""

import sys

from egz_cli.display import emit
from egz_cli.waiting import long_work
from oracle.inputs.disguises import make_case, plain_case
from oracle.tasks.settings import Settings
from oracle.tasks.task import task_from


def write_case(task: Settings, family: str, n: int, seed: int, *, plain: bool) -> None:
    """The n that was asked for takes the place of the task's own limits on n."""
    domain, layout, _ = task_from(
        {**task, "min_n": n, "max_n": n, "sizes": None, "max_total_n": None}
    )
    with long_work() as stage:
        stage("making the case")
        case = (plain_case if plain else make_case)(domain, family, n, seed)
        blocks = layout.input_blocks([case.instance])
        if sys.stdout and not sys.stdout.isatty():
            stage("writing it")
            emit(blocks)
    # On a terminal, the case comes once the progress has gone.
    emit(blocks)
