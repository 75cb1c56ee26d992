"""egz judge"""

import time
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from egz_cli import flags, naming
from egz_cli.display import Status, emit, progress_bar, say
from egz_cli.task_file import values_of
from egz_cli.task_flags import EVERYTHING, takes_a_task
from egz_cli.verdict import VerdictExit
from oracle.truth.errors import InputError


@takes_a_task(*EVERYTHING)
def judge(
    solver: Annotated[
        list[str], Argument(metavar="FILE | FILE:FUNCTION | -- COMMAND...", show_default=False)
    ],
    task: dict[str, Any],
    time_limit: flags.TimeLimit = 5,
    memory_limit: Annotated[float, Option(help="Megabytes for one input.")] = 2048,
    budget: Annotated[float, Option(help="Seconds of search. 0 runs only --cases.")] = 30,
    max_cases: Annotated[int | None, Option(help="End the search after this many cases.")] = None,
    shrink_budget: Annotated[float, Option(help="Seconds to shrink one failure, at most.")] = 10,
    fail_fast: Annotated[bool, Option("--fail-fast", help="End at the first finding.")] = False,
    strict: Annotated[
        bool,
        Option(
            "--strict/--no-strict",
            help="Exit 1 if part of the task is left untried.",
            show_default=False,
        ),
    ] = False,
    seed: flags.Seed = 0,
    jobs: flags.Jobs = 1,
    files: flags.Files = None,
    build: flags.Build = None,
    rebuild: flags.Rebuild = False,
    no_sanitize: flags.NoSanitize = False,
    cases: Annotated[
        Path | None, Option(metavar="DIR", help="First run this file, or this folder's .in files.")
    ] = None,
    repeat: Annotated[int, Option(help="Run each of --cases this many times.")] = 1,
    repeat_for: Annotated[
        float, Option(help="Go on repeating each of --cases for this many seconds.")
    ] = 0,
    out: Annotated[Path, Option(metavar="DIR", help="Save failing inputs here.")] = Path(
        "egz-findings"
    ),
    junit: Annotated[Path | None, Option(metavar="FILE", help="Write a JUnit report.")] = None,
    force: flags.Force = False,
    as_json: flags.AsJson = False,
    verbose: Annotated[
        bool, Option("--verbose", "-v", help="Show how much was tried in each range of n.")
    ] = False,
) -> None:
    """Find and shrink the inputs on which a solver fails.

    \b
    egz judge solver.cpp --task timus-1032
    egz judge solver.cpp --max-n 5e5 --max-value 1e9
    egz judge solver.py:solve
    egz judge -- ./solver

    A program reads a case from stdin, and prints its choice. A function takes it as arguments, and
    returns its choice. The task comes from the flags, then from --task or else egz.toml. What they
    leave unsaid of its layout is guessed. The solver runs with your rights: this is no sandbox.
    """
    import oracle
    from oracle.judging.report.junit import error_report, names_in
    from oracle.tasks.formats.files import write_file
    from oracle.tasks.formats.json_text import json_bytes

    if junit:
        # If we are killed, this is what stays, and not the verdict of an earlier run.
        names = names_in(junit)
        solver_and_problem = names or (" ".join(solver), str(task["problem"]))
        unfinished = error_report(*solver_and_problem, "did not finish")
        write_file(junit, unfinished, overwrite=force or names is not None)
    source = naming.solver_argument(solver, is_built=build is not None)
    started, shown = time.monotonic(), list[oracle.Finding]()

    def show_at_once(finding: oracle.Finding) -> None:
        shown.append(finding)
        if not _say_unless_the_reader_has_left(f"{finding}\n"):
            raise KeyboardInterrupt

    with progress_bar() as show:

        def progress(done: int, found: int, activity: str) -> None:
            share = (time.monotonic() - started) / (budget or 1)
            show(share, f"{done} cases, {found} found: {activity}")

        report = oracle.judge(
            source,
            **task,
            build=build,
            rebuild=rebuild,
            no_sanitize=no_sanitize,
            time_limit=time_limit,
            memory_limit=memory_limit,
            budget=budget,
            max_cases=max_cases,
            shrink_budget=shrink_budget,
            fail_fast=fail_fast,
            strict=strict,
            repeat=repeat,
            repeat_for=repeat_for,
            seed=seed,
            jobs=jobs,
            files=files,
            cases=cases,
            out=out,
            progress=progress,
            on_finding=None if as_json else show_at_once,
        )
    if junit:
        write_file(junit, report.as_junit(), overwrite=True)
    if as_json:
        emit(json_bytes(report.as_dict()))
    else:
        text = report.as_text(verbose=verbose, shown=shown)
        (_say_unless_the_reader_has_left if shown else say)(text)
    if report.interrupted and not report.findings:
        raise VerdictExit(Status.INTERRUPTED)
    if not report.passed:
        is_unread = not report.understood and not report.findings
        raise VerdictExit(Status.BAD_INPUT if is_unread else Status.WRONG)


def _say_unless_the_reader_has_left(text: str) -> bool:
    """`head` may leave once it has seen a finding, and the status is still that of a failure."""
    try:
        say(text)
    except InputError as error:
        if str(error):
            raise
        return False
    return True


def record_error(arguments: list[str], message: str) -> None:
    """Puts an error into the JUnit report, if the arguments name one of ours.

    It takes them as they were typed, because the error may be that they cannot be parsed.
    """
    from oracle.judging.report.junit import error_report, names_in
    from oracle.tasks.formats.files import write_file

    for path in map(Path, values_of("--junit", arguments)):
        if names := names_in(path):
            with suppress(InputError):
                write_file(path, error_report(*names, message), overwrite=True)
