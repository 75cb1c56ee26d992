"""The judge from end to end, and the parts of it that the sweep, the fuzzer and the bench use."""

import time
from collections.abc import Sequence

from oracle.inputs.catalogue import Phase, phases_of
from oracle.inputs.domain import Domain
from oracle.inputs.ports.domain import PortDomain
from oracle.inputs.ports.phases import phases_for_a_port
from oracle.judging.findings.drafts import Draft
from oracle.judging.report.assembling import report_of
from oracle.judging.report.describing import Describer
from oracle.judging.report.task_lines import how_to_state_it, origin_of_the_task
from oracle.judging.report.verdict import Caller, Report
from oracle.judging.running_time.verdict import RunningTime
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner, despite_the_fork
from oracle.judging.search.loop import run_search
from oracle.judging.showing import fitted
from oracle.judging.subject import Subject
from oracle.truth.errors import NotUnderstood


def judge_subject(
    subject: Subject, caller: Caller = Caller.COMMAND, *, started: float | None = None
) -> Report:
    """Searches for failures, and reports. `started` is when the building began."""
    options, describer = subject.options, Describer()

    def announce(probed: Subject, found: Draft | RunningTime) -> None:
        if options.on_finding:
            options.on_finding(describer.finding_of(probed, found))

    started = started or time.perf_counter()
    phases = _phases(options.domain, options.seed) if options.budget else []
    result = run_search(subject, phases, announce, options.given_inputs())
    return report_of(result, describer, caller, started)


def _phases(domain: Domain, seed: int) -> list[Phase]:
    if isinstance(domain, PortDomain):
        return phases_for_a_port(domain, seed)
    return phases_of(domain, seed)


def report_on(subject: Subject, failures: Sequence[Failure]) -> Report:
    """Makes findings of failures that were met outside a search, by the rules of a search."""
    started, without_a_search = time.perf_counter(), subject.with_options(budget=0, cases=[])
    result = run_search(without_a_search, [], seen_before=failures)
    return report_of(result, Describer(), Caller.COMMAND, started)


def understood(subject: Subject) -> Subject:
    """Probes the solver as the judge would. Raises NotUnderstood if no layout fits it."""

    def probe() -> Subject:
        runner = Runner(subject.solver, subject.conditions)
        with runner.worker:
            return subject.probed_by(runner)

    probed = despite_the_fork(subject.solver, probe)
    if probed.guess.misunderstanding and not probed.guess.is_bound:
        advice = how_to_state_it(probed, Caller.COMMAND)
        if probed.guess.tells_its_steps:
            advice += "\n`egz judge --transcripts` checks its steps all the same."
        raise NotUnderstood(fitted(f"{probed.guess.misunderstanding}\n{advice}"))
    return probed


def rows_about(subject: Subject) -> list[tuple[str, str]]:
    """Says for the report of a sweep or the fuzzer which task it was, and what is left untried."""
    notes = list(subject.guess.notes)
    if len(subject.guess.layouts) > 1:
        notes.append("the answer's format could not be told, so any was accepted; see --answer")
    if subject.takes_several:
        notes.append("each input held one case; `egz judge` tries several")
    return [
        ("task", origin_of_the_task(subject)),
        ("built", subject.solver.how_built),
        *(("note", note) for note in notes),
        ("next", how_to_state_it(subject, Caller.COMMAND)),
    ]
