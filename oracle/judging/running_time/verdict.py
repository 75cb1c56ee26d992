"""Holds a solver to its bound: measures it at each kind of n, and finds the site that outgrows."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.sizes import prime_up_to
from oracle.judging.running_time.climbing import Climb
from oracle.judging.running_time.curves import Point, excess_in, rise
from oracle.judging.running_time.meter import Meter
from oracle.judging.running_time.records import Record, Records
from oracle.judging.runs.assessing import Failure
from oracle.judging.subject import Subject
from oracle.tasks.bounds import Bound, bound_named

PRIMES, POWERS_OF_TWO = "primes", "powers of two"


class Excess(NamedTuple):
    """A site whose steps grow faster than the bound."""

    factor: str
    """By a logarithm, or by a power."""
    records: list[Record]
    """Its worst run at each of the sizes that show this."""
    lines: list[str]
    """The solver's line, and then those that called it."""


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


class _Ladder(NamedTuple):
    kind: str
    sizes: list[int]
    share: float


def _ladders(domain: Domain, bits: Sequence[int]) -> list[_Ladder]:
    """Lists the sizes of each kind that the task allows. They are the same in every task."""
    powers = [1 << k for k in bits]
    primes = list(filter(domain.allows_size, map(prime_up_to, powers)))
    powers = list(filter(domain.allows_size, powers))
    share = tuning.SHARE_OF_THE_PRIMES if primes and powers else int(bool(primes))
    ladders = [_Ladder(PRIMES, primes, share), _Ladder(POWERS_OF_TWO, powers, 1 - share)]
    return [ladder for ladder in ladders if ladder.sizes]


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
        ladders = _ladders(domain, bits)
        if max((len(ladder.sizes) for ladder in ladders), default=0) < result.sizes_needed:
            enough = [k for k in bits if 1 << k >= domain.min_n][: result.sizes_needed]
            result.least_max_n = 1 << max(enough, default=bits[-1])
        patience = tuning.MOST_TIME_FOR_COUNTING * options.budget or float("inf")
        climb = Climb(meter, domain, options.seed, time.monotonic() + patience)
        overhead = climb.overhead_at(meter.trial_n)
        for ladder in ladders:
            tell(f"measuring its work at {ladder.kind}")
            records = Records(overhead)
            if options.budget:
                seconds = ladder.share * tuning.SHARE_FOR_COUNTING * options.budget
                climb.go_up(records, ladder.sizes, seconds)
                _give_it_a_fair_trial(climb, records, result.bound, ladder.sizes)
            else:
                _count_the_given(climb, records, [x for x in given if x.n in ladder.sizes])
            if records.runs or options.budget:
                result.totals[ladder.kind] = [Point(n, records.totals[n]) for n in records.sizes]
            result.runs += records.runs
            if excess := _excess(meter, records, result.bound):
                result.excess = excess
                break
    result.failures, result.unseen = climb.failures, sorted(climb.unseen)
    return result


def _count_the_given(climb: Climb, records: Records, inputs: list[Input]) -> None:
    for given in inputs:
        if not given.before and (run := climb.run(given)):
            records.add(run)


class _Suspect(NamedTuple):
    site: str
    factor: str
    curve: list[Point]


def _suspects(records: Records, bound: Bound, *, is_timed: bool) -> list[_Suspect]:
    """Lists the sites that outgrow the bound, the fastest first."""
    suspects = []
    for site in {site: None for at_a_size in records.at.values() for site in at_a_size}:
        curve = records.curve(site)
        factor = excess_in(curve, bound, is_timed=is_timed)
        # A cut run gives too few steps, so it may speak against the solver, and never for it.
        if not factor and any(x.run.work.is_cut for x in records.at[curve[-1].n].values()):
            curve = curve[:-1]
            factor = excess_in(curve, bound, is_timed=is_timed)
        if factor:
            suspects.append(_Suspect(site, factor, curve))
    return sorted(suspects, key=lambda suspect: -rise(*suspect.curve[-2:]))


def _give_it_a_fair_trial(climb: Climb, records: Records, bound: Bound, sizes: list[int]) -> None:
    """Runs each suspect's worst input at the other sizes, where that may clear it.

    At a smaller size, it may show that the site was as busy all along. At the largest, it may show
    that the solver turns to a better method. A solver that is quadratic up to some n may do that.
    """
    is_timed, heard = climb.meter.counted is None, set[str]()
    while climb.may_go_on:
        suspects = _suspects(records, bound, is_timed=is_timed)
        if not suspects or suspects[0].site in heard:
            return
        site, _, curve = suspects[0]
        heard.add(site)
        strain = records.at[curve[-1].n][site].run.strain
        assert strain is not None
        for point in curve[-tuning.SIZES_FOR_A_LOGARITHM : -1]:
            climb.try_strain(records, strain, point.n)
        if sizes[-1] not in records.at:
            run = climb.run(strain.at(climb.domain, sizes[-1]), strain)
            steps = records.overhead.steps_without(run.work).get(site, 0) if run else 0
            has_fallen = steps / sizes[-1] < curve[-1].per_element * tuning.FADING
            if run and not run.work.is_cut and has_fallen:
                records.add(run)


def _excess(meter: Meter, records: Records, bound: Bound) -> Excess | None:
    suspects = _suspects(records, bound, is_timed=meter.counted is None)
    if not suspects:
        return None
    site, factor, curve = suspects[0]
    worst = [records.at[point.n][site] for point in curve if site in records.at[point.n]]
    return Excess(factor, worst, meter.lines_of(worst[-1].run.work.stacks.get(site)))
