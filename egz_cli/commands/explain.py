"""egz explain"""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from egz_cli import flags
from egz_cli.display import Status, say
from oracle.inputs.problems import Problem
from oracle.truth.errors import BadStep, InputError

# Small, yet the practical method meets collisions, packs, and has something to recover.
_EXAMPLES = {
    "egz": b"13  9 9 3 3 9 3 10 3 9 9 3 9 3 9 3 9 3 3 10 9 10 3 9 10 9",
    "subset-sum": b"13 7  1 1 1 2 3 3 12 12 12 12 12 12",
}


def explain(
    file: Annotated[
        str | None, Argument(help="A small instance. Without one: stdin, or else an example.")
    ] = None,
    method: Annotated[flags.MethodName, Option(help="Any but fast.")] = flags.MethodName.PRACTICAL,
    problem: flags.Problem = flags.ProblemName.EGZ,
    constants: flags.ConstantsFlag = flags.ConstantsName.PAPER,
    transcript: Annotated[
        str | None, Option(metavar="FILE", help="Tell this recorded run instead of solving.")
    ] = None,
    html: Annotated[
        Path | None, Option(metavar="FILE", help="Write a page that steps through the run.")
    ] = None,
    force: flags.Force = False,
) -> None:
    """Show a small run, step by step, with the statement behind each step."""
    from egz_lab.explaining.page import render_page
    from egz_lab.explaining.story import frames_of
    from oracle.tasks.formats.files import display_name, read_bytes, write_file
    from oracle.tasks.formats.transcripts import parse_lines

    if problem not in _EXAMPLES:
        raise InputError(f"the problem {problem} has no transcript, and so no steps to show")
    if transcript and file:
        raise InputError("give an instance or --transcript, not both")
    name = display_name(transcript or file or "-")
    if transcript:
        lines: Iterable[tuple[int, Any]] = parse_lines(read_bytes(transcript), name)
    else:
        data = b"" if file is None and sys.stdin.isatty() else read_bytes(file or "-")
        data = data if data or file else _EXAMPLES[problem.value]
        lines = enumerate(
            _solve(data, name, problem.problem, method.value, constants.value), start=1
        )
    try:
        frames = list(frames_of(lines, name))
    except BadStep as bad:
        say(f"bad step at {bad}")
        raise Exit(Status.WRONG) from None
    if html:
        write_file(html, render_page(frames), overwrite=force)
        say(f"wrote {len(frames)} steps to {html}")
    else:
        say("\n".join(f"{frame.statement:16} {frame.text}" for frame in frames))


def _solve(data: bytes, name: str, problem: Problem, method: str, constants: str) -> list[Any]:
    from egz_lab.explaining.story import require_small
    from egz_lab.methods import solve_instance
    from egz_ref import Trace
    from oracle.tasks.layout import Layout, plain_input
    from oracle.tasks.reading_inputs import parse_instances

    if method == "fast":
        raise InputError("the method fast records no steps; linear is the same algorithm")
    (instance,) = parse_instances(data, name, problem, Layout(plain_input(problem)))
    require_small(instance.n)
    steps: list[Any] = []
    solve_instance(problem, instance, method, "full", constants, Trace(steps.append))
    return steps
