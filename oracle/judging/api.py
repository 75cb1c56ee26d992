"""`oracle.judge` and `oracle.assert_correct`."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oracle.answers import from_indices
from oracle.cases.coverage import coverage_of, untried
from oracle.cases.plan import plan_for
from oracle.errors import InputError, plural
from oracle.formats.files import write_by_content
from oracle.formats.instances import format_instance
from oracle.judging.options import Options
from oracle.judging.replays import replay_command
from oracle.judging.report import Finding, Report

if TYPE_CHECKING:
    from oracle.judging.failures import FailureGroup
    from oracle.judging.search import Search


def judge(solver: Any, **options: Any) -> Report:
    """Searches for inputs on which a solver fails, and shrinks them.

    `solver` is a function (n, values), a string "FILE.py:FUNCTION", or a command as a list. With
    `problem="subset-sum"` a function takes (p, values, target). The options are the flags of
    `egz judge` with underscores, such as `max_n`, `max_value`, `answer`, `budget` and `seed`.
    Failing inputs are saved only if `out` names a folder.

    The solver runs in a child process, with your rights: this is no sandbox. Ctrl-C returns a
    report with `interrupted` set.
    """
    # Imported late, so that `from oracle import judge` works where no solver can be run.
    from oracle.judging.search import run_search
    from oracle.solvers.naming import solver_from

    started, settings = time.monotonic(), Options(**options)
    runnable = solver_from(solver, settings.domain.problem, settings.files)
    search = run_search(runnable, settings, plan_for(settings.domain, settings.seed))
    return _report(search, started)


def assert_correct(solver: Any, **options: Any) -> None:
    """Raises AssertionError, with the smallest failing input, unless `judge` passes the solver."""
    __tracebackhide__ = True
    report = judge(solver, **{"fail_fast": True, **options})
    if report.interrupted:
        raise KeyboardInterrupt
    if not report.passed:
        raise AssertionError(f"\n{report}")


def answer_format(solver: Any, **options: Any) -> str:
    """The format that the judge would hold a solver to, or "indices" if it fails in all of them."""
    report = judge(solver, **options, max_cases=1, shrink_budget=0, fail_fast=True)
    if report.interrupted:
        raise KeyboardInterrupt
    return report.answer or "indices"


def _report(search: "Search", started: float) -> Report:
    options, domain, tally = search.options, search.domain, search.tally
    formats = search.runner.formats
    answer = formats[0] if len(formats) == 1 else None
    notes = []
    if stray := sum(group.count for group in search.groups.values() if not group.confirmed):
        notes.append(f"{plural(stray, 'time-out')} could not be confirmed, and did not count")
    if search.abandoned:
        notes.append(f"{plural(search.abandoned, 'slow case')} not waited for, after the time-out")
    findings = [_finding(group, search, answer, notes) for group in search.findings()]
    gaps = untried(tally, domain) if options.budget else []
    ended_by = "the budget" if search.unrun else "--max-cases"
    if options.budget and not search.affordable.admits(domain.previous_size(domain.max_n) or 1):
        notes.append("there is not enough free memory to build the largest cases")
    return Report(
        solver=search.runner.solver.name,
        problem=options.problem,
        answer=answer,
        answer_detected=options.answer is None and answer is not None,
        seed=options.seed,
        cases=tally.cases,
        seconds=round(time.monotonic() - started, 3),
        findings=findings,
        interrupted=search.interrupted,
        coverage=coverage_of(tally, domain) if options.budget else None,
        notes=notes,
        complete=bool(options.budget) and not gaps,
        largest_n=tally.largest_n,
        value_range=tally.value_range,
        residues_only=domain.max_value is None and not tally.unreduced,
        untried=gaps,
        ended_by=ended_by,
        strict=options.strict,
    )


def _finding(
    group: "FailureGroup", search: "Search", answer: str | None, notes: list[str]
) -> Finding:
    options, (case, fault) = search.options, group.example
    instance, path = case.instance, None
    if options.out is not None:
        try:
            stem, data = f"{fault.kind}-n{instance.n}", format_instance(instance)
            path = str(write_by_content(Path(options.out), stem, ".in", data))
        except InputError as error:
            notes.append(str(error))
    return Finding(
        kind=fault.kind,
        cause=fault.cause,
        message=fault.message,
        output=fault.output,
        stderr=fault.stderr,
        **instance._asdict(),
        family=group.family,
        right_answer=from_indices(
            instance.values, options.domain.problem.right_answer(instance), answer or "values"
        ),
        flaky=group.flaky,
        failures=group.count,
        hints=group.notes(search.runner.tried) if options.shrink_budget else [],
        path=path,
        replay=replay_command(
            instance, path, options, answer, search.runner.solver.words, group.repeats()
        ),
    )
