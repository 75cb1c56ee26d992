"""How the benchmarks take times."""

import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from operator import truediv
from pathlib import Path
from statistics import quantiles
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
COMMAND = str(Path(sys.executable).with_name("egz"))
Command = tuple[Any, ...]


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


def compared(measure: Callable[[Command], float], sides: Sequence[Command], turns: int = 41) -> str:
    """How many times as long the first side takes as the second.

    A shared machine changes its speed from one second to the next. So each ratio is of two
    neighbouring runs, and the sides take turns to go first. Noise only ever adds time, so the
    quickest runs are compared too.
    """
    first, second = times = list[float](), list[float]()
    for turn in range(turns):
        for side in (1, 0) if turn % 2 else (0, 1):
            times[side].append(measure(sides[side]))
    low, middle, high = quantiles(map(truediv, first, second))
    quickest = min(first) / min(second)
    return f"{middle:.2f}x, quartiles {low:.2f}x and {high:.2f}x, quickest runs {quickest:.2f}x"


def seconds_of(command: Command) -> float:
    return process(*command)[0]


def save(name: str, *words: object) -> None:
    with open(name, "wb") as file:
        subprocess.run([COMMAND, *map(str, words)], stdout=file, check=True)


def run_sections(*sections: Callable[[], None]) -> None:
    """Those that the arguments name, or all, in a scratch folder."""
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for section in sections:
            if section.__name__ in sys.argv or all(x.startswith("-") for x in sys.argv[1:]):
                print(f"== {section.__name__}", flush=True)
                gc.collect()
                section()
