"""From the records to the one site that is reported, if any outgrows the bound."""

from typing import NamedTuple

from oracle import tuning
from oracle.judging.running_time.climbing import Climb
from oracle.judging.running_time.curves import Point, excess_in, rise
from oracle.judging.running_time.meter import Meter
from oracle.judging.running_time.records import Record, Records
from oracle.tasks.bounds import Bound


class Excess(NamedTuple):
    """A site whose steps grow faster than the bound."""

    factor: str
    """By a logarithm, or by a power."""
    records: list[Record]
    """Its worst run at each of the sizes that show this."""
    lines: list[str]
    """The solver's line, and then those that called it."""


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
        if not factor and curve[-1].n in records.cut_at:
            curve = curve[:-1]
            factor = excess_in(curve, bound, is_timed=is_timed)
        if factor:
            suspects.append(_Suspect(site, factor, curve))
    return sorted(suspects, key=lambda suspect: -rise(*suspect.curve[-2:]))


def give_a_fair_trial(climb: Climb, records: Records, bound: Bound, sizes: list[int]) -> None:
    """Runs each suspect's worst input at the other sizes, where that may clear it.

    At a smaller size, it may show that the site was as busy all along. At the largest, it may show
    that the solver turns to a better method. A solver that is quadratic up to some n may do that.
    """
    is_timed, heard = climb.meter.counted is None, set[str]()
    while True:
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


def excess_among(meter: Meter, records: Records, bound: Bound) -> Excess | None:
    suspects = _suspects(records, bound, is_timed=meter.counted is None)
    if not suspects:
        return None
    site, factor, curve = suspects[0]
    worst = [records.at[point.n][site] for point in curve if site in records.at[point.n]]
    return Excess(factor, worst, meter.lines_of(worst[-1].run.work.stacks.get(site)))
