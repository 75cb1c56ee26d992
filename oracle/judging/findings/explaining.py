"""Further runs that say why an input fails: under the sanitizers, and with other values."""

from collections.abc import Iterator

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.judging.guessing.probes import probes_for
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner
from oracle.running.workers.faults import (
    FROM_A_SANITIZER,
    IN_A_STEP,
    OVER_A_LIMIT,
    WRONG_ANSWER,
    Fault,
)
from oracle.truth.errors import brief


def sanitizers_on(runner: Runner, failure: Failure) -> Fault | None:
    """Returns what the second build says of the same input."""
    if failure.fault.kind in FROM_A_SANITIZER:
        return failure.fault
    if not runner.solver.has_sanitized_build:
        return None
    limits = runner.limits
    if failure.fault.kind in (*OVER_A_LIMIT, *IN_A_STEP):
        limits = limits.at_most(tuning.SLOW_SECONDS)
    found = runner.run(failure.input._replace(sanitized=True), limits).failure
    return found.fault if found else None


def remarks_on(runner: Runner, domain: Domain, failure: Failure) -> list[str]:
    """Says if the solver only has another format of answer, or only fails to reduce its values.

    One small case can be right by luck, so either must hold on some probes too.
    """
    probes = [x for x in probes_for(domain)[: tuning.SIZES_OF_PROBES] if x.n <= tuning.CHEAP_N]
    if failure.fault.kind == WRONG_ANSWER and (answer := _other_format(runner, domain, probes)):
        return [f"its answers would be right with --answer {answer}"]
    remarks = list(_remarks_on_values(runner, domain, failure.input))
    return remarks if remarks and not any(map(runner.failure_on, probes)) else []


def _other_format(runner: Runner, domain: Domain, probes: list[Input]) -> str | None:
    (layout, *others), forgives = runner.conditions.layouts, runner.conditions.forgives
    if others or not probes:
        return None
    fitting = list(domain.problem.formats)
    for probe in probes:
        reply = runner.probe(probe, layout, runner.short_limits().seconds).reply
        if reply is None or reply.fault:
            return None
        verdicts = {
            answer: runner.solver.verdict(
                reply, probe.instances, layout.with_answer(answer), forgives
            )
            for answer in fitting
        }
        fitting = [answer for answer in fitting if verdicts[answer].wrong is None]
    return fitting[0] if fitting and layout.answer not in fitting else None


def _remarks_on_values(runner: Runner, domain: Domain, given: Input) -> Iterator[str]:
    n, values, _ = given.instance
    residues = domain.represent(n, values)
    for towards_residues, extreme in ((max, min(values)), (min, max(values))):
        reduced = list(map(towards_residues, values, residues))
        changed = given._replace(instance=given.instance._replace(values=reduced))
        if extreme not in reduced and runner.failure_on(changed) is None:
            yield f"it passes once values like {brief(extreme)} are reduced modulo n"
