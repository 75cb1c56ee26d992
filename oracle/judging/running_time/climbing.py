"""Searches for the inputs that take the most work, and carries them from size to size."""

import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from random import Random

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.strains import Strain, first_strains
from oracle.judging.running_time.meter import Meter
from oracle.judging.running_time.records import MeasuredRun, Overhead, Records
from oracle.judging.runs.assessing import Failure
from oracle.running.counting.work import Work


class Climb:
    """It spends seconds by their prices, so that a busy machine tries the same inputs."""

    def __init__(self, meter: Meter, domain: Domain, seed: int, deadline: float) -> None:
        self.meter, self.domain, self.seed, self.deadline = meter, domain, seed, deadline
        self.rng = Random(seed)
        self.spent = 0.0
        self.tried: set[tuple[int, Strain]] = set()
        self.failures: list[Failure] = []
        self.unseen: set[str] = set()

    @property
    def has_given_up(self) -> bool:
        return len(self.failures) >= tuning.MOST_FAILED_RUNS

    def overhead_at(self, n: int) -> Overhead:
        count = tuning.RUNS_TO_SEE_THE_TEXT if self.meter.counted else tuning.LEAST_RUNS_AT_A_SIZE
        works: list[Work] = []
        for strain in first_strains(self.domain, n, self.seed)[:count]:
            if self.has_given_up or any(work.is_cut for work in works):
                break
            if run := self.run(strain.at(self.domain, n)):
                works.append(run.work)
        return Overhead(works)

    def run(self, given: Input, strain: Strain | None = None) -> MeasuredRun | None:
        outcome = self.meter.measure(given)
        if isinstance(outcome, Failure):
            self.failures.append(outcome)
            return None
        run = MeasuredRun(given, outcome, strain)
        self.spent += run.price
        self.unseen.update(outcome.unseen)
        return run

    def try_strain(self, records: Records, strain: Strain, n: int) -> None:
        """Runs a strain unless it has run at this size, and enters its work."""
        if (n, strain) in self.tried or self.has_given_up:
            return
        self.tried.add((n, strain))
        if run := self.run(strain.at(self.domain, n), strain):
            records.add(run)

    def go_up(self, records: Records, sizes: Sequence[int], seconds: float) -> None:
        """Climbs until the seconds are spent, or a run has been cut."""
        end, below = self.spent + seconds, 0
        for place, n in enumerate(sizes):
            sites = records.fastest_growing(below) if below else []
            leaders = _holders(records, below, sites)
            has_enough_sizes = place >= tuning.SIZES_FOR_A_LOGARITHM
            if has_enough_sizes and self.spent + self._least_price(leaders, n / below) > end:
                return
            strains = [*(run.strain for run in leaders), *first_strains(self.domain, n, self.seed)]
            share = (end - self.spent) / (len(sizes) - place)
            for strain in self._strains_for(records, n, filter(None, strains), sites, share):
                if time.perf_counter() > self.deadline or n in records.cut_at:
                    return
                self.try_strain(records, strain, n)
            if n in records.cut_at or n not in records.at:
                return
            below = n

    def _least_price(self, leaders: list[MeasuredRun], factor: float) -> float:
        runs = leaders[: tuning.LEAST_RUNS_AT_A_SIZE]
        # The time to start does not grow, and is nearly all of a timed run at a small size.
        growth = factor if self.meter.counted else 2
        return growth * sum(run.price for run in runs)

    def _strains_for(
        self, records: Records, n: int, known: Iterable[Strain], sites: list[str], seconds: float
    ) -> Iterator[Strain]:
        """Yields known strains and then mutants of the worst, until the seconds are spent."""
        start, runs = self.spent, 0
        # A count shows each family's own sites even at the first size, where runs cost least.
        needs_every_family = not sites and self.meter.counted is not None
        for strain in dict.fromkeys(known):
            is_spent = self.spent > start + tuning.SHARE_FOR_KNOWN_STRAINS * seconds
            if is_spent and not needs_every_family and runs >= tuning.LEAST_RUNS_AT_A_SIZE:
                break
            yield strain
            runs += 1
        # A clock cannot tell which of two small runs was the worse.
        if self.meter.counted and records.at.get(n):
            while runs < tuning.MOST_RUNS_AT_A_SIZE and self.spent <= start + seconds:
                yield self._mutant(records, n, sites)
                runs += 1

    def _mutant(self, records: Records, n: int, growing: list[str]) -> Strain:
        """Mutates the worst input for a site: for one that has grown, or for any at all."""
        sites = list(records.at[n])
        if growing and self.rng.random() < tuning.SHARE_FOR_FOLLOWED_SITES:
            followed = islice(filter(records.at[n].__contains__, growing), tuning.FOLLOWED_SITES)
            sites = list(followed) or sites
        parent = records.at[n][self.rng.choice(sites)].run.strain
        assert parent is not None
        return parent.mutated(self.rng)


def _holders(records: Records, n: int, sites: list[str]) -> list[MeasuredRun]:
    """Lists the runs that hold the records of these sites, each once."""
    runs = (records.at[n][site].run for site in sites)
    return list({run.strain: run for run in runs}.values())
