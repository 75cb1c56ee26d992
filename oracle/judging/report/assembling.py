"""From a finished search to its report, with each failing input saved."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from oracle.answers import from_indices
from oracle.cases.coverage import coverage_of, untried
from oracle.errors import InputError, plural
from oracle.formats.files import write_by_content
from oracle.judging.findings.groups import FailureGroup
from oracle.judging.report import Finding, Report
from oracle.judging.report.replays import replay_command
from oracle.judging.search.loop import Search
from oracle.large import right_answer


def report_of(search: Search, started: float) -> Report:
    options, domain, tally = search.options, search.domain, search.tally
    dialect, *others = search.trials.dialects
    answer = options.answer if others or not search.detection else dialect.answer
    notes = list(_notes(search))
    findings = [_finding(group, search, answer, notes) for group in search.findings.confirmed()]
    gaps = untried(tally, domain) if options.budget else []
    return Report(
        solver=search.trials.solver.name,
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
        ended_by="--max-cases" if search.schedule.is_used_up else "the budget",
        slowest=_slowest(search),
        strict=options.strict,
        batch=dialect.batch,
        prefix=dialect.prefix,
        counted=dialect.counted,
    )


def _slowest(search: Search) -> dict[str, Any] | None:
    seconds, n, family = search.tally.slowest
    share = round(seconds / search.options.time_limit, 4)
    return {"family": family, "n": n, "seconds": round(seconds, 4), "share": share} if n else None


def _notes(search: Search) -> Iterator[str]:
    domain, solver, groups = search.domain, search.trials.solver, search.findings.groups.values()
    if search.detection and search.findings.confirmed():
        yield from search.detection.notes
    yield from solver.notes
    if solver.has_sanitized_build:
        yield f"{plural(search.tally.sanitized, 'case')} also ran under the sanitizers"
    if isinstance(domain.sizes, tuple) and domain.sizes[-1] > domain.max_n:
        yield f"the sizes above --max-n {domain.max_n} were left out"
    if stray := sum(group.count for group in groups if not group.confirmed):
        yield f"{plural(stray, 'time-out')} could not be confirmed, and did not count"
    if search.abandoned:
        yield f"{plural(search.abandoned, 'slow case')} not waited for, after the time-out"
    if search.options.budget and not search.allowance.has_memory_for(domain.largest_n):
        yield "there is not enough free memory to build the largest cases"


def _finding(group: FailureGroup, search: Search, answer: str | None, notes: list[str]) -> Finding:
    options, (case, fault) = search.options, group.example
    case, path, dialect = case.in_lists(), None, search.trials.dialects[0]
    instance = case.instance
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
            instance.values, right_answer(options.domain.problem, instance), answer or "values"
        ),
        flaky=group.flaky,
        failures=group.count,
        hints=group.notes(search.trials.tried) if options.shrink_budget else [],
        path=path,
        replay=replay_command(
            case,
            path,
            options,
            _settled(search, answer),
            search.trials.solver.words,
            group.repeats(),
        ),
    )


def _settled(search: Search, answer: str | None) -> dict[str, Any]:
    """The dialect, as far as a replay should not have to work it out again from a faulty solver."""
    dialect = search.trials.dialects[0]
    stated = {} if search.trials.solver.in_process else search.options.stated_dialect()
    return {"answer": answer, **stated, **dialect.settings()}
