"""`oracle.judge` and `oracle.assert_correct`."""

import time
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from oracle.cases.plan import phases_of
from oracle.judging.options import Options
from oracle.judging.report import Report
from oracle.tasks.layout import Dialect

if TYPE_CHECKING:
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
    from oracle.judging.report.assembling import report_of
    from oracle.judging.search.loop import run_search

    started, settings = time.monotonic(), Options(**options)
    runnable = _solver_for(solver, settings)
    search = run_search(runnable, settings, phases_of(settings.domain, settings.seed))
    return report_of(search, started)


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
    from oracle.judging.search.guessing import detect
    from oracle.judging.trials import Trials, despite_the_fork
    from oracle.running.limits import Limits

    def probe() -> tuple[Dialect, ...]:
        trials = Trials(runnable, Limits(settings.time_limit, settings.memory_limit))
        with trials.worker:
            return detect(trials, settings.domain, settings.stated_dialect()).dialects

    settings = replace(Options(**options), no_sanitize=True)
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
    found.require_domain(*domain.value_range(domain.largest_n))
    return found
