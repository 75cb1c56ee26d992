"""egz gen"""

import sys
from pathlib import Path

from egz_cli import flags
from egz_cli.display import Status, emit, say, table
from egz_cli.parsing import Call, Flag, Words
from egz_cli.waiting import long_work
from oracle.inputs.amounts import limit_from
from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.problems.families import purpose
from oracle.tasks.formats.files import write_folder
from oracle.tasks.settings import Settings, layout_from, problem_from
from oracle.tasks.task import domain_from, task_from
from oracle.truth.errors import InputError, brief

WORDS = Words("[FAMILY N]", 0, 2)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    *flags.ALL_LIMITS,
    Flag("plain", flags.TRIED, "Keep the family's own values, and only shuffle them."),
    flags.SEED,
    Flag("suite", flags.RESULTS, "Write a test suite: inputs and answers.", Path, "DIR"),
    Flag("vectors", flags.RESULTS, "Write the JSON vectors that test a checker.", Path, "DIR"),
    flags.FORCE,
)


def run(call: Call) -> int:
    """Write one hard case, or a whole test suite.

    A family is one kind of hard case. Without one, they are listed.

    egz gen unique 499979 --seed 7
    egz gen --suite tests --max-n 5000 --max-value 1e9
    """
    settings = call.settings()
    layout, families = layout_from(settings), problem_from(settings).families
    suite, vectors, overwrite = settings["suite"], settings["vectors"], settings["force"]
    if sum(map(bool, (call.words, suite, vectors))) > 1:
        raise InputError("give only one of FAMILY, --suite and --vectors")
    if suite:
        from egz_contest.suite import write_suite

        domain = domain_from(settings)
        with long_work() as stage:
            stage("writing the suite")
            count = write_suite(suite, domain, settings["seed"], layout, overwrite=overwrite)
        say(f"wrote {count} files to {suite}")
    elif vectors:
        from egz_contest.vectors import vector_files

        count = write_folder(vectors, vector_files(), overwrite=overwrite)
        say(f"wrote {count} files to {vectors}")
    elif call.words:
        _write_case(settings, *call.words)
    else:
        say(table([(name, purpose(make)) for name, make in families.items()]))
    return Status.OK


def _write_case(settings: Settings, family: str, size: str = "0") -> None:
    if family not in (families := problem_from(settings).families):
        raise InputError(f"no family {brief(family)}; choose from {', '.join(families)}")
    if (n := limit_from("n", size)) < 1:
        raise InputError(f"give an n of at least 1, as in: egz gen {family} 101")
    # The n that was asked for takes the place of the task's own limits on n.
    only_this_n = {"min_n": n, "max_n": n, "sizes": None, "max_total_n": None}
    domain, layout, _ = task_from({**settings, **only_this_n})
    with long_work() as stage:
        stage("making the case")
        make = plain_case if settings["plain"] else make_case
        blocks = layout.input_blocks([make(domain, family, n, settings["seed"]).instance])
        if sys.stdout and not sys.stdout.isatty():
            stage("writing it")
            emit(blocks)
    # On a terminal, the case comes once the progress has gone.
    emit(blocks)
