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
from oracle.judging.report.task_lines import task_lines
from oracle.judging.search.loop import Search
from oracle.large import right_answer
from oracle.tasks.layout import plain_input
from oracle.tasks.settings import beyond_short_forms, long_forms, short_forms
from oracle.tasks.templates import input_template, output_template


def report_of(search: Search, started: float) -> Report:
    options, domain, tally = search.options, search.domain, search.tally
    guess, layout = search.guess, search.guess.layouts[0]
    is_guessed = "answer" in guess.parts
    is_unknown = {x.answer for x in guess.layouts} != {layout.answer} or not guess.outcomes
    answer = None if is_guessed and is_unknown else layout.answer
    is_settled = answer is not None and not guess.layouts[1:]
    notes = list(_notes(search))
    findings = [_finding(group, search, answer, notes) for group in search.findings.confirmed()]
    gaps = untried(tally, domain, several=search.takes_several) if options.budget else []
    return Report(
        solver=search.trials.solver.name,
        problem=domain.problem.name,
        answer=answer,
        answer_detected=is_guessed and answer is not None,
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
        batch=layout.batch,
        prefix=layout.output.prefix if is_settled else "",
        counted=layout.output.counted and is_settled,
        input=input_template(layout.input),
        output=output_template(layout.output) if is_settled else None,
        task=options.task and options.task.name,
        guessed=list(guess.parts),
        about_the_task=task_lines(options, guess, search.trials.solver),
        misunderstanding=_misunderstanding(search),
        longest_input=tally.longest_input,
    )


def _misunderstanding(search: Search) -> str:
    guess = search.guess
    if search.findings.confirmed() or search.interrupted or not guess.allows_findings:
        return guess.misunderstanding
    if "answer" not in guess.parts and not (search.options.budget and guess.layouts[1:]):
        return ""  # It was right in the format that was stated, whatever the probes made of it.
    # Being right in some format on each case is no pass: it has to be one format for all.
    unsure = f"{search.trials.solver.name}: no one format fits all its answers; see --output"
    return guess.misunderstanding or unsure * bool(guess.layouts[1:])


def _slowest(search: Search) -> dict[str, Any] | None:
    seconds, n, family = search.tally.slowest
    share = round(seconds / search.options.time_limit, 4)
    return {"family": family, "n": n, "seconds": round(seconds, 4), "share": share} if n else None


def _notes(search: Search) -> Iterator[str]:
    domain, solver, groups = search.domain, search.trials.solver, search.findings.groups.values()
    yield from _notes_on_what_was_tried(search)
    yield from solver.notes
    if solver.has_sanitized_build and not search.guess.misunderstanding:
        yield f"{plural(search.tally.sanitized, 'case')} also ran under the sanitizers"
    if isinstance(domain.sizes, tuple) and domain.sizes[-1] > domain.max_n:
        yield f"the sizes above --max-n {domain.max_n} were left out"
    if stray := sum(group.count for group in groups if not group.confirmed):
        yield f"{plural(stray, 'time-out')} could not be confirmed, and did not count"
    if search.abandoned:
        yield f"{plural(search.abandoned, 'slow case')} not waited for, after the time-out"
    if search.options.budget and not search.allowance.has_memory_for(domain.largest_n):
        yield "there is not enough free memory to build the largest cases"


def _notes_on_what_was_tried(search: Search) -> Iterator[str]:
    """Only a pass can be taken for more than it is."""
    domain, given = search.domain, search.guess.layouts[0].input
    if search.findings.confirmed() or search.guess.misunderstanding:
        return
    yield from search.guess.notes
    if search.takes_several:
        limits = "; for more, see --max-cases-per-input and --max-total-n" * (not domain.most_cases)
        yield f"the longest input had {plural(search.tally.longest_input, 'case')}{limits}"
    if given.can_hold_spare_values and domain.problem.allows_spare and not domain.max_count:
        yield "no case had more values than the theorem needs; for more, see --max-count"


def _finding(group: FailureGroup, search: Search, answer: str | None, notes: list[str]) -> Finding:
    options, (case, fault) = search.options, group.example
    case, path, layout = case.in_lists(), None, search.guess.layouts[0]
    instance = case.instance
    if options.out is not None:
        try:
            stem, data = f"{fault.kind}-n{instance.n}", layout.write_input(case.instances)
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
    """The layout, as far as a replay should not have to guess it again from a faulty solver."""
    layout, task = search.guess.layouts[0], search.options.stated
    is_plain = layout.input == plain_input(task.domain.problem) and "input" not in task.stated
    forms = long_forms(layout)
    if answer is None or search.guess.layouts[1:] or search.trials.solver.is_function:
        batch = {"batch": layout.batch} if search.takes_several or not is_plain else {}
        given = {} if is_plain else {"input": forms["input"]}
        stated = {} if search.trials.solver.is_function else task.stated
        return {"answer": answer, **stated, **batch, **given}
    if not is_plain or "output" in task.stated or beyond_short_forms(layout, task.domain.problem):
        return forms
    return {"answer": answer, **task.stated, **short_forms(layout)}
