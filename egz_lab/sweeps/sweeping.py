"""A sweep from start, or from where it stopped, to the end or the first failure."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field

from egz_lab.subjects import Subject
from egz_lab.sweeps.jobs import Job, Results
from egz_lab.sweeps.shards import Shard, shard_count
from egz_lab.sweeps.state import State
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import instance_count
from oracle.judging.assessing import Failure
from oracle.running.workers.limits import Limits
from oracle.truth.errors import InputError

MAX_N = 20
"""There are 10^15 multisets here, far more than anyone will wait for."""


@dataclass
class Sweep:
    subjects: list[Subject]
    domain: Domain
    limits: Limits
    state: State
    counted: Counter[tuple[Subject, int]] = field(default_factory=Counter)
    resumed: int = 0
    """Shards that an earlier run had finished."""
    stale: int = 0
    """Those of them that another version of our methods passed."""
    unlisted: int = 0
    """Those from release 0.1.0, which did not list the files that a user's solver had read."""
    failure: tuple[Subject, Failure] | None = None

    def __post_init__(self) -> None:
        domain = self.domain
        self.problem, self.sizes = domain.problem, list(domain.sizes_between(1, domain.max_n))
        low, high = domain.value_range(self.sizes[-1])
        if high - low + 1 < self.sizes[-1]:
            raise InputError(f"a sweep needs every residue, and {low} to {high} has too few values")

    def _lowest_value(self, n: int) -> int:
        """0, if the domain allows it."""
        return int(min(self.domain.represent(n, list(range(n)))))

    def expected(self, n: int) -> int:
        return instance_count(self.problem, n)

    def run(
        self, execute: Callable[[Iterable[Job]], Results], progress: Callable[[float], object]
    ) -> None:
        total = len(self.subjects) * sum(map(self.expected, self.sizes))
        codes = {subject: subject.fingerprint() for subject in self.subjects}
        with closing(execute(self._open_jobs(codes))) as results:
            for job, outcome, files in results:
                if failure := outcome.failure:
                    # Shards that are running still finish: one of them may fail at a smaller n.
                    if not self.failure or job.shard.n < self.failure[1].case.n:
                        self.failure = job.subject, failure
                else:
                    self.state.save(job, outcome.tally.cases, codes[job.subject], files)
                    self.counted[job.subject, job.shard.n] += outcome.tally.cases
                progress(self.counted.total() / total)

    def _open_jobs(self, codes: dict[Subject, str]) -> Iterator[Job]:
        for n in self.sizes:
            for subject in self.subjects:
                for number in range(shard_count(self.problem, n)):
                    if self.failure:
                        return
                    job = Job(
                        subject, Shard(self.problem, n, number), self.limits, self._lowest_value(n)
                    )
                    if passed := self.state.load(job):
                        self.counted[subject, n] += passed.instances
                        self.resumed += 1
                        self.stale += passed.code != codes[subject]
                        self.unlisted += bool(subject.source) and not passed.lists_files
                    else:
                        yield job
