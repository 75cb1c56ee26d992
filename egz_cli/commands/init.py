"""egz init"""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from egz_cli import flags
from egz_cli.display import say
from egz_cli.task_flags import EVERYTHING, takes_a_task
from oracle.truth.errors import InputError, plural


@takes_a_task(
    *(name for name in EVERYTHING if name != "task"), problem=None, min_n=None, max_n=None
)
def init(
    given: Annotated[str, Argument(metavar="SAMPLE.in", show_default=False)],
    answers: Annotated[str, Argument(metavar="SAMPLE.out", show_default=False)],
    task: dict[str, Any],
    time_limit: Annotated[float | None, Option(help="Seconds for one input.")] = None,
    memory_limit: Annotated[float | None, Option(help="Megabytes for one input.")] = None,
    force: flags.Force = False,
) -> None:
    """Learn a task from its sample, and write it into egz.toml.

    It finds the problem and the layout under which the sample's answer is right. If several fit, it
    names the flag that decides. Limits that you give here go into the file too.
    """
    from oracle.judging.options import require_amount
    from oracle.tasks.formats.files import require_writable, write_file
    from oracle.tasks.new_file import task_file_for
    from oracle.tasks.samples import learn
    from oracle.tasks.settings import long_forms, stated_in
    from oracle.tasks.task import task_from
    from oracle.tasks.task_files import USUAL_FILE, as_toml

    if given == answers == "-":
        raise InputError("only one file can be stdin")
    if (path := Path(USUAL_FILE)).is_file() and not force:
        raise InputError(f"{path} exists; pass --force to replace it")
    require_writable(path, overwrite=force)
    stated = stated_in(task | {"time_limit": time_limit, "memory_limit": memory_limit})
    for name in stated.keys() & {"time_limit", "memory_limit"}:
        require_amount(name.replace("_", "-"), stated[name])
    reading = learn(given, answers, stated)
    learnt = {"problem": reading.problem.name, **long_forms(reading.layout)}
    task_from(stated | learnt)
    write_file(path, task_file_for(reading, stated).encode(), overwrite=force)
    say(f"wrote {path}, under which the sample's {plural(len(reading.cases), 'answer')} passed:")
    say("\n".join(f"  {line}" for line in as_toml(learnt)))
    say("Now put in the task's limits, which a sample does not show.")
    if reading.has_spare_values and "max_count" not in stated:
        say("The sample has spare values, and none are tried until you set max-count.")
