"""Holds a solver to its bound: measures it at each kind of n, and keeps what was seen."""

import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.sizes import prime_from
from oracle.judging.running_time.climbing import Climb
from oracle.judging.running_time.curves import Point
from oracle.judging.running_time.meter import Meter
from oracle.judging.running_time.records import Records
from oracle.judging.running_time.suspects import Excess, excess_among, give_a_fair_trial
from oracle.judging.runs.assessing import Failure
from oracle.judging.subject import Subject
from oracle.tasks.bounds import Bound, bound_named

PRIMES, POWERS_OF_TWO = "primes", "powers of two"


@dataclass(kw_only=True, eq=False)
class RunningTime:
    """What was measured."""

    bound: Bound
    unit: str = ""
    why_timed: str = ""
    totals: dict[str, list[Point]] = field(default_factory=dict)
    """For each kind of n, the most work of a whole run at each size."""
    runs: int = 0
    excess: Excess | None = None
    failures: list[Failure] = field(default_factory=list)
    unseen: list[str] = field(default_factory=list)
    least_max_n: int = 0
    """If the limits on n allow too few sizes for a verdict, they would have to reach this."""

    @property
    def sizes_needed(self) -> int:
        is_for_a_logarithm = self.bound.is_nearly_linear and not self.why_timed
        return tuning.SIZES_FOR_A_LOGARITHM if is_for_a_logarithm else tuning.SIZES_FOR_A_POWER

    @property
    def is_thin(self) -> bool:
        """Whether too little was measured to say that the solver keeps its bound."""
        if self.excess:
            return False
        has_few_sizes = any(len(curve) < self.sizes_needed for curve in self.totals.values())
        return has_few_sizes or not self.totals or bool(self.failures)


def _sizes_of_each_kind(domain: Domain, bits: Sequence[int]) -> dict[str, list[int]]:
    """Lists the sizes of each kind that the task allows. They are the same in every task."""
    powers = [1 << k for k in bits]
    wanted = {PRIMES: [prime_from(n, step=-1) for n in powers], POWERS_OF_TWO: powers}
    allowed = {kind: list(filter(domain.allows_size, sizes)) for kind, sizes in wanted.items()}
    return {kind: sizes for kind, sizes in allowed.items() if sizes}


def _share_of(kind: str, kinds: Collection[str]) -> float:
    """Gives a kind of n its share of the time for counting."""
    if len(kinds) == 1:
        return 1
    return tuning.SHARE_OF_THE_PRIMES if kind == PRIMES else 1 - tuning.SHARE_OF_THE_PRIMES


def hold_to_its_bound(
    subject: Subject, given: Sequence[Input], tell: Callable[[str], None]
) -> RunningTime:
    """Searches for the worst inputs. With a budget of 0, it counts the given ones instead."""
    options, domain = subject.options, subject.domain
    result = RunningTime(bound=bound_named(options.bound))
    tell("making it count its work")
    with Meter(subject) as meter:
        result.unit, result.why_timed = meter.unit, meter.why_timed
        bits = tuning.COUNTED_BITS if meter.counted else tuning.TIMED_BITS
        kinds = _sizes_of_each_kind(domain, bits)
        if max(map(len, kinds.values()), default=0) < result.sizes_needed:
            enough = [k for k in bits if 1 << k >= domain.min_n][: result.sizes_needed]
            result.least_max_n = 1 << max(enough, default=bits[-1])
        patience = tuning.MOST_TIME_FOR_COUNTING * options.budget
        climb = Climb(meter, domain, options.seed, time.perf_counter() + patience)
        overhead = climb.overhead_at(meter.trial_n)
        for kind, sizes in kinds.items():
            tell(f"measuring its work at {kind}")
            records = Records(overhead)
            if options.budget:
                seconds = _share_of(kind, kinds) * tuning.SHARE_FOR_COUNTING * options.budget
                climb.go_up(records, sizes, seconds)
                give_a_fair_trial(climb, records, result.bound, sizes)
            else:
                _count_the_given(climb, records, [x for x in given if x.n in sizes])
            if records.runs or options.budget:
                result.totals[kind] = records.whole_runs()
            result.runs += records.runs
            if excess := excess_among(meter, records, result.bound):
                result.excess = excess
                break
    result.failures, result.unseen = climb.failures, sorted(climb.unseen)
    return result


def _count_the_given(climb: Climb, records: Records, inputs: list[Input]) -> None:
    for given in inputs:
        if not given.before and (run := climb.run(given)):
            records.add(run)
