"""The failures of one run: which are one, and how much time each gets for shrinking."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from oracle.judging.assessing import Failure
from oracle.judging.clock import Clock
from oracle.judging.findings.alone import in_the_fewest_cases, sanitizers_report
from oracle.judging.findings.examples import shrink_and_confirm
from oracle.judging.findings.groups import Example, FailureGroup, size_of
from oracle.judging.findings.time_outs import TimeOutSearch
from oracle.judging.options import Options
from oracle.judging.trials import Trials
from oracle.running.workers.faults import TIME_LIMIT

_LATE_SHRINK_SECONDS = 1.5
_STOPPING_SECONDS = 1


@dataclass
class Findings:
    trials: Trials
    options: Options
    clock: Clock
    seconds_per_value: float
    """What our own work on a large case takes."""
    tell: Callable[[str], None]
    announce: Callable[[Example], None]
    """Hears of each example once it is final, and of a simpler one that replaces it."""
    groups: list[FailureGroup] = field(default_factory=list)
    unrepeated: list[Failure] = field(default_factory=list)
    """A time-out is not reported until there have been two."""
    wants_one: bool = False
    """Not even what is met on the way to the first finding is looked into."""

    def confirmed(self) -> list[FailureGroup]:
        return sorted(self.groups, key=lambda group: group.example.failure.case.n)

    def are_enough(self) -> bool:
        return (self.options.fail_fast or self.wants_one) and bool(self.groups)

    def group_of(self, failure: Failure) -> FailureGroup | None:
        return next((x for x in self.groups if failure.fault.signature in x.signatures), None)

    def has_a_time_out(self) -> bool:
        return any(kind == TIME_LIMIT for group in self.groups for kind, _ in group.signatures)

    def counts_as_known(self, failure: Failure) -> bool:
        """It is then added to its group. Not so if it is smaller than that group's example."""
        return _joins(self.group_of(failure), failure)

    def look_into(self, failures: list[Failure]) -> bool:
        """Whether they, or any met on the way, belong to a finding."""
        waiting, has_found = self.trials.to_look_into, False
        waiting.extend(failures)
        while waiting and not (self.wants_one and self.groups):
            has_found |= self._take(waiting.popleft())
        return has_found

    def _take(self, failure: Failure) -> bool:
        if self.counts_as_known(failure):
            return True
        self.tell(f"shrinking a failure ({failure.fault.kind})")
        if failure.fault.kind != TIME_LIMIT:
            failure = in_the_fewest_cases(self.trials, failure)
        if self.counts_as_known(failure) or _joins(self._group_at_its_line(failure), failure):
            return True
        started, seconds = time.monotonic(), self._time_to_shrink(failure)
        is_first_time_out = failure.fault.kind == TIME_LIMIT and not self.has_a_time_out()
        group = FailureGroup(example := Example(failure, failure.case.family))
        group.add(failure)
        if failure.fault.kind != TIME_LIMIT:
            self.groups.append(group)
            try:
                shrink_and_confirm(self.trials, self.options.domain, group, seconds)
            except KeyboardInterrupt:
                self._merged(group)
                raise
        elif not self._traces_time_out(group, seconds):
            return not is_first_time_out
        self.clock.spent_shrinking(time.monotonic() - started)
        self.clock.deadline -= self._time_to_report(example.failure)
        if is_first_time_out:
            # The first time-out is the one case by which a run may pass its budget, and the last
            # case, under a short limit, has to fit into that too.
            self.clock.deadline += max(0, self.options.time_limit - _STOPPING_SECONDS)
        if (merged := self._merged(group)).example is example:
            if merged is not group:
                example.remarks.append("this input replaces a larger one for the same fault")
            self.announce(example)
        return True

    def _group_at_its_line(self, failure: Failure) -> FailureGroup | None:
        places = {x.example.report.place: x for x in self.groups if x.example.report}
        report = sanitizers_report(self.trials, failure) if places else None
        return places.get(report.place) if report and report.place else None

    def _traces_time_out(self, group: FailureGroup, seconds: float) -> bool:
        """Whether there was a second. Ctrl-C must not lose that."""
        failure = group.example.failure
        search = TimeOutSearch(self.trials, self.options.domain, group.example)
        try:
            search.run(seconds, has_had_one=bool(self.unrepeated) and not self.has_a_time_out())
        finally:
            if group.example.alone:
                self.groups.append(group)
                group.count += len(self.unrepeated)
                self.unrepeated.clear()
            elif known := self.group_of(failure):
                known.add(failure)
            else:
                self.unrepeated.append(failure)
        return group.example.alone is not None

    def _merged(self, new: FailureGroup) -> FailureGroup:
        new.signatures.add(new.example.failure.fault.signature)
        new.signatures.update([new.example.report.signature] if new.example.report else [])
        first, *others = (group for group in self.groups if group is new or group.is_one_with(new))
        for other in others:
            first.take_in(other)
            self.groups.remove(other)
        return first

    def _time_to_shrink(self, failure: Failure) -> float:
        seconds = self.clock.available_for_shrinking()
        # The climb to a time-out is a search of its own, and may take more than shrinking does.
        if failure.fault.kind != TIME_LIMIT:
            seconds = min(seconds, self.options.shrink_budget)
        if self.are_enough():
            seconds = min(seconds, _LATE_SHRINK_SECONDS)
        return max(seconds - self._time_to_report(failure), seconds / 2)

    def _time_to_report(self, failure: Failure) -> float:
        """For a large example, the right answer beside it and its file take seconds."""
        return 3 * len(failure.case.instance.values) * self.seconds_per_value


def _joins(group: FailureGroup | None, failure: Failure) -> bool:
    if group is None or size_of(failure) < size_of(group.example.failure):
        return False
    group.add(failure)
    return True
