"""Runs libFuzzer in child processes, on a corpus that lasts from one run to the next."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from fuzz.decoding import VERSION
from oracle.errors import InputError
from oracle.formats.files import require_folder, write_by_content, write_file
from oracle.formats.json_text import json_bytes, read_stored
from oracle.running.processes import end_with_parent

ROOT = Path(__file__).resolve().parents[1]
_STATUS = re.compile(rb"(?m)^#(\d+)\s.*? ft: (\d+)")
_RUNS = re.compile(rb"number_of_executed_units: (\d+)")
# The child must fuzz the very code that we run, whatever else is installed or on the path.
_BOOT = """import sys
sys.path.insert(0, sys.argv.pop(1))
from fuzz import harness
getattr(harness, sys.argv.pop(1))(sys.argv.pop(1))
"""


class Settings(NamedTuple):
    budget: float
    jobs: int
    seed: int
    time_limit: float
    progress: Callable[[int, int], object]
    """Called with the number of runs and of features so far."""


class Result(NamedTuple):
    runs: int
    features: int
    corpus_size: int
    failing_input: Path | None
    """Its name starts with crash, timeout or oom."""
    interrupted: bool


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
    entry: tuple[str, str],
    folder: Path,
    seeds: Sequence[Path],
    flags: list[str],
    settings: Settings,
) -> Result:
    """`entry` is a function of `harness` and its argument. Earlier failures are retried too."""
    interrupted = False
    with tempfile.TemporaryDirectory(prefix="egz-") as scratch, ExitStack() as stack:
        artifacts = Path(scratch, "artifacts")
        artifacts.mkdir()
        command = [
            *(sys.executable, "-P", "-c", _BOOT, str(ROOT), *entry),
            *(str(path.absolute()) for path in (folder / "corpus", folder / "failures", *seeds)),
            f"-artifact_prefix={artifacts}/",
            f"-max_total_time={max(1, round(settings.budget))}",
            f"-timeout={max(1, round(settings.time_limit))}",
            *("-close_fd_mask=3", "-print_final_stats=1", "-entropic_scale_per_exec_time=1"),
            *("-report_slow_units=100000", *flags),
        ]
        logs = [
            stack.enter_context(Path(scratch, f"{k}.log").open("a+b")) for k in range(settings.jobs)
        ]
        children = []
        try:
            for job, log in enumerate(logs):
                # To libFuzzer, seed 0 means the clock.
                seed = 1 + (settings.seed * settings.jobs + job) % (2**31 - 1)
                children.append(_start([*command, f"-seed={seed}"], log))
            while None in (codes := [child.poll() for child in children]) and not any(codes):
                settings.progress(*_totals(logs))
                time.sleep(0.1)
        except KeyboardInterrupt:
            interrupted, codes = True, []
        finally:
            for child in children:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(child.pid, signal.SIGKILL)
                child.wait()
        failing = _keep_smallest(artifacts, folder / "failures")
        for code, log in zip(codes, logs, strict=False):
            if code and not failing:
                raise RuntimeError(
                    f"libFuzzer ended with {code}:\n{_tail(log).decode(errors='replace')}"
                )
        size = sum(1 for _ in (folder / "corpus").iterdir())
        return Result(*_totals(logs), size, failing, interrupted)


def _start(command: list[str], log: BinaryIO) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=log,
        stderr=log,
        start_new_session=True,
        preexec_fn=end_with_parent,
    )


def _tail(log: BinaryIO) -> bytes:
    size = os.fstat(log.fileno()).st_size
    return os.pread(log.fileno(), 16384, max(0, size - 16384))


def _totals(logs: Sequence[BinaryIO]) -> tuple[int, int]:
    runs = features = 0
    for tail in map(_tail, logs):
        done, found = (_STATUS.findall(tail) or [(0, 0)])[-1]
        runs += max(map(int, [done, *_RUNS.findall(tail)]))
        features = max(features, int(found))
    return runs, features


def _keep_smallest(artifacts: Path, failures: Path) -> Path | None:
    found = min(artifacts.iterdir(), key=lambda path: path.stat().st_size, default=None)
    return found and write_by_content(failures, found.name.split("-")[0], "", found.read_bytes())
