"""egz judge"""

import time
from contextlib import suppress
from pathlib import Path

from egz_cli import flags
from egz_cli.display import Status, emit, progress_bar, say
from egz_cli.flags import RESULTS, SAVED_INPUTS, TRIED
from egz_cli.parsing import Call, Flag, Words, values_of
from oracle.judging.api import judge_for
from oracle.judging.report import Finding, Report
from oracle.judging.report.junit import error_report, names_in
from oracle.judging.report.verdict import Caller
from oracle.tasks import bounds
from oracle.tasks.formats.files import write_file
from oracle.tasks.formats.json_text import json_bytes
from oracle.truth.errors import InputError
from oracle.truth.replay.states import PIECES

WORDS = Words("FILE | FILE:FUNCTION | -- COMMAND...", 1, None)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    flags.FILES,
    *flags.ALL_LIMITS,
    flags.TIME_LIMIT,
    flags.MEMORY_LIMIT,
    Flag(
        "bound", flags.LIMITS, f"Count its work, and hold it to one of {bounds.NAMES}.", str, "TEXT"
    ),
    flags.TRANSCRIPTS,
    Flag(
        "piece",
        flags.STEPS,
        f"Give it a state, and check the steps of one stage: {', '.join(PIECES)}.",
        flags.one_of(PIECES),
        "NAME",
    ),
    flags.CONSTANTS._replace(
        group=flags.STEPS,
        help="For the piece growth. paper: k is 1000. small: k is 2 to 8, and p is small too.",
        default=None,
    ),
    *flags.BUILD,
    Flag("budget", TRIED, "How long to search. 0 runs only --cases.", float, "SECONDS", 30),
    Flag("max_cases", TRIED, "End the search after this many cases.", int, "INTEGER"),
    Flag("shrink_budget", TRIED, "How long to shrink one failure, at most.", float, "SECONDS", 10),
    Flag("fail_fast", TRIED, "End at the first finding."),
    flags.SEED,
    flags.JOBS,
    Flag("cases", SAVED_INPUTS, "First run this file, or this folder's .in files.", Path, "DIR"),
    Flag("repeat", SAVED_INPUTS, "Run each of those this many times.", int, "INTEGER", 1),
    Flag("repeat_for", SAVED_INPUTS, "Go on repeating each for this long.", float, "SECONDS", 0),
    Flag("out", RESULTS, "Save failing inputs here.", Path, "DIR", Path("egz-findings")),
    Flag(
        "strict",
        RESULTS,
        "Read a stated output as a contest's checker does, and fail if anything is left untried.",
        opposite="--no-strict",
    ),
    Flag("junit", RESULTS, "Write a JUnit report.", Path, "FILE"),
    flags.AS_JSON,
    Flag(
        "verbose",
        RESULTS,
        "Show how much was tried in each range of n.",
        typed_as=("-v", "--verbose"),
    ),
    flags.FORCE,
)


def run(call: Call) -> int:
    """Find and shrink the inputs on which a solver fails.

    egz judge solver.cpp --task timus-1032
    egz judge solver.cpp --max-n 5e5 --max-value 1e9
    egz judge solver.py:solve
    egz judge -- ./solver
    egz judge port.cpp --transcripts
    egz judge port.cpp --bound "n log log n"

    A program reads a case from stdin, and prints its choice. A function takes it
    as arguments, and returns its choice. The task comes from the flags, then from
    --task or else egz.toml. What they leave unsaid of its layout is guessed. The
    solver runs with your rights: this is no sandbox.
    """
    settings, shown = call.settings(), list[Finding]()
    if junit := settings["junit"]:
        # If we are killed, this is what stays, and not the verdict of an earlier run.
        names = names_in(junit)
        solver, problem = names or (" ".join(call.words), settings["problem"])
        unfinished = error_report(solver, problem, "did not finish")
        write_file(junit, unfinished, overwrite=settings["force"] or names is not None)
    report = _judge(call, shown)
    if junit:
        write_file(junit, report.as_junit(), overwrite=True)
    if settings["as_json"]:
        emit(json_bytes(report.as_dict()))
    else:
        text = report.as_text(verbose=bool(settings["verbose"]), shown=shown)
        (_say_unless_the_reader_has_left if shown else say)(text)
    if report.passed:
        return Status.OK
    if report.findings:
        return Status.WRONG
    if report.interrupted:
        return Status.INTERRUPTED
    return Status.WRONG if report.understood else Status.BAD_INPUT


def _judge(call: Call, shown: list[Finding]) -> Report:
    """Runs the judge with a progress bar. Findings are printed at once, and put into `shown`."""
    from egz_cli.naming import solver_argument

    settings, started = call.settings(), time.perf_counter()
    solver = solver_argument(call.words, is_built=settings["build"] is not None)
    keywords = call.keywords("junit", "as_json", "verbose", "force")

    def show_at_once(finding: Finding) -> None:
        shown.append(finding)
        if not _say_unless_the_reader_has_left(f"{finding}\n"):
            raise KeyboardInterrupt

    if not settings["as_json"]:
        keywords["on_finding"] = show_at_once
    with progress_bar() as show:

        def progress(done: int, found: int, activity: str) -> None:
            share = (time.perf_counter() - started) / (settings["budget"] or 1)
            show(share, f"{done} cases, {found} found: {activity}")

        return judge_for(Caller.COMMAND, solver, keywords | {"progress": progress})


def _say_unless_the_reader_has_left(text: str) -> bool:
    """Returns False if the reader has left, as `head` may once it has seen a finding."""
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

    for path in map(Path, values_of("--junit", arguments)):
        if names := names_in(path):
            with suppress(InputError):
                write_file(path, error_report(*names, message), overwrite=True)
