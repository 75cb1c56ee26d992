"""`oracle.judge` and `oracle.assert_correct`.

Their work is imported late, so that `from oracle import judge` works where no solver can be run.
"""

import time
import warnings
from typing import Any

from oracle.judging.report.verdict import ITS_BOUND, SANITIZERS, Caller, Report
from oracle.truth.errors import NotUnderstood


def judge(solver: Any, **options: Any) -> Report:
    """Searches for inputs on which a solver fails, and shrinks them.

    `solver` is a function, a string such as "solver.cpp" or "solver.py:solve", or a command as a
    list. With `problem="subset-sum"` a function takes a target too. The options are the flags of
    `egz judge` with underscores, such as `task`, `max_n`, `max_value`, `budget` and `seed`.
    With `transcripts=True` or a `piece`, each step of a port of the paper is checked too.
    With a `bound` such as "n log log n", its work is counted, and must grow no faster.
    Failing inputs are saved only if `out` names a folder.

    The solver runs in a child process, with your rights: this is no sandbox. Ctrl-C returns a
    report with `interrupted` set.
    """
    return judge_for(Caller.JUDGE, solver, options)


def assert_correct(solver: Any, **options: Any) -> None:
    """Raises AssertionError, with the smallest failing input, unless `judge` passes the solver."""
    __tracebackhide__ = True
    report = judge_for(Caller.ASSERT_CORRECT, solver, {"fail_fast": True, **options})
    if report.interrupted:
        raise KeyboardInterrupt
    if not report.passed:
        raise (AssertionError if report.understood else NotUnderstood)(f"\n{report}")
    if report.running_time and ITS_BOUND in report.untried:
        warnings.warn(f"{report.solver}: {report.running_time['summary']}", stacklevel=2)
    if SANITIZERS in report.untried:
        warnings.warn(f"{report.solver}: {report.warnings[0]}", stacklevel=2)


def judge_for(caller: Caller, solver: Any, keywords: dict[str, Any]) -> Report:
    from oracle.judging.judge import judge_subject
    from oracle.judging.subject import subject_of

    started = time.perf_counter()
    return judge_subject(subject_of(solver, keywords), caller, started=started)
