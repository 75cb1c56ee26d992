"""The same shards on a Dask cluster. Only this process writes the state."""

import logging
import pickle
import time
import warnings
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from itertools import islice
from typing import TYPE_CHECKING, Any, cast

from egz_lab.sweeps.entries import Entry
from egz_lab.sweeps.jobs import Done, ShardJob, run_locally
from oracle.judging.runs.assignments import Results
from oracle.running.workers.faults import JudgeError
from oracle.truth.errors import InputError

if TYPE_CHECKING:
    from distributed import Client

_OTHER_VERSION = (ImportError, AttributeError, TypeError)
_RESUMES = "finished shards are kept, and the same command resumes"
_CONNECT_SECONDS = 10
_CHECK_SECONDS = 2
_SHARDS_IN_FLIGHT = 256


def run_on_cluster(
    jobs: Iterable[ShardJob], address: str, tell: Callable[[str], object]
) -> Generator[Done, None, None]:
    """Dask reruns the shards of a worker that dies. `tell` hears why nothing is happening."""
    from distributed import Client

    # Dask would log each of the troubles below at length, with tracebacks.
    logging.disable(logging.CRITICAL)
    client = None
    try:
        with warnings.catch_warnings(action="ignore"):
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        _require_our_version_of_dask(client)
        yield from _run(client, jobs, lambda news: tell(f"{news} at {address}"))
    except (InputError, JudgeError, MemoryError):
        raise
    except Exception as error:
        cause = _cause(error)
        if client is None:
            advice = "is it running, with this version of Dask?"
            raise InputError(
                f"cannot reach a Dask scheduler at {address} ({cause}); {advice}"
            ) from None
        raise InputError(f"lost the Dask scheduler at {address} ({cause}); {_RESUMES}") from None
    finally:
        if client is not None:
            with suppress(Exception):
                client.close(timeout=_CHECK_SECONDS)
        logging.disable(logging.NOTSET)


def _cause(error: BaseException) -> str:
    return f"{type(error).__name__}: {str(error).strip()}".splitlines()[0]


def _run(
    client: "Client", jobs: Iterable[ShardJob], tell: Callable[[str], object]
) -> Generator[Done, None, None]:
    waiting, running = iter(jobs), dict[Any, ShardJob]()
    code_of, checked, had_workers = cache(Entry.code), 0.0, True
    while True:
        for job in islice(waiting, _SHARDS_IN_FLIGHT - len(running)):
            sealed = pickle.dumps(_RunsWhenUnpickled(job, code_of(job.entry)))
            running[client.submit(pickle.loads, sealed, pure=False)] = job
        if not running:
            return
        # This also fails if the scheduler has died, which the futures would not notice.
        if time.perf_counter() - checked > _CHECK_SECONDS:
            checked, has_workers = time.perf_counter(), bool(client.nthreads())
            if had_workers and not has_workers:
                tell("waiting for a worker: none has joined the Dask scheduler")
            had_workers = has_workers
        done = [future for future in running if future.done()]
        for future in done:
            yield Done(running.pop(future), *_result(future))
        time.sleep(0 if done else 0.02)


@dataclass
class _RunsWhenUnpickled:
    """A worker that cannot unpickle a task dies without a word. Inside one, it reports why."""

    job: ShardJob
    code: str

    def __reduce__(self) -> tuple[Any, ...]:
        return run_job, (self.job, self.code)


def run_job(job: ShardJob, code: str) -> tuple[Results, list[str]]:
    if job.entry.code() != code:
        raise InputError(f"a Dask worker has other code for {job.entry.name} than this machine")
    (done,) = run_locally([job], processes=1)
    return done.results, done.files


def _result(future: Any) -> tuple[Results, list[str]]:
    from distributed import KilledWorker

    error = future.exception() if future.status == "error" else None
    if isinstance(error, _OTHER_VERSION):
        advice = f"install it there ({error})"
        raise InputError(f"a Dask worker does not have this version of egz-ref; {advice}")
    if isinstance(error, KilledWorker):
        raise InputError(f"each Dask worker that took one shard has died; {_RESUMES}")
    if error and not isinstance(error, InputError | JudgeError):
        raise InputError(f"a Dask worker failed ({_cause(error)}); {_RESUMES}")
    result: tuple[Results, list[str]] = future.result()
    return result


def _require_our_version_of_dask(client: "Client") -> None:
    ours, scheduler = version("distributed"), cast(Any, client.scheduler)
    theirs = client.sync(scheduler.versions, packages=[])["packages"]["distributed"]
    if theirs != ours:
        raise InputError(f"the Dask scheduler has version {theirs}, and this machine has {ours}")
