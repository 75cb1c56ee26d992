"""The same shards on a Dask cluster. Only this process writes the state."""

import logging
import time
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.metadata import version
from itertools import islice
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, cast

from egz_lab.sweeps.jobs import Job, Result, Results, run_locally
from oracle.errors import InputError
from oracle.running.faults import JudgeError

if TYPE_CHECKING:
    from distributed import Client

PROTOCOL = 2
"""Raise it when a `Job` or a `Result` changes. A cluster has to have the same."""
_ASK_FOR_PROTOCOL = (resolve_name, f"{__name__}:PROTOCOL")
_CONNECT_SECONDS = 10
_CHECK_SECONDS = 2
_SHARDS_IN_FLIGHT = 256


def run_on_cluster(jobs: Iterable[Job], address: str, tell: Callable[[str], object]) -> Results:
    """Dask reruns the shards of a worker that dies. `tell` hears why nothing is happening."""
    from distributed import Client

    # Dask would log each of the troubles below at length, with tracebacks.
    logging.disable(logging.CRITICAL)
    client = None
    try:
        with warnings.catch_warnings(action="ignore"):
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        _require_a_fit_scheduler(client)
        yield from _run(client, jobs, lambda news: tell(f"{news} at {address}"))
    except (InputError, JudgeError, MemoryError):
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {str(error).strip()}".splitlines()[0]
        if client is None:
            advice = "is it running, with this version of Dask?"
            raise InputError(
                f"cannot reach a Dask scheduler at {address} ({cause}); {advice}"
            ) from None
        advice = "finished shards are kept, and the same command resumes"
        raise InputError(f"lost the Dask scheduler at {address} ({cause}); {advice}") from None
    finally:
        if client is not None:
            with suppress(Exception):
                client.close(timeout=_CHECK_SECONDS)
        logging.disable(logging.NOTSET)


def _run(client: "Client", jobs: Iterable[Job], tell: Callable[[str], object]) -> Results:
    waiting, running = iter(jobs), list[Any]()
    workers: set[str] | None = None
    checked, codes = 0.0, dict[object, str]()
    while True:
        for job in islice(waiting, _SHARDS_IN_FLIGHT - len(running)):
            if job.subject not in codes:
                codes[job.subject] = job.subject.fingerprint()
            running.append(client.submit(run_job, job, codes[job.subject], pure=False))
        if not running:
            return
        if time.monotonic() - checked > _CHECK_SECONDS:
            known, workers = workers, set(client.nthreads())
            if not workers and workers != known:
                tell("waiting for a worker: none has joined the Dask scheduler")
            _require_fit_workers(client, workers - (known or set()))
            checked = time.monotonic()
        done = [future for future in running if future.done()]
        for future in done:
            running.remove(future)
            yield future.result()
        time.sleep(0 if done else 0.02)


def _require_a_fit_scheduler(client: "Client") -> None:
    ours, scheduler = version("distributed"), cast(Any, client.scheduler)
    versions = client.sync(scheduler.versions, packages=[])
    if (theirs := versions["packages"]["distributed"]) != ours:
        raise InputError(f"the Dask scheduler has version {theirs}, and this machine has {ours}")
    try:
        protocol = client.run_on_scheduler(*_ASK_FOR_PROTOCOL)
    except (ImportError, AttributeError):
        protocol = None
    _require_protocol("the Dask scheduler", protocol)


def _require_fit_workers(client: "Client", workers: set[str]) -> None:
    if workers:
        answers = client.run(*_ASK_FOR_PROTOCOL, workers=list(workers), on_error="return")
        for worker, answer in answers.items():
            # A worker that has just left is no concern.
            if not isinstance(answer, OSError):
                _require_protocol(f"the Dask worker {worker}", answer)


def _require_protocol(who: str, answer: object) -> None:
    if answer != PROTOCOL:
        raise InputError(f"{who} does not have this version of egz-ref; install it there")


def run_job(job: Job, code: str) -> Result:
    if job.subject.fingerprint() != code:
        raise InputError(f"a Dask worker has other code for {job.subject.name} than this machine")
    (result,) = run_locally([job], processes=1)
    return result
