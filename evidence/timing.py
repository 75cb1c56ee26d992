"""How the benchmarks take times."""

import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMMAND = str(Path(sys.executable).with_name("egz"))


def best(*works: Callable[[], object], repeat: int = 5) -> list[float]:
    """The least time of each, taking turns so that all meet the same machine."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(repeat):
        for work, taken in zip(works, times, strict=True):
            started = time.perf_counter()
            work()
            taken.append(time.perf_counter() - started)
    return list(map(min, times))


def process(*command: object) -> tuple[float, float]:
    """Its seconds and its peak megabytes. A small launcher keeps our own memory out of it."""
    launcher = (
        "import os, subprocess, sys, time; t = time.perf_counter();"
        "p = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL); _, code, use "
        "= os.wait4(p.pid, 0);"
        "print(time.perf_counter() - t, use.ru_maxrss / 1024)"
    )
    output = subprocess.check_output([sys.executable, "-c", launcher, *map(str, command)])
    seconds, megabytes = map(float, output.split())
    return seconds, megabytes


def run_sections(*sections: Callable[[], None]) -> None:
    """Those that the arguments name, or all, in a scratch folder."""
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for section in sections:
            if section.__name__ in sys.argv or all(x.startswith("-") for x in sys.argv[1:]):
                print(f"== {section.__name__}", flush=True)
                gc.collect()
                section()
