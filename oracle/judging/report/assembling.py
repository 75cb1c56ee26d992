"""From a finished search to its report."""

import time
from collections.abc import Iterator
from typing import Any

from oracle.inputs.coverage import coverage_of, untried
from oracle.judging.report.describing import Describer
from oracle.judging.report.task_lines import how_to_state_it, origin_of_the_task
from oracle.judging.report.verdict import SANITIZERS, Report
from oracle.judging.search.loop import Search
from oracle.tasks.templates import input_template, output_template
from oracle.truth.errors import plural

_SHOWN_TIME_OUTS = 4
_NEAR_THE_LIMIT = 0.5


def report_of(search: Search, describer: Describer, started: float) -> Report:
    options, domain, tally = search.options, search.domain, search.tally
    guess, layout, answer = search.guess, search.guess.layouts[0], search.guess.answer
    is_settled = answer is not None and not guess.layouts[1:]
    findings = [describer.of_group(search, group) for group in search.findings.confirmed()]
    gaps = untried(tally, domain, several=search.takes_several) if options.budget else []
    gaps += [SANITIZERS] * bool(tally.unchecked and not tally.sanitized)
    warnings = [*_warnings(search), *dict.fromkeys(describer.errors)]
    return Report(
        solver=search.trials.solver.name,
        problem=domain.problem.name,
        answer=answer,
        answer_detected="answer" in guess.parts and answer is not None,
        seed=options.seed,
        cases=tally.cases,
        seconds=round(time.monotonic() - started, 3),
        findings=findings,
        interrupted=search.interrupted,
        coverage=coverage_of(tally, domain) if options.budget else None,
        notes=[*_notes(search), *warnings],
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
        about_the_task=origin_of_the_task(options, guess),
        how_to_state_it=how_to_state_it(options, guess, search.trials.solver),
        built=search.trials.solver.how_built,
        warnings=warnings,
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


def _warnings(search: Search) -> Iterator[str]:
    """What makes a pass worth less than the user may think."""
    tally, stray, limit = search.tally, search.findings.unrepeated, search.options.time_limit
    if tally.unchecked:
        cases = plural(tally.unchecked, "case")
        seen = f"could not finish {cases}" if tally.sanitized else "could not run"
        yield f"the build with sanitizers {seen}: {tally.why_unchecked}"
    elif search.trials.solver.has_sanitized_build and not tally.sanitized:
        yield from ["no case ran under the sanitizers"] * bool(
            tally.cases and not search.findings.groups
        )
    if tally.stray_line and "output" in search.options.stated.stated:
        yield (
            f"it printed {tally.stray_line}, which has text that is not in the task's output. "
            "We skip such text, but a contest's checker may reject it"
        )
    if stray:
        cases = ", ".join(f"{x.case.family} at n = {x.case.n}" for x in stray[:_SHOWN_TIME_OUTS])
        more = ", ..." * (len(stray) > _SHOWN_TIME_OUTS)
        yield f"{plural(len(stray), 'time-out')} did not repeat, and did not count: {cases}{more}"
    elif not search.findings.groups and tally.slowest.seconds > _NEAR_THE_LIMIT * limit:
        yield (
            "a near thing: the slowest case took over half of the time limit, so a slower "
            "machine or a case that was not tried may break it"
        )


def _notes(search: Search) -> Iterator[str]:
    domain, solver, tally = search.domain, search.trials.solver, search.tally
    yield from _notes_on_what_was_tried(search)
    yield from solver.notes
    if tally.sanitized:
        yield f"{plural(tally.sanitized, 'case')} also ran under the sanitizers"
    if isinstance(domain.sizes, tuple) and domain.sizes[-1] > domain.max_n:
        yield f"the sizes above --max-n {domain.max_n} were left out"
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
    if not search.options.budget:
        return
    if search.takes_several:
        limits = "; for more, see --max-cases-per-input and --max-total-n" * (not domain.most_cases)
        yield f"the longest input had {plural(search.tally.longest_input, 'case')}{limits}"
    if given.can_hold_spare_values and domain.problem.allows_spare and not domain.max_count:
        yield "no case had more values than the theorem needs; for more, see --max-count"
