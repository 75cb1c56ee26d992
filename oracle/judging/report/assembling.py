"""Makes the report of a finished search."""

import time
from collections.abc import Iterator
from typing import Any

from oracle import tuning
from oracle.inputs.coverage import Tally, coverage_of, untried
from oracle.judging.report import running_time
from oracle.judging.report.describing import Describer
from oracle.judging.report.ports import notes_on_sizes, parts_of, warnings_on_stages
from oracle.judging.report.task_lines import how_to_state_it, origin_of_the_task
from oracle.judging.report.verdict import BUDGET, ITS_BOUND, MAX_CASES, SANITIZERS, Caller, Report
from oracle.judging.search.result import SearchResult
from oracle.judging.subject import Subject
from oracle.running.workers.faults import IN_A_STEP
from oracle.system.programs import LONG_BITS
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.templates import input_template, output_template
from oracle.truth.errors import plural

_SHOWN_TIME_OUTS = 4


def report_of(result: SearchResult, describer: Describer, caller: Caller, started: float) -> Report:
    subject, tally = result.subject, result.tally
    options, domain, guess = subject.options, subject.domain, subject.guess
    layout, has_searched = guess.layouts[0], bool(options.budget)
    findings = [describer.final_finding_of(result, draft) for draft in result.drafts]
    gaps = untried(tally, domain, several=subject.takes_several) if has_searched else []
    if tally.unchecked and not tally.sanitized:
        gaps.append(SANITIZERS)
    measured = result.running_time
    if measured and measured.excess:
        findings.append(describer.finding_of(subject, measured))
    if options.bound and (measured.is_thin if measured else not findings):
        gaps.append(ITS_BOUND)
    warnings = [*_warnings(result), *dict.fromkeys(describer.errors)]
    advice, misunderstanding = how_to_state_it(subject, caller), _misunderstanding(result)
    if guess.misunderstanding and misunderstanding and advice:
        misunderstanding += f"\n{advice}"
    shown, never_ran = parts_of(subject, tally)
    has_answers = not options.piece
    return Report(
        solver=subject.solver.name,
        problem=domain.problem.name,
        answer=guess.answer if has_answers else None,
        answer_detected="answer" in guess.parts and guess.answer is not None,
        seed=options.seed,
        cases=tally.cases,
        seconds=round(time.perf_counter() - started, 3),
        findings=findings,
        interrupted=result.interrupted,
        coverage=coverage_of(tally, domain) if has_searched else None,
        notes=[*_notes(result), *warnings],
        complete=has_searched and not gaps,
        largest_n=tally.largest_n or None,
        value_range=tally.value_range,
        residues_only=has_answers and domain.max_value is None and not tally.unreduced,
        untried=gaps,
        ended_by=MAX_CASES if result.has_used_up_its_cases else BUDGET,
        slowest=_slowest(result),
        strict=options.strict,
        batch=layout.batch,
        prefix=layout.output.prefix if guess.is_settled else "",
        counted=layout.output.counted and guess.is_settled,
        input=input_template(layout.input) if has_answers else "",
        output=output_template(layout.output) if has_answers and guess.is_settled else None,
        task=options.task.name if options.task else None,
        guessed=list(guess.parts),
        about_the_task=origin_of_the_task(subject),
        how_to_state_it=advice,
        built=subject.solver.how_built,
        warnings=warnings,
        misunderstanding=misunderstanding,
        longest_input=tally.longest_input,
        piece=options.piece,
        parts_shown=shown,
        never_ran=never_ran,
        running_time=running_time.as_data(measured) if measured else None,
    )


def _misunderstanding(result: SearchResult) -> str:
    subject, guess = result.subject, result.subject.guess
    if result.drafts and guess.tells_its_steps and result.drafts[0].failure.fault.kind in IN_A_STEP:
        return ""  # A bad step explains why its answers fitted no layout.
    if result.drafts or result.interrupted or guess.is_unread:
        return guess.misunderstanding
    has_several_layouts = len(guess.layouts) > 1
    if "answer" not in guess.parts and not (subject.options.budget and has_several_layouts):
        return ""  # It was right in the format that was stated, whatever the probes made of it.
    if has_several_layouts and not guess.misunderstanding:
        # Being right in some format on each case is no pass: it has to be one format for all.
        return f"{subject.solver.name}: no one format fits all its answers; see --output"
    return guess.misunderstanding


def _slowest(result: SearchResult) -> dict[str, Any] | None:
    seconds, n, family = result.tally.slowest
    share = round(seconds / result.subject.limits.seconds, 4)
    return {"family": family, "n": n, "seconds": round(seconds, 4), "share": share} if n else None


