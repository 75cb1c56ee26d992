"""One shard for one solver, run under the judge's limits."""

from collections.abc import Generator, Iterable
from contextlib import ExitStack
from functools import partial
from itertools import islice
from typing import NamedTuple

from egz_lab.subjects import Subject
from egz_lab.sweeps.dependencies import WatchedFunction, files_read
from egz_lab.sweeps.shards import Shard
from oracle.judging.batches import Batch, Outcome
from oracle.running.solvers.naming import names_a_function
from oracle.running.solvers.sources import Source
from oracle.running.workers.limits import Limits
from oracle.running.workers.worker import Stopped, Worker, next_reply


class Job(NamedTuple):
    subject: Subject
    shard: Shard
    limits: Limits
    lowest_value: int = 0

    @property
    def key(self) -> str:
        return self.subject.key + f".from{self.lowest_value}" * bool(self.lowest_value)

    def worker(self) -> Worker:
        if isinstance(source := self.subject.source, str) and names_a_function(source):
            return Worker(WatchedFunction(source, self.shard.problem))
        return Worker(self.subject.solver(self.shard.problem))

    def batch(self) -> Batch:
        return Batch(
            partial(self.shard.cases, self.lowest_value), self.subject.layouts, self.limits
        )


class Result(NamedTuple):
    job: Job
    outcome: Outcome
    files: list[str]
    """What a user's solver read on the way, or was built from."""


Results = Generator[Result, None, None]


def run_locally(jobs: Iterable[Job], processes: int) -> Results:
    waiting = iter(jobs)
    busy: dict[Worker, Job] = {}
    try:
        while True:
            for job in islice(waiting, processes - len(busy)):
                busy[worker := job.worker()] = job
                worker.submit(job.batch(), job.limits)
            if not busy:
                return
            worker, reply = next_reply(list(busy))
            memo = b"" if isinstance(reply, Stopped) else worker.site.memo.read()
            worker.stop()
            job = busy.pop(worker)
            built_from = worker.program.sources if isinstance(worker.program, Source) else []
            yield Result(
                job, job.batch().outcome(reply), [*files_read(memo), *map(str, built_from)]
            )
    finally:
        with ExitStack() as stack:
            for worker in busy:
                stack.callback(worker.stop)
