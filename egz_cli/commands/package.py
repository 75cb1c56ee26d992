"""egz package"""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from egz_cli import flags
from egz_cli.display import say
from egz_cli.task_flags import EVERYTHING, takes_a_task
from egz_cli.waiting import long_work
from oracle.errors import plural


class System(StrEnum):
    KATTIS = "kattis"
    TESTLIB = "testlib"
    OJ = "oj"


@takes_a_task(*EVERYTHING)
def package(
    folder: Annotated[Path, Argument(metavar="DIR", show_default=False)],
    system: Annotated[System, Option("--format", help="The contest system.", show_default=False)],
    title: Annotated[str | None, Option(metavar="TEXT", help="The problem's name.")] = None,
    *,
    task: dict[str, Any],
    time_limit: Annotated[float, Option(help="Seconds for one test.")] = 5,
    memory_limit: Annotated[float, Option(help="Megabytes for one test.")] = 1024,
    seed: flags.Seed = 0,
    force: flags.Force = False,
) -> None:
    """Write a contest problem: tests, checker, validator, submissions and statement.

    \b
    egz package half --format kattis --max-n 500000 --max-value 1e9
    """
    from oracle.contests.packages.statement import usual_title
    from oracle.contests.packages.terms import Terms
    from oracle.contests.packages.writing import write_package
    from oracle.tasks.task import task_from

    domain, layout, _ = task_from(task)
    title = usual_title(domain.problem.name) if title is None else title
    terms = Terms(domain, layout, title, time_limit, memory_limit, seed)
    with long_work() as stage:
        stage("writing the package")
        _, tests, submissions = write_package(folder, terms, system.value, overwrite=force)
    megabytes = sum(len(test.input) + len(test.answer) for test in tests) / 1e6
    contents = (
        f"{plural(len(tests), 'test')} ({megabytes:.1f} MB) and {len(submissions)} submissions"
    )
    say(f"wrote {contents} to {folder}")
    if system is System.KATTIS and not re.fullmatch("[a-z0-9]+", folder.resolve().name):
        say("note: Kattis wants a folder whose name has only the letters a to z and digits")
