"""egz explain"""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from egz_cli import flags
from egz_cli.display import Status, say
from egz_cli.parsing import Call, Flag, Words
from oracle.inputs.problems import Problem
from oracle.tasks.settings import problem_from
from oracle.truth.errors import BadStep, InputError

# Small, yet the practical method meets collisions, packs, and has something to recover.
_EXAMPLES = {
    "egz": b"13  9 9 3 3 9 3 10 3 9 9 3 9 3 9 3 9 3 3 10 9 10 3 9 10 9",
    "subset-sum": b"13 7  1 1 1 2 3 3 12 12 12 12 12 12",
}


WORDS = Words("[FILE]", 0, 1)
FLAGS = (
    flags.PROBLEM,
    flags.METHOD._replace(help=f"One of {', '.join(flags.METHODS[:-1])}."),
    flags.CONSTANTS,
    Flag("transcript", flags.RESULTS, "Tell this recorded run instead of solving.", str, "FILE"),
    Flag("html", flags.RESULTS, "Write a page that steps through the run.", Path, "FILE"),
    flags.FORCE,
)


def run(call: Call) -> int:
    """Show a small run, step by step, with the statement behind each.

    Without a file, it takes the instance from stdin, or else shows an example.
    """
    from egz_lab.explaining.page import render_page
    from egz_lab.explaining.story import frames_of
    from oracle.tasks.formats.files import display_name, read_bytes, write_file
    from oracle.tasks.formats.transcripts import parse_lines

    file, settings = call.words[0] if call.words else None, call.settings()
    problem, transcript, html = problem_from(settings), settings["transcript"], settings["html"]
    if problem.name not in _EXAMPLES:
        raise InputError(f"the problem {problem.name} has no transcript, and so no steps to show")
    if transcript and file:
        raise InputError("give an instance or --transcript, not both")
    name = display_name(transcript or file or "-")
    if transcript:
        lines: Iterable[tuple[int, Any]] = parse_lines(read_bytes(transcript), name)
    else:
        has_no_input = file is None and (sys.stdin is None or sys.stdin.isatty())
        data = b"" if has_no_input else read_bytes(file or "-")
        data = data if data or file else _EXAMPLES[problem.name]
        lines = enumerate(
            _solve(data, name, problem, settings["method"], settings["constants"]), start=1
        )
    try:
        frames = list(frames_of(lines, name))
    except BadStep as bad:
        say(f"bad step at {bad}")
        return Status.WRONG
    if html:
        write_file(html, render_page(frames), overwrite=settings["force"])
        say(f"wrote {len(frames)} steps to {html}")
    else:
        say("\n".join(f"{frame.statement:16} {frame.text}" for frame in frames))
    return Status.OK


def _solve(data: bytes, name: str, problem: Problem, method: str, constants: str) -> list[Any]:
    from egz_lab.explaining.story import require_small
    from egz_lab.methods import require_steps, solve_instance
    from egz_ref import Trace
    from oracle.tasks.layout import Layout, plain_input
    from oracle.tasks.reading_inputs import parse_instances

    require_steps(method)
    (instance,) = parse_instances(data, name, problem, Layout(plain_input(problem)))
    require_small(instance.n)
    steps: list[Any] = []
    solve_instance(problem, instance, method, "full", constants, Trace(steps.append))
    return steps
