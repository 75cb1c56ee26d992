"""Makes a whole failing input small, which may hold several cases."""

import time
from collections.abc import Callable, Sequence
from functools import partial

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.ports.domain import PortDomain
from oracle.inputs.problems import Instance
from oracle.judging.findings.narrowing import leave_out
from oracle.judging.findings.shrinking import Shrinker
from oracle.judging.findings.shrinking_ports import PortShrinker

Fails = Callable[[Input], bool]


def shrink_input(domain: Domain, given: Input, fails: Fails, seconds: float) -> tuple[Input, bool]:
    """Returns the simplest input found that fails, and whether time ran out.

    It leaves out cases, shrinks the others one at a time, and repeats that while it helps.
    """
    deadline = time.perf_counter() + seconds
    shrinker_type = PortShrinker if isinstance(domain, PortDomain) else Shrinker
    while True:
        start = given = _without_needless_cases(given, fails, deadline)
        steps, cut_short = _places_to_shrink(given), False
        for done, places in enumerate(steps):
            part = Input(given.instances[places[-1]], given.family, given.seed)
            shrinker = shrinker_type(domain, part, partial(_fails_in, domain, given, places, fails))
            best = shrinker.shrink((deadline - time.perf_counter()) / (len(steps) - done))
            if best is not part:
                given = _with_part(given, places, best)
            cut_short = cut_short or shrinker.cut_short
        if given is start or not given.before:
            return given, cut_short


def _places_to_shrink(given: Input) -> list[range]:
    count = len(given.instances)
    one_by_one = [range(k, k + 1) for k in reversed(range(count)[-tuning.CASES_ONE_BY_ONE :])]
    # Cases of one size may have to shrink together, as when a table is kept for each n.
    if given.before and given.before[-1].n == given.n:
        return [range(count), *one_by_one]
    return one_by_one


def _fails_in(domain: Domain, given: Input, places: range, fails: Fails, part: Input) -> bool:
    whole = _with_part(given, places, part)
    return domain.allows_together([x.n for x in whole.instances]) and fails(whole)


def _with_part(given: Input, places: range, part: Input) -> Input:
    """Puts the part's case into the input, at each of the places."""
    *before, last = (part.instance if k in places else x for k, x in enumerate(given.instances))
    origin = part if len(before) in places else given
    return origin._replace(instance=last, before=tuple(before), sanitized=given.sanitized)


def _without_needless_cases(given: Input, fails: Fails, deadline: float) -> Input:
    """Leaves cases out. The last may go too, as a crash does not say which case it came of."""

    def made_of(instances: Sequence[Instance]) -> Input:
        return given._replace(instance=instances[-1], before=tuple(instances[:-1]))

    def still_fails(instances: Sequence[Instance]) -> bool:
        return time.perf_counter() < deadline and fails(made_of(instances))

    kept = leave_out(given.instances, still_fails, least=1)
    return given if len(kept) == len(given.instances) else made_of(kept)
