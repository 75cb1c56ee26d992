"""Sweeps on real Dask processes, on 127.0.0.1."""

import json
import select
import subprocess
import sys

import psutil
import pytest

from egz_lab.sweeps.shards import shard_count
from oracle.inputs.problems import ZERO_SUM
from tests.optional import need
from tests.processes import COMMAND, ROOT, wait_until

need("distributed")

SOUND = f"{ROOT}/tests/zoo/sound.py:zero_sum"
SWEEP = ["sweep", SOUND, "--problem", "zero-sum", "--answer", "indices"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
WITHOUT_EGZ = "sys.modules['egz_lab'] = None"
ANOTHER_VERSION = "distributed.versions.get_package_info = lambda p: dict.fromkeys(p, '2020.1')"


class Cluster:
    def __init__(self, folder):
        self.folder, self.started = folder, []

    def popen(self, command, **settings):
        self.started.append(subprocess.Popen(command, cwd=self.folder, text=True, **settings))
        return self.started[-1]

    def dask(self, *arguments, first=""):
        script = (
            f"import sys, distributed; {first or 'pass'}; from dask.__main__ import main; main()"
        )
        flags = [*arguments, *LOOPBACK, "--scheduler-file", "scheduler.json"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return self.popen([sys.executable, "-c", script, *flags], **quiet)

    def scheduler(self, first=""):
        process = self.dask("scheduler", "--port", "0", first=first)
        file = self.folder / "scheduler.json"
        wait_until(lambda: file.exists() and file.read_text())
        self.flags = ["--scheduler", json.loads(file.read_text())["address"]]
        return process

    def worker(self, first=""):
        return self.dask("worker", "--nthreads", "1", "--no-nanny", first=first)

    def sweep(self, *flags):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return self.popen([*COMMAND, *SWEEP, *self.flags, *map(str, flags)], **pipes)

    def shards(self):
        return list(self.folder.glob("egz-sweep/*/*/*.json"))


@pytest.fixture
def cluster(tmp_path):
    yield (cluster := Cluster(tmp_path))
    for process in cluster.started:
        process.kill()
        process.communicate()


def one_line_and_exit_2(sweep, message):
    _, complaints = sweep.communicate(timeout=60)
    lines = [line for line in complaints.splitlines() if "waiting for a worker" not in line]
    assert (sweep.returncode, len(lines)) == (2, 1) and message in lines[0], complaints


@pytest.mark.long
def test_a_worker_killed_midway(cluster):
    cluster.scheduler()
    victim, _ = cluster.worker(), cluster.worker()
    sweep = cluster.sweep("--min-n", 11, "--max-n", 11)
    # A child of the worker is a shard in progress.
    wait_until(lambda: cluster.shards() and psutil.Process(victim.pid).children())
    victim.kill()
    assert len(cluster.shards()) < shard_count(ZERO_SUM, 11)
    assert "PASSED: 352,716 instances" in sweep.communicate()[0] and sweep.returncode == 0


def test_it_says_that_it_waits_for_a_worker_and_goes_on_when_one_comes(cluster):
    cluster.scheduler()
    sweep = cluster.sweep("--max-n", 3)
    wait_until(lambda: has_output(sweep.stderr))
    assert "waiting for a worker" in sweep.stderr.readline()
    cluster.worker()
    assert "PASSED: 14 instances" in sweep.communicate()[0]


def has_output(pipe):
    return select.select([pipe], [], [], 0)[0]


@pytest.mark.long
def test_a_worker_without_egz_ref(cluster):
    cluster.scheduler()
    cluster.worker(first=WITHOUT_EGZ)
    one_line_and_exit_2(cluster.sweep("--max-n", 3), "does not have this version of egz-ref")


@pytest.mark.long
def test_a_scheduler_of_another_version(cluster):
    cluster.scheduler(first=ANOTHER_VERSION)
    one_line_and_exit_2(cluster.sweep("--max-n", 3), "the Dask scheduler has version 2020.1")


@pytest.mark.long
def test_a_scheduler_that_dies(cluster):
    scheduler = cluster.scheduler()
    cluster.worker()
    sweep = cluster.sweep("--max-n", 14)
    wait_until(cluster.shards)
    scheduler.kill()
    one_line_and_exit_2(sweep, "lost the Dask scheduler")


@pytest.mark.long
def test_a_shard_that_takes_its_workers_down_is_no_lost_scheduler(cluster):
    cluster.scheduler(
        first="import dask; dask.config.set({'distributed.scheduler.allowed-failures': 0})"
    )
    victim = cluster.worker()
    sweep = cluster.sweep("--min-n", 12, "--max-n", 12)
    wait_until(lambda: psutil.Process(victim.pid).children() and cluster.shards())
    victim.kill()
    one_line_and_exit_2(sweep, "each Dask worker that took one shard has died")
