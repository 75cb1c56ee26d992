"""Runs shards on this machine, each in a worker of the judge's and under its conditions."""

from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import islice
from typing import NamedTuple

from egz_lab.sweeps.dependencies import WatchedFunction, files_read
from egz_lab.sweeps.entries import Entry
from egz_lab.sweeps.shards import Shard
from oracle.inputs.input import Recipe
from oracle.judging.runs.assignments import Assignment, Results
from oracle.running.solvers.sources import Source
from oracle.running.workers.worker import Stopped, Worker, next_reply


class ShardJob(NamedTuple):
    entry: Entry
    shard: Shard
    lowest_value: int = 0

    @property
    def key(self) -> str:
        return f"{self.entry.key}.from{self.lowest_value}" if self.lowest_value else self.entry.key


class Done(NamedTuple):
    job: ShardJob
    results: Results
    files: list[str]
    """What a user's solver read on the way, or was built from."""


def _recipes(shard: Shard, lowest_value: int, on_both_builds: bool) -> Iterator[Recipe]:
    return (case.as_recipe(on_both_builds=on_both_builds) for case in shard.cases(lowest_value))


def run_locally(jobs: Iterable[ShardJob], processes: int) -> Generator[Done, None, None]:
    waiting = iter(jobs)
    busy: dict[Worker, tuple[ShardJob, Assignment]] = {}

    def start(job: ShardJob, *, on_both_builds: bool) -> None:
        recipes = partial(_recipes, job.shard, job.lowest_value, on_both_builds)
        assignment, worker = Assignment(recipes, job.entry.subject.conditions), _worker_for(job)
        busy[worker] = job, assignment
        worker.submit(assignment, assignment.conditions.limits)

    try:
        while True:
            for job in islice(waiting, processes - len(busy)):
                start(job, on_both_builds=job.entry.subject.solver.has_sanitized_build)
            if not busy:
                return
            worker, answer = next_reply(list(busy))
            files = [] if isinstance(answer, Stopped) else _files_of(worker)
            worker.stop()
            job, assignment = busy.pop(worker)
            results = assignment.results_of(answer)
            if isinstance(answer, Stopped) and not results.failure:
                # The build with sanitizers broke a limit, which is for the other one to decide.
                start(job, on_both_builds=False)
            else:
                yield Done(job, results, files)
    finally:
        with ExitStack() as stack:
            for worker in busy:
                stack.callback(worker.stop)


def _worker_for(job: ShardJob) -> Worker:
    solver = job.entry.subject.solver
    if job.entry.spec and solver.in_process:
        watched = WatchedFunction(job.entry.spec, solver.problem)
        if solver.writes_transcripts:
            watched.ask_for_steps()
        return Worker(watched)
    return Worker(solver)


def _files_of(worker: Worker) -> list[str]:
    built_from = worker.program.sources if isinstance(worker.program, Source) else []
    return [*files_read(worker.workspace.memo.read()), *map(str, built_from)]
