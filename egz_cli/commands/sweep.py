"""egz sweep"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from egz_cli import flags, naming
from egz_cli.display import Status, complain, progress_bar, say, table
from egz_cli.task_flags import LAYOUT, ONE_CASE, REQUIRED, takes_a_task
from oracle.truth.errors import InputError, brief

if TYPE_CHECKING:
    from egz_lab.sweeps.sweeping import Sweep


@takes_a_task(*LAYOUT, *ONE_CASE, max_n=REQUIRED)
def sweep(
    solver: Annotated[
        str | None,
        Argument(metavar="[FILE | FILE:FUNCTION]", help="Your solver, in place of ours."),
    ] = None,
    method: flags.Methods = None,
    checks: flags.Checks = flags.CheckLevel.STEP,
    *,
    task: dict[str, Any],
    time_limit: flags.TimeLimit = 5,
    files: flags.Files = None,
    build: flags.Build = None,
    rebuild: flags.Rebuild = False,
    jobs: Annotated[int | None, Option(help="Local processes.  [default: one a core]")] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run the shards on this Dask scheduler.")
    ] = None,
    out: Annotated[
        Path, Option(metavar="DIR", help="Keep finished shards here, and resume from them.")
    ] = Path("egz-sweep"),
    state: Annotated[Path | None, Option(hidden=True, help="Another name for --out.")] = None,
) -> None:
    """Try every input up to some small n.

    Inputs that differ only in their order, or by multiples of n, count as one. Kill it at any time:
    the same command resumes.
    """
    import os

    from egz_lab.sweeps.cluster import run_on_cluster
    from egz_lab.sweeps.jobs import run_locally
    from egz_lab.sweeps.state import State
    from egz_lab.sweeps.sweeping import MAX_N, Sweep
    from oracle.judging.options import Options, require_amount, require_jobs
    from oracle.running.solvers.naming import names_a_function
    from oracle.running.solvers.sources import is_source_spec
    from oracle.running.workers.limits import Limits
    from oracle.tasks.task import domain_from

    out = state or out
    require_amount("time-limit", time_limit)
    require_jobs(jobs := (os.cpu_count() or 1) if jobs is None else jobs)
    if scheduler:
        flags.require_extra("cluster", "--scheduler")
    if not 1 <= task["min_n"] <= task["max_n"] <= MAX_N:
        raise InputError(f"a sweep needs 1 <= min-n <= max-n <= {MAX_N}")
    if solver and not (build or names_a_function(solver) or is_source_spec(solver)):
        raise InputError(f"expected a source file or FILE:FUNCTION, found {brief(solver)}")
    domain = domain_from(task)
    # The probes for the layout need room, even if the sweep itself is tiny.
    roomy = task | {"max_n": max(domain.max_n, 5), "time_limit": time_limit}
    subjects, about_the_task = naming.subjects(
        solver, method, checks, roomy | {"files": files, "build": build, "rebuild": rebuild}
    )
    if domain.max_count:
        about_the_task.append(
            ("note", "a sweep tries no spare values; the judge and the fuzzer do")
        )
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
    _report(run, out, about_the_task)


def _report(run: "Sweep", out: Path, labelled: list[tuple[str, str]]) -> None:
    from oracle.judging.showing import summary

    if run.failure:
        name, title = _show_failure(run, out)
        say(summary(labelled, "FAILED", name, title))
        raise Exit(Status.WRONG)
    head = ["n", "formula", *(subject.name for subject in run.subjects)]
    rows = [[n, run.expected(n), *(run.counted[s, n] for s in run.subjects)] for n in run.sizes]
    say(table([head, *([f"{number:,}" for number in row] for row in rows)], right_from=0))
    if any(len(set(row[1:])) > 1 for row in rows):
        raise RuntimeError("the counts differ from the formula")
    notes = {
        f"{run.resumed} shards were done before": run.resumed,
        f"the code has changed since {run.stale} of them ran; a new --out redoes them": run.stale,
        f"{run.unlisted} of them are from release 0.1.0, so only changes to files that `import` "
        "statements name were looked for; a new --out redoes them": run.unlisted,
    }
    labelled += [("note", note) for note, count in notes.items() if count]
    outcome = f"{run.counted.total():,} instances, as many as the formula gives"
    say(summary(labelled, "PASSED", "", outcome))


def _show_failure(run: "Sweep", out: Path) -> tuple[str, str]:
    """As the judge does, from a run of the saved input alone. Returns who failed, and how."""
    from oracle.judging.findings.alone import run_alone
    from oracle.judging.showing import first_lines, rows
    from oracle.judging.trials import Trials, despite_the_fork
    from oracle.tasks.formats.files import write_by_content

    assert run.failure is not None
    subject, failure = run.failure
    data = subject.layouts[0].write_input(failure.case.instances)
    path = write_by_content(out, f"{failure.fault.kind}-n{failure.case.n}", ".in", data)
    trials = Trials(subject.solver(run.problem), run.limits, subject.layouts)
    with trials.worker:
        alone = despite_the_fork(trials.solver, partial(run_alone, trials, failure))
    fault = alone.failure.fault
    title = f"{fault.kind.replace('-', ' ')} at n = {failure.case.n}"
    details = {
        "input": data.decode(),
        "output": first_lines(fault.output, 12) or "(nothing)",
        "why": fault.message,
        "flaky": alone.flakiness(),
        "saved": str(path),
    }
    say(f"{title}\n{rows(details.items(), indent='  ')}\n")
    return subject.name, title
