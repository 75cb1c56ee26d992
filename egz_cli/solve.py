"""egz solve"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from egz_cli import flags
from egz_cli.display import Status, complain, emit
from oracle.errors import InputError
from oracle.transcripts.reading import RECORDED

if TYPE_CHECKING:
    from egz_ref import Trace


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
        # numba makes so many objects that collecting among them, now and at exit, is felt.
        gc.disable()
        from egz_lab.solving.fast_files import solve_file

        gc.freeze()
        gc.enable()
        emit(solve_file(file, problem.problem, dialect))
        return

    from egz_lab.solving.reference import solve_instance
    from egz_lab.solving.writing import checked_answer
    from egz_ref import ClaimViolation
    from oracle.formats.instances import read_instances

    instances, answers = read_instances(file, problem.problem, dialect.batch), []
    if transcript and instances[1:]:
        raise InputError(f"a transcript is of one case, and the input has {len(instances)}")
    settings = method.value, checks.value, constants.value
    try:
        for instance in instances:
            with _recording(transcript, force) as trace:
                indices = solve_instance(problem.problem, instance, *settings, trace)
            answers.append(checked_answer(problem.problem, instance, indices, dialect))
    except ClaimViolation as violation:
        complain(str(violation))
        raise Exit(Status.WRONG) from None
    emit(b"".join(answers))


@contextmanager
def _recording(path: Path | None, overwrite: bool) -> Iterator["Trace | None"]:
    from egz_ref import Trace
    from oracle.formats.files import atomic_file
    from oracle.formats.json_text import json_bytes

    if path is None:
        yield None
        return
    with atomic_file(path, overwrite=overwrite) as file:
        yield Trace(lambda step: file.write(json_bytes(step)))
