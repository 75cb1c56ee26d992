"""Searches for the inputs that take the most work, and carries them from size to size."""

import time
from collections.abc import Iterable, Sequence
from itertools import islice
from random import Random

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.strains import Strain, first_strains
from oracle.judging.running_time.meter import Meter
from oracle.judging.running_time.records import Overhead, Records, Run
from oracle.judging.runs.assessing import Failure
from oracle.running.counting.work import Work

_RUNS_TO_SEE_THE_TEXT = 16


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
    def may_go_on(self) -> bool:
        return len(self.failures) < tuning.MOST_FAILED_RUNS and time.monotonic() < self.deadline

    def overhead_at(self, n: int) -> Overhead:
        count = _RUNS_TO_SEE_THE_TEXT if self.meter.counted else tuning.LEAST_RUNS_AT_A_SIZE
        works: list[Work] = []
        for strain in first_strains(self.domain, n, self.seed)[:count]:
            if not self.may_go_on or any(work.is_cut for work in works):
                break
            if run := self.run(strain.at(self.domain, n)):
                works.append(run.work)
        return Overhead(works)

    def run(self, given: Input, strain: Strain | None = None) -> Run | None:
        outcome = self.meter.measure(given)
        if isinstance(outcome, Failure):
            self.failures.append(outcome)
            return None
        run = Run(given, outcome, strain)
        self.spent += run.price
        self.unseen.update(outcome.unseen)
        return run

    def try_strain(self, records: Records, strain: Strain, n: int) -> Run | None:
        """Runs a strain unless it has run at this size, and enters its work."""
        if (n, strain) in self.tried or not self.may_go_on:
            return None
        self.tried.add((n, strain))
        if run := self.run(strain.at(self.domain, n), strain):
            records.add(run)
        return run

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
            is_whole = self._search_at(records, n, filter(None, strains), sites, share)
            if not is_whole or n not in records.at:
                return
            below = n

    def _least_price(self, leaders: list[Run], factor: float) -> float:
        runs = leaders[: tuning.LEAST_RUNS_AT_A_SIZE]
        # The time to start does not grow, and is nearly all of a timed run at a small size.
        growth = factor if self.meter.counted else 2
        return growth * sum(run.price for run in runs)

    def _search_at(
        self, records: Records, n: int, strains: Iterable[Strain], sites: list[str], seconds: float
    ) -> bool:
        """Tries the strains, and then mutants of the worst. Returns False if a run was cut."""
        start, runs = self.spent, 0
        # A count shows each family's own sites even at the first size, where runs cost least.
        needs_every_family = not sites and self.meter.counted is not None
        for strain in dict.fromkeys(strains):
            is_spent = self.spent > start + tuning.SHARE_FOR_KNOWN_STRAINS * seconds
            if is_spent and not needs_every_family and runs >= tuning.LEAST_RUNS_AT_A_SIZE:
                break
            run, runs = self.try_strain(records, strain, n), runs + 1
            if run and run.work.is_cut:
                return False
        # A clock cannot tell which of two small runs was the worse.
        while self.meter.counted and n in records.at and runs < tuning.MOST_RUNS_AT_A_SIZE:
            if self.spent > start + seconds:
                break
            run, runs = self.try_strain(records, self._mutant(records, n, sites), n), runs + 1
            if run and run.work.is_cut:
                return False
        return True

    def _mutant(self, records: Records, n: int, growing: list[str]) -> Strain:
        """Mutates the worst input for a site: for one that has grown, or for any at all."""
        sites = list(records.at[n])
        if growing and self.rng.random() < 0.75:
            followed = islice(filter(records.at[n].__contains__, growing), tuning.FOLLOWED_SITES)
            sites = list(followed) or sites
        parent = records.at[n][self.rng.choice(sites)].run.strain
        assert parent is not None
        return parent.mutated(self.rng)


def _holders(records: Records, n: int, sites: list[str]) -> list[Run]:
    """Lists the runs that hold the records of these sites, each once."""
    runs = (records.at[n][site].run for site in sites)
    return list({run.strain: run for run in runs}.values())
