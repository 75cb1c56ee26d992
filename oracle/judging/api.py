"""`oracle.judge` and `oracle.assert_correct`."""

import os
import shlex
import time
from dataclasses import fields
from pathlib import Path
from typing import Any

from oracle.answers import from_indices
from oracle.cases.plan import plan_for
from oracle.errors import InputError, plural
from oracle.formats.files import write_by_content
from oracle.formats.instances import format_instance
from oracle.instance import Instance
from oracle.judging.investigation import Lead
from oracle.judging.options import Options
from oracle.judging.report import Finding, Report
from oracle.witness import right_answer


def judge(solver: Any, **options: Any) -> Report:
    """Searches for inputs on which a solver fails, and shrinks them.

    `solver` is a function (n, values), a string "FILE.py:FUNCTION", or a command as a list. With
    `problem="subset-sum"` a function takes (p, values, target). The options are the flags of
    `egz judge` with underscores, such as `max_n`, `max_value`, `answer`, `budget` and `seed`.
    Failing inputs are saved only if `out` names a folder.

    The solver runs in a child process, with your rights: this is no sandbox. Ctrl-C returns a
    report with `interrupted` set.
    """
    if not hasattr(os, "fork"):
        raise InputError("the judge needs Linux or macOS; on Windows, run it under WSL")
    from oracle.judging.session import Session
    from oracle.solvers.naming import solver_from

    started, settings = time.monotonic(), Options(**options)
    runnable = solver_from(solver, settings.problem, settings.files)
    plan = plan_for(settings.domain, settings.seed)
    session = Session(runnable, settings, plan)
    session.run()

    formats = session.investigator.formats
    answer = formats[0] if len(formats) == 1 else None
    notes = []
    if stray := sum(lead.failures for lead in session.leads.values() if not lead.confirmed):
        notes.append(f"{plural(stray, 'time-out')} could not be confirmed, and did not count")
    if session.abandoned:
        notes.append(f"{plural(session.abandoned, 'slow case')} not waited for, after the time-out")
    findings = [
        _finding(lead, session.cases, settings, answer, runnable.words, notes)
        for lead in session.findings()
    ]
    return Report(
        solver=runnable.name,
        problem=settings.problem,
        answer=answer,
        answer_detected=settings.answer is None and answer is not None,
        seed=settings.seed,
        cases=session.cases,
        seconds=round(time.monotonic() - started, 3),
        findings=findings,
        interrupted=session.interrupted,
        coverage=plan.coverage(session.searched()) if settings.budget else None,
        notes=notes,
    )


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


def _finding(
    lead: Lead,
    cases: int,
    options: Options,
    answer: str | None,
    words: list[str] | None,
    notes: list[str],
) -> Finding:
    instance, fault = lead.best.case.instance, lead.best.fault
    path = None
    if options.out is not None:
        try:
            stem, data = f"{fault.kind}-n{instance.n}", format_instance(instance)
            path = str(write_by_content(Path(options.out), stem, ".in", data))
        except InputError as error:
            notes.append(str(error))
    return Finding(
        **fault._asdict(),
        **instance._asdict(),
        family=lead.family,
        right_answer=from_indices(instance.values, right_answer(instance), answer or "values"),
        flaky=lead.flaky,
        failures=lead.failures,
        hints=lead.hints(options.domain, cases) if options.shrink_budget and options.budget else [],
        path=path,
        replay=_replay(instance, path, options, answer, words),
    )


def _replay(
    instance: Instance,
    path: str | None,
    options: Options,
    answer: str | None,
    words: list[str] | None,
) -> str:
    """A shell command if there can be one, and a line of Python otherwise."""
    defaults = {field.name: field.default for field in fields(Options)} | {"out": "egz-findings"}
    settings: dict[str, Any] = {"budget": 0, "shrink_budget": 0, "answer": answer}
    for name in ("problem", "time_limit", "memory_limit", "files", "out"):
        if str(value := getattr(options, name)) != str(defaults[name]) and value != defaults[name]:
            settings[name] = os.fspath(value) if isinstance(value, os.PathLike) else value
    settings = {name: value for name, value in settings.items() if value is not None}
    if path is None or words is None:
        small = len(instance.values) <= 100
        cases = repr(path) if path else repr([instance.arguments()]) if small else "[(n, values)]"
        keywords = ", ".join(f"{name}={value!r}" for name, value in settings.items())
        return f"oracle.judge(solver, cases={cases}, {keywords})"
    flags = ["--cases", path]
    for name, value in settings.items():
        flags += ["--" + name.replace("_", "-"), *(value if name == "files" else [str(value)])]
    return shlex.join(["egz", "judge", *flags, *words])
