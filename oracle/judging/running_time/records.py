"""The most steps that each site has taken at each size, and the inputs that made it take them.

A bound is about the worst case, so it is these records that are held to it. Most runs are at the
small sizes. Their records are therefore nearer to the true worst, and luck works against a finding.
"""

from collections.abc import Sequence
from itertools import pairwise
from statistics import StatisticsError, correlation, linear_regression
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.input import Input
from oracle.inputs.strains import Strain
from oracle.judging.running_time.curves import Point, rise
from oracle.running.counting.work import WHOLE_RUN, Work


class MeasuredRun(NamedTuple):
    input: Input
    work: Work
    strain: Strain | None = None

    @property
    def price(self) -> float:
        """The seconds of the run, and ours to make its input and check its answer."""
        ours = tuning.SECONDS_PER_VALUE * tuning.SHARE_IN_ARRAYS * self.input.value_count
        return self.work.seconds + ours


class Overhead:
    """The part of the work that no bound is about, as runs at one small size show it.

    A bound counts operations on numbers, and the digits of those grow as log n. So the steps that
    follow the bytes of the input or of the output are left out. So is the time to start.
    """

    def __init__(self, works: Sequence[Work]) -> None:
        sites = {site for work in works for site in work.steps} - {WHOLE_RUN}
        self.per_byte_read = _rates(works, sites, [work.bytes_read for work in works])
        self.per_byte_written = _rates(works, sites, [work.bytes_written for work in works])
        self.start = min((work.steps.get(WHOLE_RUN, 0) for work in works), default=0)

    def steps_without(self, work: Work) -> dict[str, float]:
        if WHOLE_RUN in work.steps:
            # A runtime that is slow to start varies by more, too.
            noise = max(tuning.LEAST_SECONDS * 1e6, self.start / 2)
            return {WHOLE_RUN: max(noise, work.steps[WHOLE_RUN] - self.start)}
        steps: dict[str, float] = dict(work.steps)
        for rates, size in (
            (self.per_byte_read, work.bytes_read),
            (self.per_byte_written, work.bytes_written),
        ):
            for site in rates.keys() & steps.keys():
                steps[site] = max(0, steps[site] - rates[site] * size)
        return steps


def _rates(works: Sequence[Work], sites: set[str], sizes: list[int]) -> dict[str, float]:
    """Finds the sites whose steps follow the size of a text, with their steps for each byte."""
    rates = {}
    for site in sites:
        steps = [work.steps.get(site, 0) for work in works]
        try:
            if correlation(sizes, steps) >= tuning.LIKE_THE_TEXT:
                rates[site] = linear_regression(sizes, steps).slope
        except StatisticsError:
            continue  # One of the two is the same in every run.
    return rates


class Record(NamedTuple):
    steps: float
    run: MeasuredRun


class Records:
    """It is for one kind of n, since a power of two may cost more than a prime."""

    def __init__(self, overhead: Overhead) -> None:
        self.overhead = overhead
        self.at: dict[int, dict[str, Record]] = {}
        self.totals: dict[int, int] = {}
        """The most steps of one whole run at each size."""
        self.cut_at: set[int] = set()
        """The sizes at which a run was ended for its length."""
        self.runs = 0

    def add(self, run: MeasuredRun) -> None:
        n = run.input.n
        records = self.at.setdefault(n, {})
        for site, steps in self.overhead.steps_without(run.work).items():
            if site not in records or steps > records[site].steps:
                records[site] = Record(steps, run)
        self.totals[n] = max(self.totals.get(n, 0), sum(run.work.steps.values()))
        self.runs += 1
        if run.work.is_cut:
            self.cut_at.add(n)

    @property
    def sizes(self) -> list[int]:
        return sorted(self.at)

    def whole_runs(self) -> list[Point]:
        return [Point(n, self.totals[n]) for n in self.sizes if n not in self.cut_at]

    def curve(self, site: str) -> list[Point]:
        return [Point(n, self.at[n][site].steps if site in self.at[n] else 0) for n in self.sizes]

    def fastest_growing(self, n: int) -> list[str]:
        """Orders the sites by how they have grown up to n. At the first size, the busiest lead."""

        def growth(site: str) -> float:
            curve = [point for point in self.curve(site) if point.n <= n]
            # One step up may be luck, so the lesser of the last two counts.
            rises = [rise(*pair) for pair in pairwise(curve[-3:])]
            return min(rises, default=curve[-1].per_element)

        return sorted(self.at[n], key=growth, reverse=True)
