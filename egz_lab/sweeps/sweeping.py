"""A sweep from its start, or from where it stopped, to its end or its first failure."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing

from egz_lab.sweeps.entries import Entry
from egz_lab.sweeps.jobs import Done, ShardJob
from egz_lab.sweeps.shards import Shard, shard_count
from egz_lab.sweeps.state import State
from oracle.inputs.coverage import Tally
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import instance_count
from oracle.judging.runs.assessing import Failure
from oracle.truth.errors import InputError

MAX_N = 20
"""There are 10^15 multisets here, far more than anyone will wait for."""
Execute = Callable[[Iterable[ShardJob]], Generator[Done, None, None]]


class Sweep:
    def __init__(self, entries: list[Entry], domain: Domain, state: State) -> None:
        self.entries, self.domain, self.state = entries, domain, state
        self.problem, self.sizes = domain.problem, list(domain.sizes_between(1, domain.max_n))
        low, high = domain.value_range(self.sizes[-1])
        if high - low + 1 < self.sizes[-1]:
            raise InputError(f"a sweep needs every residue, and {low} to {high} has too few values")
        self.codes = {entry: entry.code() for entry in entries}
        self.passed: dict[ShardJob, int] = {}
        """The number of instances in each shard that has passed, in this run or an earlier one."""
        self.instances = 0
        self.tallies = {entry: Tally() for entry in entries}
        self.failure: tuple[Entry, Failure] | None = None
        self.resumed = 0
        """How many shards an earlier run had finished. The next three count some of those."""
        self.of_other_code = self.without_files = self.without_limits = 0

    def expected(self, n: int) -> int:
        return instance_count(self.problem, n)

    def counts(self) -> Counter[tuple[Entry, int]]:
        """Returns how many instances have passed, for each entry and n."""
        counts: Counter[tuple[Entry, int]] = Counter()
        for job, instances in self.passed.items():
            counts[job.entry, job.shard.n] += instances
        return counts

    def run(self, execute: Execute, progress: Callable[[float, int], object]) -> None:
        """Runs the shards that have not passed. `progress` hears the share and number done."""
        total = len(self.entries) * sum(map(self.expected, self.sizes))
        self.failure = None
        with closing(execute(self._open_jobs())) as finished:
            for done in finished:
                self._take_in(done)
                progress(self.instances / total, self.instances)

    def _take_in(self, done: Done) -> None:
        job, results, _ = done
        if results.failure is None:
            self.state.save(done, self.codes[job.entry])
            self._count(job, results.tally.cases)
            self.tallies[job.entry].merge(results.tally)
        # Shards that are running still finish, since one of them may fail at a smaller n.
        elif self.failure is None or job.shard.n < self.failure[1].input.n:
            self.failure = job.entry, results.failure

    def _count(self, job: ShardJob, instances: int) -> None:
        self.passed[job] = instances
        self.instances += instances

    def _open_jobs(self) -> Iterator[ShardJob]:
        for job in self._all_jobs():
            if self.failure:
                return
            if job not in self.passed and not self._resumes(job):
                yield job

    def _all_jobs(self) -> Iterator[ShardJob]:
        for n in self.sizes:
            # The values start at 0, if the task allows that.
            lowest_value = int(min(self.domain.represent(n, list(range(n)))))
            for entry in self.entries:
                for number in range(shard_count(self.problem, n)):
                    yield ShardJob(entry, Shard(self.problem, n, number), lowest_value)

    def _resumes(self, job: ShardJob) -> bool:
        if (earlier := self.state.load(job)) is None:
            return False
        self._count(job, earlier.instances)
        self.resumed += 1
        if earlier.code != self.codes[job.entry]:
            self.of_other_code += 1
        if job.entry.spec and not earlier.lists_files:
            self.without_files += 1
        if job.entry.spec and not earlier.lists_limits:
            self.without_limits += 1
        return True
