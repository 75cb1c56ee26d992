"""egz explain"""

import sys
from pathlib import Path

from egz_cli import flags
from egz_cli.display import Status, complain, say
from egz_cli.parsing import Call, Flag, Words
from egz_cli.waiting import long_work
from egz_lab.explaining.examples import DEFAULTS, EXAMPLES
from oracle.tasks.formats.files import display_name, read_bytes, write_file
from oracle.tasks.layout import Layout, plain_input
from oracle.tasks.settings import Settings, problem_from
from oracle.truth.errors import CutShort, InputError

_WHICH_RUN = "Which run"

WORDS = Words("[FILE]", 0, 1)
FLAGS = (
    Flag(
        "example",
        _WHICH_RUN,
        " ".join(f"{name}: {example.shows}." for name, example in EXAMPLES.items()),
        flags.one_of(list(EXAMPLES)),
        "NAME",
    ),
    Flag("transcript", _WHICH_RUN, "Tell this recorded run instead of solving.", str, "FILE"),
    flags.PROBLEM,
    flags.METHOD._replace(help=f"One of {', '.join(flags.METHODS[:-1])}."),
    flags.CONSTANTS,
    flags.PARTIAL,
    flags.BOUNDS,
    Flag("html", flags.RESULTS, "Write a page that steps through the run.", Path, "FILE"),
    flags.FORCE,
)


def run(call: Call) -> int:
    """Show a run step by step, with pictures and the statement behind each.

    Without a file, it takes the instance from stdin, or else shows an example.
    Above n = 128 it shows the stages and their totals. A faulty transcript is
    shown up to its bad step, and exits with 1.
    """
    from egz_lab.explaining.page import render_page
    from egz_lab.explaining.story import story_of
    from egz_lab.explaining.terminal import render_text

    settings = call.settings()
    html, bounds = settings["html"], settings["bounds"]
    data, name = _transcript_asked_for(call)
    if settings["transcript"] and not bounds:
        _warn_of_what_the_bounds_would_find(data, name)
    with long_work() as stage:
        stage("replaying")
        try:
            story = story_of(data, name, partial=settings["partial"], bounds=bounds)
        except CutShort as error:
            advice = " (--partial shows it as far as it goes)" if b"\n" in data.strip() else ""
            raise InputError(f"{error}{advice}") from None
    if html:
        write_file(html, render_page(story.stages), overwrite=settings["force"])
        if story.bad:
            say(f"bad step at {story.bad}")
        say(f"wrote {sum(len(stage.frames) for stage in story.stages)} steps to {html}")
    else:
        say(render_text(story.stages))
    return Status.WRONG if story.bad else Status.OK


def _transcript_asked_for(call: Call) -> tuple[bytes, str]:
    """Reads the transcript or makes it, and gives it with its name."""
    file, settings = call.words[0] if call.words else None, call.settings()
    problem, transcript = problem_from(settings), settings["transcript"]
    if problem.name not in DEFAULTS:
        raise InputError(f"the problem {problem.name} has no transcript, and so no steps to show")
    if transcript and file:
        raise InputError("give an instance or --transcript, not both")
    if settings["example"]:
        if file or call.typed.keys() & {"transcript", "problem", "method", "constants"}:
            raise InputError("an example has its own instance, problem, method and constants")
        return EXAMPLES[settings["example"]].transcript(), "the example"
    if file and file in EXAMPLES and not Path(file).exists():
        raise InputError(f"there is no file {file}; for that example, write --example {file}")
    name = display_name(transcript or file or "-")
    return read_bytes(transcript) if transcript else _solved(file, name, settings), name


def _solved(file: str | None, name: str, settings: Settings) -> bytes:
    from egz_lab.methods import CONSTANTS, require_steps
    from oracle.tasks.reading_inputs import parse_instances

    problem, method = problem_from(settings), settings["method"]
    require_steps(method)
    example = DEFAULTS[problem.name]._replace(
        method=method, constants=CONSTANTS[settings["constants"]]
    )
    has_no_input = file is None and (sys.stdin is None or sys.stdin.isatty())
    data = b"" if has_no_input else read_bytes(file or "-")
    with long_work() as stage:
        stage("solving")
        if data or file:
            (instance,) = parse_instances(data, name, problem, Layout(plain_input(problem)))
            example = example._replace(arguments=problem.without_spare(instance).arguments())
        return example.transcript()


def _warn_of_what_the_bounds_would_find(data: bytes, name: str) -> None:
    """The judge always applies the bounds, so a transcript that it saved may break only those."""
    from egz_lab.explaining.story import step_over_the_bounds

    if bad := step_over_the_bounds(data, name):
        complain(f"warning: with --bounds, as in the judge, there is a bad step at {bad}")
