"""egz package"""

import re
from pathlib import Path

from egz_cli import flags
from egz_cli.display import Status, say
from egz_cli.parsing import Call, Flag, Words
from egz_cli.waiting import long_work
from egz_contest.packages.statement import usual_title
from egz_contest.packages.systems import SYSTEMS
from egz_contest.packages.terms import Terms
from egz_contest.packages.timing import WORTH_TIMING_FROM, advice_on_the_limit
from egz_contest.packages.writing import write_package
from oracle.tasks.task import task_from
from oracle.truth.errors import InputError, plural

_NAMES = ", ".join(SYSTEMS)
WORDS = Words("DIR --format SYSTEM", 1, 1)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    *flags.ALL_LIMITS,
    flags.TIME_LIMIT,
    flags.MEMORY_LIMIT._replace(default=1024),
    flags.SEED,
    Flag("format", flags.RESULTS, f"One of {_NAMES}.", flags.one_of(list(SYSTEMS)), "SYSTEM"),
    Flag("title", flags.RESULTS, "The problem's name.", str, "TEXT"),
    flags.FORCE,
)


def run(call: Call) -> int:
    """Write a contest problem: tests, checker, solutions and statement.

    egz package half --format kattis --max-n 500000 --max-value 1e9
    """
    folder, settings = Path(call.words[0]), call.settings()
    if (system := settings["format"]) is None:
        raise InputError(f"give the contest system with --format: one of {_NAMES}")
    domain, layout, _ = task_from(settings)
    title = usual_title(domain.problem.name) if settings["title"] is None else settings["title"]
    limits = float(settings["time_limit"]), float(settings["memory_limit"])
    terms = Terms(domain, layout, title, *limits, settings["seed"])
    with long_work() as stage:
        stage("writing the package")
        made, kept = write_package(folder, terms, system, overwrite=settings["force"])
        notes = [f"kept your own {name}" for name in kept]
        if terms.max_n >= WORTH_TIMING_FROM:
            stage("timing the model solution")
            notes.append(advice_on_the_limit(made))
    megabytes = sum(len(test.input) + len(test.answer) for test in made.tests) / 1e6
    tests, submissions = plural(len(made.tests), "test"), len(made.submissions)
    say(f"wrote {tests} ({megabytes:.1f} MB) and {submissions} submissions to {folder}")
    if system == "kattis" and not re.fullmatch("[a-z0-9]+", folder.resolve().name):
        notes.append("Kattis wants a folder whose name has only the letters a to z and digits")
    for note in notes:
        say(f"note: {note}")
    return Status.OK
