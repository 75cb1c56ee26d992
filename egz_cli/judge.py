"""egz judge"""

import time
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from egz_cli import flags
from egz_cli.display import Status, emit, progress_bar, say


def judge(
    solver: Annotated[
        list[str], Argument(metavar="FILE.py:FUNCTION | -- COMMAND...", show_default=False)
    ],
    answer: flags.SolversAnswer = None,
    problem: flags.Problem = flags.ProblemName.EGZ,
    min_n: flags.MinN = 1,
    max_n: flags.MaxN = 100_000,
    primes_only: flags.PrimesOnly = False,
    min_value: flags.MinValue = None,
    max_value: flags.MaxValue = None,
    time_limit: flags.TimeLimit = 5,
    memory_limit: Annotated[float, Option(help="Megabytes for one case.")] = 2048,
    budget: Annotated[float, Option(help="Seconds of search. 0 runs only --cases.")] = 30,
    max_cases: Annotated[int | None, Option(help="End the search after this many cases.")] = None,
    shrink_budget: Annotated[float, Option(help="Seconds to shrink one failure, at most.")] = 10,
    fail_fast: Annotated[bool, Option("--fail-fast", help="End at the first finding.")] = False,
    seed: flags.Seed = 0,
    jobs: flags.Jobs = 1,
    files: Annotated[
        tuple[str, str] | None,
        Option(metavar="IN OUT", help="The solver uses these files, not stdin and stdout."),
    ] = None,
    cases: Annotated[
        Path | None, Option(metavar="DIR", help="First run this file, or this folder's .in files.")
    ] = None,
    out: Annotated[Path, Option(metavar="DIR", help="Save failing inputs here.")] = Path(
        "egz-findings"
    ),
    junit: Annotated[Path | None, Option(metavar="FILE", help="Write a JUnit report.")] = None,
    force: flags.Force = False,
    as_json: flags.AsJson = False,
) -> None:
    """Find and shrink the inputs on which a solver fails.

    \b
    egz judge -- ./solver
    egz judge --max-n 5000 --max-value 1000000000 solver.py:solve

    A command reads n and 2n-1 values from stdin, and prints its choice. A function takes
    (n, values) and returns it. The solver runs with your rights: this is no sandbox.
    """
    import oracle
    from oracle.formats.files import require_writable, write_file
    from oracle.formats.json_text import json_bytes
    from oracle.judging.report import is_our_junit

    replace_junit = force or (junit is not None and is_our_junit(junit))
    if junit:
        require_writable(junit, overwrite=replace_junit)
    started = time.monotonic()
    with progress_bar() as show:

        def progress(done: int, found: int, activity: str) -> None:
            share = (time.monotonic() - started) / (budget or 1)
            show(share, f"{done} cases, {found} found: {activity}")

        report = oracle.judge(
            flags.solver_argument(solver),
            answer=answer and answer.value,
            problem=problem.value,
            min_n=min_n,
            max_n=max_n,
            primes_only=primes_only,
            min_value=min_value,
            max_value=max_value,
            time_limit=time_limit,
            memory_limit=memory_limit,
            budget=budget,
            max_cases=max_cases,
            shrink_budget=shrink_budget,
            fail_fast=fail_fast,
            seed=seed,
            jobs=jobs,
            files=files,
            cases=cases,
            out=out,
            progress=progress,
        )
    if as_json:
        emit(json_bytes(report.as_dict()))
    else:
        say(str(report))
    if junit:
        write_file(junit, report.as_junit(), overwrite=replace_junit)
    if not report.passed:
        raise Exit(Status.WRONG if report.findings else Status.INTERRUPTED)
