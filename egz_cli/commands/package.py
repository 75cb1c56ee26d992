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
from oracle.truth.errors import plural


class System(StrEnum):
    KATTIS = "kattis"
    TESTLIB = "testlib"
    DMOJ = "dmoj"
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
    """Write a contest problem: tests, checker, validator, solutions and statement.

    \b
    egz package half --format kattis --max-n 500000 --max-value 1e9
    """
    from egz_contest.packages.statement import usual_title
    from egz_contest.packages.terms import Terms
    from egz_contest.packages.timing import WORTH_TIMING_FROM, advice_on_the_limit
    from egz_contest.packages.writing import write_package
    from oracle.tasks.task import task_from

    domain, layout, _ = task_from(task)
    title = usual_title(domain.problem.name) if title is None else title
    terms = Terms(domain, layout, title, time_limit, memory_limit, seed)
    with long_work() as stage:
        stage("writing the package")
        made, kept = write_package(folder, terms, system.value, overwrite=force)
        notes = [f"kept your own {name}" for name in kept]
        if terms.max_n >= WORTH_TIMING_FROM:
            stage("timing the model solution")
            notes.append(advice_on_the_limit(made))
    megabytes = sum(len(test.input) + len(test.answer) for test in made.tests) / 1e6
    tests, submissions = plural(len(made.tests), "test"), len(made.submissions)
    say(f"wrote {tests} ({megabytes:.1f} MB) and {submissions} submissions to {folder}")
    if system is System.KATTIS and not re.fullmatch("[a-z0-9]+", folder.resolve().name):
        notes.append("Kattis wants a folder whose name has only the letters a to z and digits")
    for note in notes:
        say(f"note: {note}")
