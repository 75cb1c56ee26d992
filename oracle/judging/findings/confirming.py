"""Shrinks any failure but a time-out, and then runs the result again by itself.

What a finding shows always comes from a run of its saved input alone, in a new process.
"""

import time

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.hard import hard_cases
from oracle.inputs.input import Input
from oracle.judging.findings.drafts import Draft
from oracle.judging.findings.explaining import remarks_on, sanitizers_on
from oracle.judging.findings.shrinking_inputs import shrink_input
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.reruns import CONFIRMING, Policy, rerun
from oracle.judging.runs.runner import Runner
from oracle.running.workers.faults import FROM_A_SANITIZER, IN_A_STEP, TIME_LIMIT


def failure_without_a_time_out(runner: Runner, given: Input) -> Failure | None:
    """Runs an input. A time-out does not count, as it may be under the short limit."""
    found = runner.failure_on(given)
    return found if found and found.fault.kind != TIME_LIMIT else None


def in_the_fewest_cases(runner: Runner, failure: Failure) -> Failure:
    """Tries cases alone, from the blamed one outwards, since a missing answer shifts the others."""
    count, most = len(failure.input.instances), tuning.CASES_ONE_BY_ONE
    blamed = count - 1 if failure.blamed is None else failure.blamed
    near = range(max(0, blamed - most), min(count, blamed + most))
    alone = [(k, k + 1) for k in sorted(near, key=lambda k: abs(k - blamed))[:most]]
    up_to_the_blamed = 0, blamed + 1
    for start, stop in dict.fromkeys([*alone, up_to_the_blamed]):
        if stop - start < count:
            found = failure_without_a_time_out(runner, failure.input.part(start, stop))
            if found:
                return found
    return failure


class Confirmation:
    """Works on a draft in place, so that Ctrl-C loses nothing that has been found."""

    def __init__(self, runner: Runner, domain: Domain, draft: Draft) -> None:
        self.runner, self.domain, self.draft = runner, domain, draft
        self.trail = [draft.failure]
        """The failures that shrinking has come by, the simplest last."""
        self.other_failures: list[Failure] = []
        """Those with another signature that it has met."""

    def run(self, seconds: float) -> None:
        draft, runner = self.draft, self.runner
        deadline = time.perf_counter() + seconds + tuning.SECONDS_TO_CONFIRM
        _, draft.cut_short = shrink_input(self.domain, draft.failure.input, self._fails, seconds)
        draft.failure = in_the_fewest_cases(runner, draft.failure)
        if draft.failure.input.sanitized:
            # The optimised build is the one whose output a user sees, so its failure comes first.
            plain = draft.failure.input._replace(sanitized=False)
            draft.failure = failure_without_a_time_out(runner, plain) or draft.failure
        fails_later = self._rerun(draft.failure)
        if seconds and not fails_later and (steadier := self._one_that_fails_again()):
            self._rerun(steadier)
        draft.sanitizers_say = sanitizers_on(runner, draft.failure)
        if draft.failure.fault.kind in FROM_A_SANITIZER:
            draft.failure = self._with_the_optimised_output(draft.failure)
        if not draft.is_flaky:
            draft.needs_state = self._last_case_passes_alone(draft.failure)
        has_answers = runner.conditions.reads_answers
        if seconds and has_answers and not draft.is_flaky and time.perf_counter() < deadline:
            draft.remarks = remarks_on(runner, self.domain, draft.failure)

    def _fails(self, given: Input) -> bool:
        found = failure_without_a_time_out(self.runner, given)
        if found is None:
            return False
        if found.fault.signature != self.trail[0].fault.signature:
            self.other_failures.append(found)
            return False
        # On a tiny input, a mistake from the paper may look like any other.
        if self.trail[-1].erratum and not found.erratum:
            return False
        self.trail.append(found)
        self.draft.failure = found
        self.draft.sizes.add(found.n)
        return True

    def _rerun(self, failure: Failure) -> bool:
        """Puts the reruns of a failure into the draft. Returns whether it failed later too."""
        # A port may hang after its bad step, and there is no need to wait for that.
        is_in_a_step = failure.fault.kind in IN_A_STEP
        limits = self.runner.limits_for(failure.input) if is_in_a_step else None
        reruns = rerun(self.runner, failure.input, CONFIRMING, limits)
        # One time-out is no finding.
        again = [x for x in reruns.failures if x.fault.kind != TIME_LIMIT]
        self.draft.reruns, self.draft.failure = reruns, again[-1] if again else failure
        return reruns.fails_later

    def _one_that_fails_again(self) -> Failure | None:
        """Finds a steadier input, if the shrunk one fails only for a rare seed of the clock.

        A replay of that would pass. So this tries some inputs that shrinking came by, and some hard
        ones that are a little larger, and takes the simplest that fails in most seconds.
        """
        trail, last = self.trail, self.trail[-1]
        earlier = {max(0, len(trail) - 2**k) for k in range(1, tuning.STEPS_BACK)}
        inputs = [trail[k].input for k in earlier]
        for n in {self.domain.next_size(n) for n in (last.n + 1, last.n + 3, 2 * last.n + 5)}:
            if n and n <= tuning.SMALL_N:
                inputs += [make(n) for make in hard_cases(self.domain)]
        seen: list[list[Failure]] = [[] for _ in inputs]
        for _ in Policy(at_once=0, later_seconds=tuning.SECONDS_TO_STEP_BACK).turns():
            for given, failures in zip(inputs, seen, strict=True):
                once = rerun(self.runner, given, Policy(), self.runner.limits_for(given))
                failures += [x for x in once.failures if x.fault.signature == last.fault.signature]
        steady = [failures[-1] for failures in seen if len(failures) > 1]
        any_at_all = [failures[-1] for failures in seen if failures]
        return min(steady or any_at_all, key=lambda failure: failure.size, default=None)

    def _with_the_optimised_output(self, failure: Failure) -> Failure:
        runner, given = self.runner, failure.input._replace(sanitized=False)
        layout, seconds = runner.conditions.layouts[0], runner.limits_for(given).seconds
        results = runner.probe(given, layout, seconds)
        assert results.reply is not None
        stopped = results.failure
        output = stopped.fault.output if stopped else runner.solver.show(results.reply)
        return failure._replace(fault=failure.fault._replace(output=output))

    def _last_case_passes_alone(self, failure: Failure) -> bool:
        last = len(failure.input.before)
        if last == 0 or failure.blamed not in (None, last):
            return False
        return self.runner.run(failure.input.part(last, last + 1)).failure is None
