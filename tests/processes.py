"""For the tests that need `egz` as a process of its own."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil

from oracle.system.interrupts import STOP_SIGNALS
from tests.optional import skip_if_it_lacks_an_extra

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "egz_cli"]


def run_egz(folder, *arguments, **settings):
    command = [*COMMAND, *map(str, arguments)]
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, **settings)
    skip_if_it_lacks_an_extra(ran.stderr)
    return ran


def start_egz(folder, *arguments):
    """It can be stopped, even if the tests run under nohup or in the background."""

    def heed_signals():
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)

    command, output = [*COMMAND, *map(str, arguments)], {"stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, cwd=folder, preexec_fn=heed_signals, **output)


def is_alive(pid):
    """An orphan that has died stays listed until init reaps it, which may take seconds."""
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
