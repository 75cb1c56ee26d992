"""egz gen"""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from egz_cli import flags
from egz_cli.display import say, table
from egz_cli.task_flags import EVERYTHING, takes_a_task
from egz_cli.waiting import long_work
from oracle.truth.errors import InputError, brief


@takes_a_task(*EVERYTHING)
def gen(
    family: Annotated[
        str | None, Argument(help="A kind of hard case. Without one, they are listed.")
    ] = None,
    n: Annotated[
        int | None, Argument(help="The size of the case.", parser=flags.parse_limit, metavar="[N]")
    ] = None,
    seed: flags.Seed = 0,
    plain: Annotated[
        bool, Option("--plain", help="Keep the family's own values, and only shuffle them.")
    ] = False,
    suite: Annotated[
        Path | None, Option(metavar="DIR", help="Write a test suite: inputs and answers.")
    ] = None,
    vectors: Annotated[
        Path | None, Option(metavar="DIR", help="Write the JSON vectors that test a checker.")
    ] = None,
    *,
    task: dict[str, Any],
    force: flags.Force = False,
) -> None:
    """Write one hard case, or a whole test suite.

    \b
    egz gen unique 499979 --seed 7
    egz gen --suite tests --max-n 5000 --max-value 1e9
    """
    from egz_cli.one_case import write_case
    from egz_contest.suite import write_suite
    from egz_contest.vectors import vector_files
    from oracle.inputs.problems.families import purpose
    from oracle.tasks.formats.files import write_folder
    from oracle.tasks.settings import layout_from, problem_from
    from oracle.tasks.task import domain_from

    layout, families = layout_from(task), problem_from(task).families
    if sum(wish is not None for wish in (family, suite, vectors)) > 1:
        raise InputError("give only one of FAMILY, --suite and --vectors")
    if suite:
        domain = domain_from(task)
        with long_work() as stage:
            stage("writing the suite")
            count = write_suite(suite, domain, seed, layout, overwrite=force)
        say(f"wrote {count} files to {suite}")
    elif vectors:
        say(f"wrote {write_folder(vectors, vector_files(), overwrite=force)} files to {vectors}")
    elif family is None:
        say(table([(name, purpose(make)) for name, make in families.items()]))
    elif family not in families:
        raise InputError(f"no family {brief(family)}; choose from {', '.join(families)}")
    elif n is None or n < 1:
        raise InputError(f"give an n of at least 1, as in: egz gen {family} 101")
    else:
        write_case(task, family, n, seed, plain=plain)
