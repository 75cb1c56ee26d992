"""Functions for any system. Each of the faulty ones is right but at n = 3."""

import ctypes
import functools
import os
import signal
import subprocess
import sys
import time
from itertools import combinations


def solve(n, values):
    choices = combinations(range(len(values)), n)
    return next(list(x) for x in choices if sum(values[k] for k in x) % n == 0)


def at_3(misdeed):
    return lambda n, values: misdeed() if n == 3 else solve(n, values)


@functools.cache
def _depth(k):
    return k and 1 + _depth(k - 1)


def awkward(n, values):
    """It is right. It prints what no code page has, sets a handler, and recurses through C."""
    print("答案 → ő", values)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.setrecursionlimit(10**6)
    # Python 3.12 and 3.13 have a fixed limit on such calls, whatever the stack.
    if os.environ.get("DEEP") and sys.version_info[:2] not in ((3, 12), (3, 13)):
        _depth(100_000)
    return solve(n, values)


@at_3
def wrong():
    return [0, 1]


@at_3
def crash():
    # A call through ctypes would turn the fault into an exception on Windows.
    ctypes.c_int.from_address(0).value = 1


@at_3
def flood():
    while True:
        print("y" * 9999)


@at_3
def hoard():
    kept = b"x" * (200 << 20)
    time.sleep(600)
    return kept


@at_3
def hang():
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    with open(os.environ["PID_LOG"], "a") as log:
        print(os.getpid(), child.pid, file=log)
    time.sleep(600)


@at_3
def spin():
    return sum(range(10**15))
