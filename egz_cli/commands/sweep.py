"""egz sweep"""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from egz_cli import flags
from egz_cli.display import Status, complain, progress_bar, say, table
from egz_cli.parsing import Call, Flag, Words
from oracle.judging.options import require_jobs
from oracle.judging.showing import summary
from oracle.tasks.task import domain_from
from oracle.truth.errors import InputError, brief

if TYPE_CHECKING:
    from egz_lab.sweeps.entries import Entry
    from egz_lab.sweeps.sweeping import Execute, Sweep

Rows = list[tuple[str, str]]
_ROOM_FOR_PROBES = 5
WORDS = Words("--max-n N [FILE | FILE:FUNCTION]", 0, 1)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    flags.FILES,
    flags.MIN_N,
    flags.MAX_N._replace(default=None),
    flags.SIZES,
    flags.PRIMES_ONLY,
    *flags.VALUES,
    flags.TIME_LIMIT,
    flags.MEMORY_LIMIT,
    flags.TRANSCRIPTS,
    flags.METHODS_TO_RUN,
    flags.CHECKS,
    *flags.BUILD,
    flags.JOBS._replace(help="Local processes. [default: one a core]", default=None),
    Flag("scheduler", flags.TRIED, "Run the shards on this Dask scheduler.", str, "ADDRESS"),
    Flag(
        "out",
        flags.RESULTS,
        "Keep finished shards here, and resume from them.",
        Path,
        "DIR",
        Path("egz-sweep"),
    ),
    Flag("state", "", "It is another name for --out.", Path, "DIR"),
)


def run(call: Call) -> int:
    """Try every input up to some small n, on your solver or on ours.

    Inputs that differ only in their order, or by multiples of n, count as one.
    Kill it at any time: the same command resumes.
    """
    from egz_lab.sweeps.cluster import run_on_cluster
    from egz_lab.sweeps.jobs import run_locally
    from egz_lab.sweeps.state import State
    from egz_lab.sweeps.sweeping import MAX_N, Execute, Sweep

    settings = call.settings()
    out = settings["state"] or settings["out"]
    jobs = (os.cpu_count() or 1) if settings["jobs"] is None else settings["jobs"]
    require_jobs(jobs)
    execute: Execute = partial(run_locally, processes=jobs)
    if settings["scheduler"]:
        flags.require_extra("cluster", "--scheduler")
        execute = partial(run_on_cluster, address=settings["scheduler"], tell=complain)
    if not 1 <= settings["min_n"] <= (settings["max_n"] or 0) <= MAX_N:
        raise InputError(f"a sweep needs --max-n, with 1 <= min-n <= max-n <= {MAX_N}")
    domain = domain_from({**(call.file.settings if call.file else {}), **settings})
    entries, rows = _entries(call, out, max(domain.max_n, _ROOM_FOR_PROBES))
    if domain.max_count:
        rows.append(("note", "a sweep tries no spare values; the judge and the fuzzer do"))
    return _sweep_and_report(Sweep(entries, domain, State(out)), execute, rows)


def _sweep_and_report(sweep: "Sweep", execute: "Execute", rows: Rows) -> int:
    """Runs the sweep. As in the judge, a time-out that does not repeat is only a warning."""
    from oracle.judging.judge import report_on

    failures = []
    while True:
        try:
            with progress_bar() as show:
                sweep.run(execute, lambda share, done: show(share, f"{done:,} instances"))
        except KeyboardInterrupt:
            if not sweep.failure:
                break
        if not sweep.failure:
            return _report_a_pass(sweep, rows)
        entry, failure = sweep.failure
        failures.append((entry, failure))
        report = report_on(entry.subject, [x for whose, x in failures if whose is entry])
        if report.findings:
            finding = report.findings[0]
            say(f"{finding}\n\n{summary(rows, 'FAILED', entry.name, finding.title)}")
            return Status.WRONG
        if report.interrupted:
            break
        rows += [("warning", warning) for warning in report.warnings]
    say(f"INTERRUPTED after {sweep.instances:,} instances; the same command resumes")
    return Status.INTERRUPTED


def _entries(call: Call, out: Path, max_n: int) -> tuple[list["Entry"], Rows]:
    """Enters the user's solver and the methods. The rows say which task they are run for."""
    from egz_cli.naming import methods_to_run
    from egz_lab.subjects import method_subject
    from egz_lab.sweeps.entries import Entry
    from oracle.judging.judge import rows_about, understood
    from oracle.judging.subject import subject_of
    from oracle.running.solvers.naming import names_a_function
    from oracle.running.solvers.sources import is_source_spec

    settings, checks = call.settings(), call.settings()["checks"]
    keywords = call.keywords("method", "checks", "scheduler", "state")
    # The sweep meets small inputs first, so its findings need no shrinking.
    keywords |= {"max_n": max_n, "out": out, "jobs": 1, "budget": 1, "shrink_budget": 0}
    methods = methods_to_run(settings["method"], has_a_solver=bool(call.words))
    entries = [Entry.of_a_method(method_subject(x, checks, keywords), checks) for x in methods]
    if not call.words:
        return entries, [("task", str(call.file or ""))]
    (solver,) = call.words
    if not (settings["build"] or names_a_function(solver) or is_source_spec(solver)):
        raise InputError(f"expected a source file or FILE:FUNCTION, found {brief(solver)}")
    subject = understood(subject_of(solver, keywords))
    return [Entry.of_a_users_solver(subject), *entries], rows_about(subject)


def _report_a_pass(sweep: "Sweep", rows: Rows) -> int:
    counts, entries = sweep.counts(), sweep.entries
    lines = [[n, sweep.expected(n), *(counts[x, n] for x in entries)] for n in sweep.sizes]
    head = ["n", "formula", *(entry.name for entry in entries)]
    say(table([head, *([f"{number:,}" for number in line] for line in lines)], right_from=0))
    if any(len(set(line[1:])) > 1 for line in lines):
        raise RuntimeError("the counts differ from the formula")
    outcome = f"{sweep.instances:,} instances, as many as the formula gives"
    say(summary([*rows, *_notes_on(sweep)], "PASSED", "", outcome))
    return Status.OK


def _notes_on(sweep: "Sweep") -> Iterator[tuple[str, str]]:
    from oracle.judging.report.assembling import warnings_on_runs
    from oracle.judging.report.ports import parts_of
    from oracle.judging.report.verdict import rows_on_parts

    redo = "a new --out redoes them"
    if sweep.resumed:
        yield "note", f"{sweep.resumed} shards were done before"
    if count := sweep.of_other_code:
        yield "note", f"the code has changed since {count} of them ran; {redo}"
    if count := sweep.without_files:
        looked_for = "only changes to files that `import` statements name were looked for"
        yield "note", f"{count} of them are from release 0.1.0, so {looked_for}; {redo}"
    if count := sweep.without_limits:
        yield (
            "note",
            f"{count} of them record no limits, and are taken to have had the default ones",
        )
    for entry, tally in sweep.tallies.items():
        if entry.spec and entry.subject.fingerprint is None:
            yield "note", f"we cannot know all that {entry.name} is built from, so it never resumes"
        yield from (("warning", warning) for warning in warnings_on_runs(entry.subject, tally))
        # A shard that was done before has left no record of its steps.
        if entry.spec and not sweep.resumed:
            yield from rows_on_parts(*parts_of(entry.subject, tally))
