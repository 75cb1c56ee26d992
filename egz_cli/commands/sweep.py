"""egz sweep"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from egz_cli import flags, naming
from egz_cli.display import Status, complain, progress_bar, say, table
from oracle.errors import InputError

if TYPE_CHECKING:
    from egz_lab.sweeps.sweeping import Sweep


def sweep(
    max_n: Annotated[int, flags.limit("The largest n, or p for Lemma 2.", show_default=False)],
    solver: Annotated[
        str | None, Argument(metavar="[FILE.py:FUNCTION]", help="Your solver, in place of ours.")
    ] = None,
    method: flags.Methods = None,
    checks: flags.Checks = flags.CheckLevel.STEP,
    answer: flags.SolversAnswer = None,
    problem: flags.Problem = flags.ProblemName.EGZ,
    min_n: flags.MinN = 1,
    sizes: flags.Sizes = None,
    primes_only: flags.PrimesOnly = False,
    min_value: flags.MinValue = None,
    max_value: flags.MaxValue = None,
    time_limit: flags.TimeLimit = 5,
    jobs: Annotated[int | None, Option(help="Local processes.  [default: one a core]")] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run the shards on this Dask scheduler.")
    ] = None,
    out: Annotated[
        Path, Option(metavar="DIR", help="Keep finished shards here, and resume from them.")
    ] = Path("egz-sweep"),
    state: Annotated[Path | None, Option(hidden=True, help="Another name for --out.")] = None,
) -> None:
    """Check every multiset of residues up to some n. Kill it any time: it resumes."""
    import os

    from egz_lab.sweeps.cluster import run_on_cluster
    from egz_lab.sweeps.jobs import run_locally
    from egz_lab.sweeps.state import State
    from egz_lab.sweeps.sweeping import MAX_N, Sweep
    from oracle.cases.domain import Domain
    from oracle.judging.options import Options, require_amount, require_jobs
    from oracle.running.limits import Limits
    from oracle.solvers.loading import split_spec

    out = state or out
    require_amount("time-limit", time_limit)
    require_jobs(jobs := (os.cpu_count() or 1) if jobs is None else jobs)
    if scheduler:
        flags.require_extra("cluster", "--scheduler")
    if not 1 <= min_n <= max_n <= MAX_N:
        raise InputError(f"a sweep needs 1 <= min-n <= max-n <= {MAX_N}")
    if solver:
        split_spec(solver)
    domain = Domain(
        problem.problem, min_n, max_n, primes_only, min_value, max_value, sizes or "all"
    )
    # The probes for the format need room, even if the sweep itself is tiny.
    roomy = {**domain.as_options(), "max_n": max(max_n, 5)}
    subjects = naming.subjects(solver, method, checks, answer, **roomy, time_limit=time_limit)
    run = Sweep(subjects, domain, Limits(time_limit, Options.memory_limit), State(out))
    execute = (
        partial(run_on_cluster, address=scheduler, tell=complain)
        if scheduler
        else partial(run_locally, processes=jobs)
    )
    try:
        with progress_bar() as show:
            run.run(execute, lambda share: show(share, f"{run.counted.total():,} instances"))
    except KeyboardInterrupt:
        if not run.failure:
            say(f"INTERRUPTED after {run.counted.total():,} instances; the same command resumes")
            raise Exit(Status.INTERRUPTED) from None
    _report(run, out)


def _report(run: "Sweep", out: Path) -> None:
    from oracle.formats.files import write_by_content
    from oracle.formats.instances import format_instance

    if run.failure:
        subject, (case, fault) = run.failure
        data = format_instance(case.instance)
        path = write_by_content(out, f"{fault.kind}-n{case.instance.n}", ".in", data)
        say(f"{data.decode()}{fault.kind.replace('-', ' ')}: {fault.message}")
        say(f"FAILED {subject.name} at n = {case.instance.n}; the input is saved as {path}")
        raise Exit(Status.WRONG)
    head = ["n", "formula", *(subject.name for subject in run.subjects)]
    rows = [[n, run.expected(n), *(run.counted[s, n] for s in run.subjects)] for n in run.sizes]
    say(table([head, *([f"{number:,}" for number in row] for row in rows)], right_from=0))
    if any(len(set(row[1:])) > 1 for row in rows):
        raise RuntimeError("the counts differ from the formula")
    resumed = f"; {run.resumed} shards were done before" if run.resumed else ""
    say(f"PASSED: {run.counted.total():,} instances, as many as the formula gives{resumed}")
    if run.stale:
        say(f"note: the code has changed since {run.stale} of them ran; a new --out redoes them")
    if run.unlisted:
        say(
            f"note: {run.unlisted} of them are from release 0.1.0, so only changes to files that "
            "`import` statements name were looked for; a new --out redoes them"
        )
