"""egz fuzz"""

import time
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from egz_cli import flags
from egz_cli.display import Status, progress_bar, say, table
from egz_cli.task_flags import LAYOUT, ONE_CASE, takes_a_task
from oracle.truth.errors import InputError, brief, plural

_THIN_BELOW = 2000


@takes_a_task(*LAYOUT, *ONE_CASE, "max_count", max_n=1000)
def fuzz(
    target: Annotated[
        str | None,
        Argument(metavar="[TARGET | FILE | FILE:FUNCTION]", help="Without one, lists our targets."),
    ] = None,
    budget: Annotated[float, Option(help="Seconds of fuzzing.")] = 60,
    jobs: flags.Jobs = 1,
    seed: Annotated[int, Option(help="Seeds the mutations.")] = 0,
    out: Annotated[
        Path, Option(metavar="DIR", help="Keep the corpus here, and go on from it next time.")
    ] = Path("egz-fuzz"),
    replay: Annotated[
        Path | None, Option(metavar="FILE", help="Run one saved input of a built-in target.")
    ] = None,
    *,
    task: dict[str, Any],
    time_limit: flags.TimeLimit = 5,
    files: flags.Files = None,
    build: flags.Build = None,
    rebuild: flags.Rebuild = False,
    no_sanitize: flags.NoSanitize = False,
) -> None:
    """Coverage-guided fuzzing, of our code or of your solver in C, C++ or Python.

    \b
    egz fuzz solver.cpp --max-value 1e9
    egz fuzz library.hpp:solve
    egz fuzz solver.py:solve

    It finds faults that hide behind several exact conditions. State the task as you would
    for `egz judge`.
    """
    from fuzz import campaign
    from fuzz.engine import Settings
    from fuzz.targets import TARGETS, turn_on_bounds_checks
    from oracle.judging.options import require_amount, require_jobs
    from oracle.judging.showing import summary
    from oracle.running.solvers.naming import names_a_function
    from oracle.running.solvers.sources import is_native_spec

    if target is None:
        say(table([(name, listing.summary) for name, listing in TARGETS.items()]))
        return
    if target not in TARGETS and (
        replay or not (names_a_function(target) or is_native_spec(target))
    ):
        others = "" if replay else ", or FILE.c, FILE.cpp, FILE.hpp:FUNCTION or FILE.py:FUNCTION"
        raise InputError(f"no target {brief(target)}; choose from {', '.join(TARGETS)}{others}")
    if target == "fast":
        flags.require_extra("fast", "the target fast")
        turn_on_bounds_checks()
    if replay:
        finding = campaign.replay_input(target, replay)
        say(finding or f"ok: {replay} passes")
        raise Exit(Status.WRONG if finding else Status.OK)
    flags.require_extra("fuzz", "egz fuzz")
    require_amount("budget", budget)
    require_amount("time-limit", time_limit)
    require_jobs(jobs)
    started = time.monotonic()
    with progress_bar() as show:

        def progress(runs: int, features: int) -> None:
            show((time.monotonic() - started) / budget, f"{runs} runs, {features} features")

        settings = Settings(budget, jobs, seed, time_limit, progress)
        if target in TARGETS:
            result, folder, finding, notes = campaign.fuzz_target(target, out, settings)
            notes = (("task", str(task["task"] or "")),)
        else:
            options = task | {
                "time_limit": time_limit,
                "files": files,
                "build": build,
                "rebuild": rebuild,
                "no_sanitize": no_sanitize,
            }
            result, folder, finding, notes = campaign.fuzz_solver(target, options, out, settings)
    verdict = "FAILED" if finding else "INTERRUPTED" if result.interrupted else "PASSED"
    runs, rate = plural(result.runs, "run"), f"{result.runs / result.seconds:.0f} a second"
    if verdict == "PASSED" and result.runs < _THIN_BELOW:
        advice = "Raise --budget, or lower --max-n to where the solver is quick."
        notes += (("warning", f"a thin search: {runs} hardly get past the first inputs. {advice}"),)
    corpus_size = sum(1 for _ in (folder / "corpus").iterdir())
    covered = [
        (
            "covered",
            f"{runs} in {result.seconds:.0f} s, {rate}, which reached {result.features} features",
        ),
        ("corpus", f"{plural(corpus_size, 'input')} in {folder}"),
        (
            "next",
            "Mend it. The same command tries that input first."
            if finding
            else "The same command goes on from here.",
        ),
    ]
    if finding:
        say(finding + "\n")
    say(
        summary(
            [*covered, *notes], verdict, target, f"{'a' if finding else 'no'} failure in {runs}"
        )
    )
    if finding or result.interrupted:
        raise Exit(Status.WRONG if finding else Status.INTERRUPTED)
