"""From any failure but a time-out to an example: shrink it, and then run it alone."""

import time

from oracle.inputs.case import Case
from oracle.inputs.domain import Domain
from oracle.inputs.hard import hard_cases
from oracle.judging.assessing import Failure
from oracle.judging.findings.alone import (
    in_the_fewest_cases,
    later_seconds,
    run_alone,
    sanitizers_report,
)
from oracle.judging.findings.groups import FailureGroup, size_of
from oracle.judging.findings.shrinking_inputs import shrink_input
from oracle.judging.trials import Trials
from oracle.running.workers.faults import FROM_A_SANITIZER, TIME_LIMIT
from oracle.truth.errors import brief

_STEPS_BACK, _SECONDS_TO_STEP_BACK, _SMALL_N = 7, 3, 64


def shrink_and_confirm(trials: Trials, domain: Domain, group: FailureGroup, seconds: float) -> None:
    example, deadline = group.example, time.monotonic() + seconds
    trail = [first := example.failure]

    def fails(case: Case) -> bool:
        found = trials.run(case, trials.limits_for(case))
        if found is None or found.fault.kind == TIME_LIMIT:
            return False
        if found.fault.signature != first.fault.signature:
            trials.to_look_into.append(found)
            return False
        example.failure = found
        trail.append(found)
        group.sizes.add(found.n)
        return True

    _, example.cut_short = shrink_input(domain, first.case, fails, 0.9 * seconds)
    failure = in_the_fewest_cases(trials, example.failure)
    example.failure = _in_the_optimised_build(trials, failure)
    alone = run_alone(trials, example.failure)
    may_look = seconds and not alone.fails_later
    if may_look and (steadier := _one_that_fails_again(trials, domain, trail)):
        alone = run_alone(trials, steadier)
    example.alone, example.failure = alone, alone.failure
    example.report = sanitizers_report(trials, example.failure)
    case = example.failure.case
    if example.failure.fault.kind in FROM_A_SANITIZER:
        example.failure = _with_the_optimised_output(trials, example.failure)
    if case.before and not example.is_flaky and example.failure.blamed in (None, len(case.before)):
        last = case.part(len(case.before), len(case.instances))
        example.needs_state = trials.run(last) is None
    if not example.is_flaky and time.monotonic() < deadline + 2 * bool(seconds):
        example.remarks = _remarks_on_values(trials, domain, case)


def _in_the_optimised_build(trials: Trials, failure: Failure) -> Failure:
    """That is the build whose output a user sees, so its failure comes first if it has one."""
    if not failure.case.sanitized:
        return failure
    case = failure.case._replace(sanitized=False)
    found = trials.run(case, trials.limits_for(case))
    return found if found and found.fault.kind != TIME_LIMIT else failure


def _with_the_optimised_output(trials: Trials, failure: Failure) -> Failure:
    case = failure.case._replace(sanitized=False)
    reply = trials.probe(case, trials.layouts[0], trials.limits_for(case).seconds)[1]
    output = reply.fault.output if reply.result is None and reply.fault else ""
    return failure._replace(
        fault=failure.fault._replace(output=output or trials.solver.show(reply))
    )


def _one_that_fails_again(trials: Trials, domain: Domain, trail: list[Failure]) -> Failure | None:
    """Among thousands of small inputs, there is one that a seed gets wrong once in a while.

    A replay of that would pass. So we try some of those that shrinking came by, and some hard ones
    that are a little larger, and take the simplest of those that fail in most seconds.
    """
    last = trail[-1]
    cases = [trail[k].case for k in {max(0, len(trail) - 2**k) for k in range(1, _STEPS_BACK)}]
    sizes = {domain.next_size(n) for n in (last.n + 1, last.n + 3, 2 * last.n + 5)}
    cases += [shape(n) for n in sizes if n and n <= _SMALL_N for shape in hard_cases(domain)]
    failures: list[list[Failure]] = [[] for _ in cases]
    for _ in later_seconds(_SECONDS_TO_STEP_BACK):
        for case, seen in zip(cases, failures, strict=True):
            # A function may keep state, so each run has a new process.
            trials.worker.stop()
            found = trials.run(case, trials.limits_for(case))
            seen += [found] if found and found.fault.signature == last.fault.signature else []
    again = [seen for seen in failures if seen]
    return min(again, key=lambda x: (len(x) < 2, size_of(x[-1])))[-1] if again else None


def _remarks_on_values(trials: Trials, domain: Domain, case: Case) -> list[str]:
    n, values, _ = case.instance
    residues, remarks = domain.represent(n, values), []
    for towards_residues, extreme in ((max, min(values)), (min, max(values))):
        reduced = list(map(towards_residues, values, residues))
        if extreme not in reduced:
            changed = case._replace(instance=case.instance._replace(values=reduced))
            if trials.run(changed, trials.limits_for(case)) is None:
                remarks.append(f"it passes once values like {brief(extreme)} are reduced modulo n")
    return remarks
