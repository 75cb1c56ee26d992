"""One shard for one solver, run under the judge's limits: here, or on a Dask cluster."""

from collections.abc import Generator, Iterable
from contextlib import ExitStack
from itertools import islice
from typing import NamedTuple

from egz_lab.subjects import Subject
from egz_lab.sweeps.shards import Shard
from oracle.errors import InputError
from oracle.running.limits import Limits
from oracle.running.serving import Batch, Outcome
from oracle.running.worker import Worker, next_outcome

_CONNECT_SECONDS = 10
_SHARDS_IN_FLIGHT = 256


class Job(NamedTuple):
    subject: Subject
    shard: Shard
    limits: Limits

    def worker(self) -> Worker:
        return Worker(self.subject.solver(self.shard.problem))

    def batch(self) -> Batch:
        return Batch(self.shard.cases, (self.subject.answer,), self.limits)


Results = Generator[tuple[Job, Outcome], None, None]


def run_job(job: Job) -> tuple[Job, Outcome]:
    with job.worker() as worker:
        return job, worker.run(job.batch())


def run_locally(jobs: Iterable[Job], processes: int) -> Results:
    waiting = iter(jobs)
    busy: dict[Worker, Job] = {}
    try:
        while True:
            for job in islice(waiting, processes - len(busy)):
                busy[worker := job.worker()] = job
                worker.submit(job.batch())
            if not busy:
                return
            worker, outcome = next_outcome(list(busy))
            worker.stop()
            yield busy.pop(worker), outcome
    finally:
        with ExitStack() as stack:
            for worker in busy:
                stack.callback(worker.stop)


def run_on_cluster(jobs: Iterable[Job], address: str) -> Results:
    """Dask reruns the shards of a worker that dies. Only this process writes the state."""
    from distributed import Client, as_completed

    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        waiting = iter(jobs)
        running = as_completed(loop=client.loop)

        def submit(count: int) -> None:
            for job in islice(waiting, count):
                running.add(client.submit(run_job, job, pure=False))

        submit(_SHARDS_IN_FLIGHT)
        for future in running:
            yield future.result()
            submit(1)
