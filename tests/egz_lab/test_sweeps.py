import json
import shutil
import signal
import subprocess
import sys
from itertools import combinations_with_replacement

import psutil
import pytest

from egz_lab.sweeps import shards
from egz_lab.sweeps.shards import Shard, shard_count, unrank
from oracle.cases.multisets import all_instances
from tests.processes import ROOT, run_egz, start_egz, wait_until

SOUND = ROOT / "tests" / "zoo" / "sound.py"


@pytest.mark.parametrize(
    ("problem", "n"), [("egz", 1), ("egz", 4), ("egz", 5), ("subset-sum", 2), ("subset-sum", 5)]
)
@pytest.mark.parametrize("size", [5, 24, 20_000])
def test_the_shards_hold_each_instance_once(monkeypatch, problem, n, size):
    monkeypatch.setattr(shards, "INSTANCES_PER_SHARD", size)
    cases = [case for k in range(shard_count(problem, n)) for case in Shard(problem, n, k).cases()]
    found = [case.instance._replace(values=sorted(case.instance.values)) for case in cases]
    assert found == list(all_instances(problem, n))


def test_ranks_follow_itertools():
    expected = [*map(list, combinations_with_replacement(range(1, 5), 3)), None]
    assert [unrank(rank, 3, 1, 5) for rank in range(len(expected))] == expected


@pytest.mark.parametrize(
    ("flags", "total"),
    [([], "876"), (["--problem", "subset-sum"], "66"), (["--method", "fast"], "146")],
)
def test_a_sweep_counts_what_the_formula_says(tmp_path, flags, total):
    run = run_egz(tmp_path, "sweep", "--max-n", 4, *flags)
    assert run.returncode == 0 and f"PASSED: {total} instances" in run.stdout


@pytest.mark.parametrize(
    ("fault", "verdict"),
    [
        ("return [0] * n", "wrong answer"),
        ("import os; os._exit(0)", "crash"),
        ("while True: pass", "time limit"),
    ],
)
def test_a_users_fault_is_found_and_a_fix_is_swept_anew(tmp_path, fault, verdict):
    shutil.copy(SOUND, tmp_path)
    (tmp_path / "s.py").write_text("from helper import solve")
    source = (
        "import sound\ndef solve(n, a):\n if sorted(a) == [0, 1, 2, 3, 3, 3, 3]:\n  {}\n "
        "return sound.solve(n, a)"
    )
    arguments = ["sweep", "s.py:solve", "--max-n", 5, "--time-limit", 0.5]
    (tmp_path / "helper.py").write_text(source.format("pass"))
    assert run_egz(tmp_path, *arguments).returncode == 0
    (tmp_path / "helper.py").write_text(source.format(fault))
    run = run_egz(tmp_path, *arguments)
    assert run.returncode == 1 and verdict in run.stdout and "at n = 4" in run.stdout


def shard_files(folder):
    return sorted(folder.glob("egz-sweep/*/*/n8-*.json"))


def test_a_killed_sweep_resumes_with_no_shard_lost_or_redone(tmp_path):
    arguments = ["sweep", "--method", "fast", "--min-n", 8, "--max-n", 8, "--jobs", 2]
    with start_egz(tmp_path, *arguments) as sweep:
        wait_until(lambda: shard_files(tmp_path))
        workers = psutil.Process(sweep.pid).children()
        sweep.send_signal(signal.SIGKILL)
    wait_until(
        lambda: all(not worker.is_running() or worker.status() == "zombie" for worker in workers)
    )
    before = {path: path.stat().st_ino for path in shard_files(tmp_path)}
    assert 0 < len(before) < shard_count("egz", 8)
    run = run_egz(tmp_path, *arguments)
    assert (
        f"170,544 instances, as many as the formula gives; {len(before)} shards were" in run.stdout
    )
    assert before == {path: path.stat().st_ino for path in before}


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"instances": 20}, "the counts differ"),
        ({"n": 2}, "not the record of this shard"),
        ({"version": 9}, "version 1, not 9"),
    ],
)
def test_damaged_state_is_no_pass(tmp_path, edit, message):
    arguments = ["sweep", "--max-n", 3, "--method", "trim"]
    run_egz(tmp_path, *arguments)
    (path,) = tmp_path.glob("egz-sweep/egz/*/n3-0.json")
    path.write_text(json.dumps(json.loads(path.read_text()) | edit))
    run = run_egz(tmp_path, *arguments)
    assert run.returncode == 2 and message in run.stderr and "PASSED" not in run.stdout


def test_a_real_dask_cluster_with_a_worker_killed_midway(tmp_path):
    dask = [sys.executable, "-m", "dask"]
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    found = ["--scheduler-file", "scheduler.json"]
    started = []

    def start(*arguments):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        started.append(
            subprocess.Popen([*dask, *arguments, *loopback, *found], cwd=tmp_path, **quiet)
        )
        return started[-1]

    try:
        start("scheduler", "--port", "0")
        wait_until(
            lambda: (
                (tmp_path / "scheduler.json").exists() and (tmp_path / "scheduler.json").read_text()
            )
        )
        address = json.loads((tmp_path / "scheduler.json").read_text())["address"]
        victim, _ = (start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2))
        flags = ["--min-n", 8, "--max-n", 8, "--scheduler", address, "--answer", "indices"]
        with start_egz(tmp_path, "sweep", f"{SOUND}:solve", *flags) as sweep:
            # A child of the worker is a shard in progress.
            wait_until(lambda: shard_files(tmp_path) and psutil.Process(victim.pid).children())
            victim.kill()
            assert len(shard_files(tmp_path)) < shard_count("egz", 8)
            output = sweep.stdout.read()
        assert sweep.returncode == 0 and "PASSED: 170,544 instances" in output
    finally:
        for process in started:
            process.kill()
            process.wait()
