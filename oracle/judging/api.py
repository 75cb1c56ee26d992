"""`oracle.judge` and `oracle.assert_correct`."""

import time
import warnings
from typing import TYPE_CHECKING, Any, NamedTuple

from oracle.inputs.plan import phases_of
from oracle.judging.options import Options, options_from
from oracle.judging.report.verdict import SANITIZERS, Report
from oracle.judging.showing import fitted
from oracle.tasks.layout import Layout
from oracle.truth.errors import NotUnderstood

if TYPE_CHECKING:
    from oracle.judging.findings.groups import Example
    from oracle.judging.search.loop import Search
    from oracle.running.solvers.base import Solver


class Understanding(NamedTuple):
    layouts: tuple[Layout, ...]
    """Several if the answer's format is unknown."""
    rows: list[tuple[str, str]]
    """For a report: which task that is, and what single cases leave untried."""


def judge(solver: Any, **options: Any) -> Report:
    """Searches for inputs on which a solver fails, and shrinks them.

    `solver` is a function, a string such as "solver.cpp" or "solver.py:solve", or a command as a
    list. With `problem="subset-sum"` a function takes a target too. The options are the flags of
    `egz judge` with underscores, such as `task`, `max_n`, `max_value`, `budget` and `seed`.
    Failing inputs are saved only if `out` names a folder.

    The solver runs in a child process, with your rights: this is no sandbox. Ctrl-C returns a
    report with `interrupted` set.
    """
    # Imported late, so that `from oracle import judge` works where no solver can be run.
    from oracle.judging.report.assembling import report_of
    from oracle.judging.report.describing import Describer
    from oracle.judging.search.loop import run_search

    started, (runnable, settings) = time.monotonic(), _solver_and_options(solver, options)
    describer = Describer()

    def announce(search: "Search", example: "Example") -> None:
        if settings.on_finding:
            settings.on_finding(describer.of_example(search, example))

    search = run_search(runnable, settings, phases_of(settings.domain, settings.seed), announce)
    return report_of(search, describer, started)


def assert_correct(solver: Any, **options: Any) -> None:
    """Raises AssertionError, with the smallest failing input, unless `judge` passes the solver."""
    __tracebackhide__ = True
    report = judge(solver, **{"fail_fast": True, **options})
    if report.interrupted:
        raise KeyboardInterrupt
    if not report.passed:
        raise (AssertionError if report.understood else NotUnderstood)(f"\n{report}")
    if SANITIZERS in report.untried:
        warnings.warn(f"{report.solver}: {report.warnings[0]}", stacklevel=2)


def understanding_of(solver: Any, **options: Any) -> Understanding:
    """How the judge would talk to a solver. Raises NotUnderstood if it would find no way."""
    from oracle.judging.report.task_lines import how_to_state_it, origin_of_the_task
    from oracle.judging.search.guessing import Guess, guess_layout
    from oracle.judging.trials import Trials, despite_the_fork
    from oracle.running.workers.limits import Limits

    def probe() -> Guess:
        trials = Trials(runnable, Limits(settings.time_limit, settings.memory_limit))
        with trials.worker:
            return guess_layout(trials, settings.stated)

    runnable, settings = _solver_and_options(solver, options | {"no_sanitize": True, "budget": 1})
    guess = despite_the_fork(runnable, probe)
    if guess.misunderstanding and not guess.is_bound:
        raise NotUnderstood(fitted(guess.misunderstanding))
    notes = list(guess.notes)
    if guess.layouts[1:]:
        notes.append("the answer's format could not be told, so any was accepted; see --answer")
    if guess.layouts[0].batch != "none":
        notes.append("each input held one case; `egz judge` tries several")
    rows = [
        ("task", origin_of_the_task(settings, guess)),
        ("built", runnable.how_built),
        *(("note", note) for note in notes),
        ("next", how_to_state_it(settings, guess, runnable)),
    ]
    return Understanding(guess.layouts, rows)


def _solver_and_options(solver: Any, keywords: dict[str, Any]) -> tuple["Solver", Options]:
    from oracle.running.solvers.naming import names_a_function, solver_from

    options = options_from(keywords, for_a_function=names_a_function(solver))
    domain = options.domain
    found = solver_from(
        solver,
        domain.problem,
        options.files,
        options.memory_limit,
        sanitize=not options.no_sanitize,
        build=options.build,
        spare=bool(domain.max_count),
        rebuild=options.rebuild,
    )
    found.require_domain(*domain.value_range(domain.largest_n))
    return found, options
