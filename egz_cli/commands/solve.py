"""egz solve"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from egz_cli import flags
from egz_cli.solution import solve_by_reference, solve_compiled
from oracle.errors import InputError
from oracle.transcripts.reading import RECORDED


def solve(
    file: Annotated[str, Argument(help="n, then 2n-1 integers.")] = "-",
    method: Annotated[
        flags.MethodName, Option(help="fast is the compiled solver, for n in the millions.")
    ] = flags.MethodName.PRACTICAL,
    checks: flags.Checks = flags.CheckLevel.STEP,
    answer: flags.Answer = flags.FormatName.VALUES,
    batch: flags.BatchFlag = None,
    prefix: flags.Prefix = None,
    counted: flags.Counted = None,
    problem: flags.Problem = flags.ProblemName.EGZ,
    constants: flags.ConstantsFlag = flags.ConstantsName.PAPER,
    transcript: Annotated[
        Path | None, Option(help="Write every step here, for `egz replay`.", metavar="FILE")
    ] = None,
    force: flags.Force = False,
) -> None:
    """Solve an instance. The oracle checks the answer before it is printed.

    Example: echo 3 4 -1 7 2 10 | egz solve
    """
    if transcript and (method == flags.MethodName.FAST or problem not in RECORDED):
        cause = "the method fast" if problem in RECORDED else f"the problem {problem}"
        raise InputError(f"{cause} has no transcript")
    dialect = flags.dialect(answer, batch, prefix, counted)
    if method == flags.MethodName.FAST:
        flags.require_extra("fast", "--method fast")
        solve_compiled(file, problem.problem, dialect)
    else:
        settings = method.value, checks.value, constants.value
        solve_by_reference(file, problem.problem, dialect, settings, transcript, force)
