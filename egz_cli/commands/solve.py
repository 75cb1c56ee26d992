"""egz solve"""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from egz_cli import flags
from egz_cli.solution import solve_by_reference, solve_compiled
from egz_cli.task_flags import LAYOUT, takes_a_task
from oracle.tasks.settings import layout_from, problem_from
from oracle.truth.errors import InputError
from oracle.truth.replay.cursor import RECORDED


@takes_a_task(*LAYOUT)
def solve(
    file: Annotated[str, Argument(help="n, then 2n-1 integers.")] = "-",
    method: Annotated[
        flags.MethodName, Option(help="fast is the compiled solver, for n in the millions.")
    ] = flags.MethodName.PRACTICAL,
    checks: flags.Checks = flags.CheckLevel.STEP,
    *,
    task: dict[str, Any],
    constants: flags.ConstantsFlag = flags.ConstantsName.PAPER,
    transcript: Annotated[
        Path | None, Option(help="Write every step here, for `egz replay`.", metavar="FILE")
    ] = None,
    force: flags.Force = False,
) -> None:
    """Solve an input. The answer is checked before it is printed.

    Example: echo 3 4 -1 7 2 10 | egz solve
    """
    problem, layout = problem_from(task), layout_from(task)
    if transcript and (method == flags.MethodName.FAST or problem.name not in RECORDED):
        cause = "the method fast" if problem.name in RECORDED else f"the problem {problem.name}"
        raise InputError(f"{cause} has no transcript")
    if method == flags.MethodName.FAST:
        flags.require_extra("fast", "--method fast")
        solve_compiled(file, problem, layout)
    else:
        settings = method.value, checks.value, constants.value
        solve_by_reference(file, problem, layout, settings, transcript, force)
