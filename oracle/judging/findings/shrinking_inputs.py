"""Shrinking a whole input, which may hold several cases."""

import time
from collections.abc import Callable, Sequence
from functools import partial

from oracle.inputs.case import Case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance
from oracle.judging.findings.alone import CASES_ONE_BY_ONE
from oracle.judging.findings.leaving_out import leave_out
from oracle.judging.findings.shrinking import Shrinker


def shrink_input(
    domain: Domain, case: Case, fails: Callable[[Case], bool], seconds: float
) -> tuple[Case, bool]:
    """The simplest input found, and whether time ran out.

    It leaves out cases, shrinks the others one at a time, and repeats that while it helps.
    """
    deadline, cut_short = time.monotonic() + seconds, False

    def fails_if_allowed(other: Case) -> bool:
        return domain.allows_together([x.n for x in other.instances]) and fails(other)

    while True:
        start = case = _without_needless_cases(case, fails, deadline)
        count = len(case.instances)
        # Cases of one size may have to shrink together, as when a table is kept for each n.
        together = [range(count)] if count > 1 and case.before[-1].n == case.n else []
        steps = [*together, *(range(k, k + 1) for k in reversed(range(count)[-CASES_ONE_BY_ONE:]))]
        for done, positions in enumerate(steps):
            put = partial(_with_part, case, positions)
            part = Case(case.instances[positions[-1]], case.family, case.seed)
            shrinker = Shrinker(domain, part, lambda it, put=put: fails_if_allowed(put(it)))  # type: ignore[misc]
            best = shrinker.shrink((deadline - time.monotonic()) / (len(steps) - done))
            case = case if best is part else put(best)
            cut_short = shrinker.cut_short or (cut_short and done > 0)
        if count == 1 or case is start:
            return case, cut_short


def _with_part(case: Case, positions: range, part: Case) -> Case:
    *before, last = (part.instance if k in positions else x for k, x in enumerate(case.instances))
    origin = part if len(before) in positions else case
    return origin._replace(instance=last, before=tuple(before), sanitized=case.sanitized)


def _without_needless_cases(case: Case, fails: Callable[[Case], bool], deadline: float) -> Case:
    """The last may go too: a crash or a hang does not say which case it came of."""

    def made_of(instances: Sequence[Instance]) -> Case:
        return case._replace(instance=instances[-1], before=tuple(instances[:-1]))

    def still_fails(instances: Sequence[Instance]) -> bool:
        return time.monotonic() < deadline and fails(made_of(instances))

    kept = leave_out(instances := case.instances, still_fails, least=1)
    return case if kept is instances else made_of(kept)