def _warnings(result: SearchResult) -> Iterator[str]:
    """Yields what makes a pass worth less than the user may think."""
    subject, tally, unrepeated = result.subject, result.tally, result.unrepeated
    has_passed_some = tally.cases > 0 and not result.has_findings
    has_tried_them = tally.sanitized or tally.unchecked
    if has_passed_some and subject.solver.has_sanitized_build and not has_tried_them:
        yield "no case ran under the sanitizers"
    yield from warnings_on_runs(subject, tally)
    if result.running_time:
        yield from running_time.warnings_on(result.running_time)
    if unrepeated:
        cases = [f"{x.input.family} at n = {x.input.n}" for x in unrepeated]
        if len(cases) > _SHOWN_TIME_OUTS:
            cases[_SHOWN_TIME_OUTS:] = ["..."]
        time_outs = plural(len(unrepeated), "time-out")
        yield f"{time_outs} did not repeat, and did not count: {', '.join(cases)}"
    elif has_passed_some and tally.slowest.seconds > tuning.NEAR_THE_LIMIT * subject.limits.seconds:
        yield (
            "a near thing: the slowest case took over half of the time limit, so a slower "
            "machine or a case that was not tried may break it"
        )


def warnings_on_runs(subject: Subject, tally: Tally) -> Iterator[str]:
    """Yields what a sweep has to warn of as much as the judge."""
    options = subject.options
    yield from warnings_on_stages(subject, tally)
    if tally.unchecked:
        cases = plural(tally.unchecked, "case")
        seen = f"could not finish {cases}" if tally.sanitized else "could not run"
        yield f"the build with sanitizers {seen}: {tally.why_unchecked}"
    if tally.leftover and subject.forgives is Forgives.TEXT:
        yield (
            f"it printed {tally.leftover}, which is not as the task's output is written. "
            "We read past that, but a contest's checker may reject it, and --strict does"
        )
    if (line := subject.solver.line_with_a_long) and options.long_bits != LONG_BITS:
        site = "the task's site" if options.long_bits == 32 else "most sites"
        widths = f"{LONG_BITS} bits here and {options.long_bits} on {site}"
        yield (
            f"{line} has a long, which has {widths}. So it may overflow in one place and not in "
            "the other; long long has 64 in both"
        )
    if subject.has_unknown_limits:
        unknown = "We do not know what the task's site allows this language, so that is no finding"
        if tally.slowest.seconds > options.time_limit:
            took = f"a case took {tally.slowest.seconds:.2g} s"
            yield f"{took}, over the stated limit of {options.time_limit:g} s. {unknown}"
        if (megabytes := tally.peak_memory / 2**20) > options.memory_limit:
            took = f"a case took {megabytes:.0f} MB"
            yield f"{took}, over the stated limit of {options.memory_limit:g} MB. {unknown}"


def _notes(result: SearchResult) -> Iterator[str]:
    subject, tally, domain = result.subject, result.tally, result.subject.domain
    # Only a pass can be taken for more than it is.
    if not result.has_findings and not subject.guess.misunderstanding:
        yield from subject.guess.notes
        if subject.options.budget:
            yield from _notes_on_what_was_tried(subject, tally)
    yield from subject.solver.notes
    if not subject.has_unknown_limits and subject.limits.seconds != subject.options.time_limit:
        yield f"the task gives this language {subject.limits.seconds:g} s"
    if tally.sanitized:
        yield f"{plural(tally.sanitized, 'case')} also ran under the sanitizers"
    if isinstance(domain.sizes, tuple) and domain.sizes[-1] > domain.max_n:
        yield f"the sizes above --max-n {domain.max_n} were left out"
    if result.abandoned:
        yield f"{plural(result.abandoned, 'slow case')} not waited for, after the time-out"
    if subject.options.budget and result.lacks_memory:
        yield "there is not enough free memory to build the largest cases"


def _notes_on_what_was_tried(subject: Subject, tally: Tally) -> Iterator[str]:
    domain, layout = subject.domain, subject.guess.layouts[0].input
    yield from notes_on_sizes(subject)
    if subject.takes_several:
        longest = f"the longest input had {plural(tally.longest_input, 'case')}"
        advice = "; for more, see --max-cases-per-input and --max-total-n"
        yield longest if domain.most_cases else longest + advice
    if layout.can_hold_spare_values and domain.problem.allows_spare and not domain.max_count:
        yield "no case had more values than the theorem needs; for more, see --max-count"
