"""Runs libFuzzer in workers, on a corpus that lasts from one run to the next."""

import re
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fuzz.decoding import VERSION
from fuzz.harness import COUNTER_BYTES, Harness
from oracle.running.workers.faults import JudgeError
from oracle.running.workers.limits import Limits
from oracle.running.workers.streams import Stream
from oracle.running.workers.worker import Stopped, Worker, ready_reply
from oracle.tasks.formats.files import require_folder, write_file
from oracle.tasks.formats.json_text import json_bytes, read_stored
from oracle.truth.errors import InputError

_STATUS = re.compile(rb"(?m)^#\d+\s.*? ft: (\d+)")
_FINISHED = b"number_of_executed_units"
_LOG_BYTES = 16384
_LEAST_MEGABYTES = 2048
"""Instrumented code takes far more memory, so a lower limit is held on runs without it."""
# The watchdog outside keeps the limits and sees each crash, whatever a target does with signals.
_LEAVE_IT_TO_US = [
    *("-timeout=100000000", "-rss_limit_mb=0", "-malloc_limit_mb=0", "-report_slow_units=100000"),
    *(f"-handle_{name}=0" for name in ("segv", "bus", "abrt", "ill", "fpe", "xfsz")),
    *(f"-handle_{name}=0" for name in ("int", "term", "usr1", "usr2")),
]


class Settings(NamedTuple):
    budget: float
    jobs: int
    seed: int
    limits: Limits
    progress: Callable[[int, int], object]
    """Called with the number of runs and of features so far."""


class Result(NamedTuple):
    runs: int
    features: int
    failure: Stopped | None
    """Its memo is the input."""
    interrupted: bool
    seconds: float

    def after(self, earlier: "Result") -> "Result":
        return self._replace(runs=self.runs + earlier.runs, seconds=self.seconds + earlier.seconds)


class _Log(NamedTuple):
    text: Stream
    runs: Stream


def open_folder(folder: Path) -> Path:
    """Makes or reopens the folder of one target. An input's version is that of its folder."""
    marker = folder / "format.json"
    if marker.exists():
        read_stored(marker, "egz-fuzz-corpus", VERSION)
    else:
        require_folder(folder)
        if folder.is_dir() and any(folder.iterdir()):
            raise InputError(f"{folder} holds other files; choose another folder with --out")
        write_file(marker, json_bytes({"format": "egz-fuzz-corpus", "version": VERSION}))
    for part in ("corpus", "failures"):
        (folder / part).mkdir(exist_ok=True)
    return folder


def run_engine(
    harness: Harness, inputs: Sequence[Path], flags: list[str], settings: Settings
) -> Result:
    """`inputs` are folders, of which the first is the corpus that grows, or else files to run."""
    arguments = [
        *(str(path.absolute()) for path in inputs),
        f"-max_total_time={max(1, round(settings.budget))}",
        *("-close_fd_mask=3", "-print_final_stats=1", "-entropic_scale_per_exec_time=1"),
        *_LEAVE_IT_TO_US,
        *flags,
    ]
    megabytes = max(settings.limits.megabytes, _LEAST_MEGABYTES)
    logs: dict[Worker, _Log] = {}
    failure, interrupted, started = None, False, time.perf_counter()
    with ExitStack() as stack:
        try:
            for job in range(settings.jobs):
                log = _Log(Stream(), Stream())
                log.runs.replace(bytes(COUNTER_BYTES))
                for stream in log:
                    stack.callback(stream.close)
                logs[worker := stack.enter_context(Worker(harness, more_files=log))] = log
                # To libFuzzer, seed 0 means the clock.
                seed = 1 + (settings.seed * settings.jobs + job) % (2**31 - 1)
                request = partial(Harness.fuzz, arguments=[*arguments, f"-seed={seed}"])
                worker.submit(request, settings.limits._replace(megabytes=megabytes))
            failure = _first_failure(logs, settings)
        except KeyboardInterrupt:
            interrupted = True
        return Result(
            *_totals(list(logs.values())), failure, interrupted, time.perf_counter() - started
        )


def _first_failure(logs: dict[Worker, _Log], settings: Settings) -> Stopped | None:
    """A job has passed only if libFuzzer says that it has finished. Exit status 0 is not enough."""
    busy = list(logs)
    while busy:
        settings.progress(*_totals(list(logs.values())))
        if ended := ready_reply(busy):
            worker, stopped = ended
            busy.remove(worker)
            if stopped.run or _FINISHED not in logs[worker].text.last(_LOG_BYTES):
                if not stopped.run and not stopped.memo:
                    said = logs[worker].text.last(_LOG_BYTES).decode(errors="replace")
                    raise JudgeError(f"libFuzzer ended with {stopped.fault.cause}:\n{said}")
                failure: Stopped = stopped
                return failure
    return None


def _totals(logs: Sequence[_Log]) -> tuple[int, int]:
    features = (x for log in logs for x in _STATUS.findall(log.text.last(_LOG_BYTES))[-1:])
    runs = sum(int.from_bytes(log.runs.read(), sys.byteorder) for log in logs)
    return runs, max(map(int, features), default=0)
