"""The failures of one run, by kind, and how much time each gets for shrinking."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from oracle.judging.assessing import Failure
from oracle.judging.clock import Clock
from oracle.judging.findings.groups import FailureGroup, failure_alone, shrink_and_confirm
from oracle.judging.findings.time_outs import TimeOutSearch
from oracle.judging.options import Options
from oracle.judging.trials import Trials
from oracle.running.faults import TIME_LIMIT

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
    groups: dict[tuple[str, str], FailureGroup] = field(default_factory=dict)
    wants_one: bool = False
    """Not even what is met on the way to the first finding is looked into."""

    def confirmed(self) -> list[FailureGroup]:
        groups = [group for group in self.groups.values() if group.confirmed]
        return sorted(groups, key=lambda group: group.example.case.n)

    def are_enough(self) -> bool:
        return (self.options.fail_fast or self.wants_one) and bool(self.confirmed())

    def is_new(self, failure: Failure) -> bool:
        """In kind, or smaller than the example of its kind."""
        group = self.groups.get(failure.fault.signature)
        return not group or not group.confirmed or _size(failure) < _size(group.example)

    def file(self, failure: Failure) -> FailureGroup:
        fresh = FailureGroup(failure, failure.case.family)
        group = self.groups.setdefault(failure.fault.signature, fresh)
        group.confirmed |= failure.fault.kind != TIME_LIMIT
        group.count += 1
        group.sizes.add(failure.case.n)
        return group

    def look_into(self, failures: list[Failure]) -> list[FailureGroup]:
        """Returns the groups that they, and any met on the way, belong to."""
        waiting, groups = self.trials.to_look_into, []
        waiting.extend(failures)
        while waiting and not (self.wants_one and self.confirmed()):
            failure = waiting.popleft()
            if failure.fault.kind != TIME_LIMIT and self.is_new(failure):
                failure = failure_alone(self.trials, failure) or failure
            is_new, seconds = self.is_new(failure), self._time_to_shrink(failure)
            groups.append(group := self.file(failure))
            if is_new:
                self.tell(f"shrinking a failure ({failure.fault.kind})")
                self._shrink(group, failure, seconds)
        return groups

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

    def _shrink(self, group: FailureGroup, failure: Failure, seconds: float) -> None:
        started, was_confirmed = time.monotonic(), group.confirmed
        if failure.fault.kind == TIME_LIMIT:
            TimeOutSearch(self.trials, self.options.domain, group, failure).run(seconds)
        else:
            shrink_and_confirm(self.trials, self.options.domain, group, failure, seconds)
        if not group.confirmed:
            return
        self.clock.spent_shrinking(time.monotonic() - started)
        self.clock.deadline -= self._time_to_report(group.example)
        if not was_confirmed:
            # The first time-out is the one case by which a run may pass its budget, and the last
            # case, under a short limit, has to fit into that too.
            self.clock.deadline += max(0, self.options.time_limit - _STOPPING_SECONDS)


def _size(failure: Failure) -> tuple[bool, int, int]:
    instances = failure.case.instances
    return bool(instances[1:]), sum(x.n for x in instances), sum(len(x.values) for x in instances)
