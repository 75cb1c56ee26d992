"""`oracle.judge` and `oracle.assert_correct`."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oracle.answers import from_indices
from oracle.cases.coverage import coverage_of, untried
from oracle.cases.plan import plan_for
from oracle.errors import InputError, plural
from oracle.formats.dialect import Dialect
from oracle.formats.files import write_by_content
from oracle.judging.options import Options
from oracle.judging.report import Finding, Report

if TYPE_CHECKING:
    from oracle.judging.failures import FailureGroup
    from oracle.judging.search import Search
    from oracle.solvers.base import Solver


def judge(solver: Any, **options: Any) -> Report:
    """Searches for inputs on which a solver fails, and shrinks them.

    `solver` is a function, a string such as "solver.cpp" or "solver.py:solve", or a command as a
    list. With `problem="subset-sum"` a function takes a target too. The options are the flags of
    `egz judge` with underscores, such as `max_n`, `max_value`, `answer`, `budget` and `seed`.
    Failing inputs are saved only if `out` names a folder.

    The solver runs in a child process, with your rights: this is no sandbox. Ctrl-C returns a
    report with `interrupted` set.
    """
    # Imported late, so that `from oracle import judge` works where no solver can be run.
    from oracle.judging.search import run_search

    started, settings = time.monotonic(), Options(**options)
    runnable = _solver_for(solver, settings)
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


def dialect_of(solver: Any, **options: Any) -> Dialect:
    """The one that the judge would hold a solver to, with indices if no format fits."""
    from oracle.judging.detection import detect
    from oracle.judging.runner import Runner, despite_the_fork
    from oracle.running.limits import Limits

    def probe() -> tuple[Dialect, ...]:
        runner = Runner(runnable, Limits(settings.time_limit, settings.memory_limit))
        with runner.worker:
            return detect(runner, settings.domain, settings.stated_dialect()).dialects

    settings = Options(**options, no_sanitize=True)
    runnable = _solver_for(solver, settings)
    first, *others = despite_the_fork(runnable, probe)
    return first._replace(answer="indices") if others else first


def _solver_for(solver: Any, options: Options) -> "Solver":
    from oracle.solvers.naming import solver_from

    domain, sanitize = options.domain, not options.no_sanitize
    found = solver_from(
        solver,
        domain.problem,
        options.files,
        options.memory_limit,
        sanitize=sanitize,
        build=options.build,
    )
    found.require_domain(*domain.value_range(domain.previous_size(domain.max_n) or 1))
    return found


def _report(search: "Search", started: float) -> Report:
    options, domain, tally, solver = (
        search.options,
        search.domain,
        search.tally,
        search.runner.solver,
    )
    dialect, *others = search.runner.dialects
    answer = options.answer if others or not search.detection else dialect.answer
    notes = [
        *(search.detection.notes if search.detection and search.findings.confirmed() else ()),
        *solver.notes,
    ]
    if solver.has_sanitized_build:
        notes.append(f"{plural(tally.sanitized, 'case')} also ran under the sanitizers")
    if isinstance(domain.sizes, tuple) and domain.sizes[-1] > domain.max_n:
        notes.append(f"the sizes above --max-n {domain.max_n} were left out")
    if stray := sum(
        group.count for group in search.findings.groups.values() if not group.confirmed
    ):
        notes.append(f"{plural(stray, 'time-out')} could not be confirmed, and did not count")
    if search.abandoned:
        notes.append(f"{plural(search.abandoned, 'slow case')} not waited for, after the time-out")
    findings = [_finding(group, search, answer, notes) for group in search.findings.confirmed()]
    gaps = untried(tally, domain) if options.budget else []
    ended_by = "the budget" if search.unrun else "--max-cases"
    if options.budget and not search.affordable.admits(domain.previous_size(domain.max_n) or 1):
        notes.append("there is not enough free memory to build the largest cases")
    return Report(
        solver=solver.name,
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
        batch=dialect.batch,
        prefix=dialect.prefix,
        counted=dialect.counted,
    )


def _finding(
    group: "FailureGroup", search: "Search", answer: str | None, notes: list[str]
) -> Finding:
    from oracle.judging.replays import replay_command

    options, (case, fault) = search.options, group.example
    instance, path, dialect = case.instance, None, search.runner.dialects[0]
    if options.out is not None:
        try:
            stem, data = f"{fault.kind}-n{instance.n}", dialect.write_input(case.instances)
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
        before=[earlier._asdict() for earlier in case.before],
        family=group.family,
        right_answer=from_indices(
            instance.values, options.domain.problem.right_answer(instance), answer or "values"
        ),
        flaky=group.flaky,
        failures=group.count,
        hints=group.notes(search.runner.tried) if options.shrink_budget else [],
        path=path,
        replay=replay_command(
            case,
            path,
            options,
            _settled(search, answer),
            search.runner.solver.words,
            group.repeats(),
        ),
    )


def _settled(search: "Search", answer: str | None) -> dict[str, Any]:
    """The dialect, as far as a replay should not have to work it out again from a faulty solver."""
    dialect = search.runner.dialects[0]
    stated = {} if search.runner.solver.in_process else search.options.stated_dialect()
    return {"answer": answer, **stated, **dialect.settings()}
