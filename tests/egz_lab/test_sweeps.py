import json
import shutil
import signal
from itertools import combinations_with_replacement
from pathlib import Path

import psutil
import pytest

from egz_lab.sweeps import shards
from egz_lab.sweeps.shards import Shard, shard_count, unrank
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM
from tests.processes import ROOT, run_egz, start_egz, wait_until

SOUND = ROOT / "tests" / "zoo" / "sound.py"


@pytest.mark.parametrize(
    ("problem", "n"), [(EGZ, 1), (EGZ, 4), (EGZ, 5), (SUBSET_SUM, 2), (SUBSET_SUM, 5)]
)
@pytest.mark.parametrize("size", [5, 24, 20_000])
def test_the_shards_hold_each_instance_once(monkeypatch, problem, n, size):
    monkeypatch.setattr(shards, "INSTANCES_PER_SHARD", size)
    cases = [case for k in range(shard_count(problem, n)) for case in Shard(problem, n, k).cases()]
    found = [case.instance._replace(values=sorted(case.instance.values)) for case in cases]
    assert found == list(all_instances(problem, n))
    for shard in (Shard(problem, n, k) for k in range(shard_count(problem, n))):
        assert shard.size() == len(list(shard.cases()))


def test_ranks_follow_itertools():
    expected = [*map(list, combinations_with_replacement(range(1, 5), 3)), None]
    assert [unrank(rank, 3, 1, 5) for rank in range(len(expected))] == expected


@pytest.mark.parametrize(
    ("flags", "total"),
    [
        ([], "876"),
        (["--problem", "subset-sum"], "66"),
        (["--method", "fast"], "146"),
        (["--problem", "zero-sum", "--method", "trim", "--method", "fast"], "98"),
    ],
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
    return sorted(folder.glob("egz-sweep/*/*/n10-*.json"))


def test_a_killed_sweep_resumes_with_no_shard_lost_or_redone(tmp_path):
    arguments = [
        "sweep",
        f"{SOUND}:zero_sum",
        "--problem",
        "zero-sum",
        "--min-n",
        10,
        "--max-n",
        10,
        "--jobs",
        1,
    ]
    with start_egz(tmp_path, *arguments) as sweep:
        wait_until(lambda: shard_files(tmp_path))
        workers = psutil.Process(sweep.pid).children(recursive=True)
        sweep.send_signal(signal.SIGKILL)
    wait_until(
        lambda: all(not worker.is_running() or worker.status() == "zombie" for worker in workers)
    )
    before = {path: path.stat().st_ino for path in shard_files(tmp_path)}
    assert 0 < len(before) < shard_count(ZERO_SUM, 10)
    run = run_egz(tmp_path, *arguments)
    assert "PASSED: 92,378 instances" in run.stdout and f" {len(before)} shards were" in run.stdout
    assert before == {path: path.stat().st_ino for path in before}


@pytest.mark.parametrize(
    "edit", [{"instances": 20}, {"n": 2}, {"files": 7}, {"version": "x"}, b'{"format":"egz-sw', b""]
)
def test_a_damaged_shard_is_redone(egz, edit):
    arguments = ["sweep", "--max-n", 3, "--method", "trim"]
    egz(*arguments)
    (path,) = Path().glob("egz-sweep/egz/*/n3-0.json")
    sound = path.read_bytes()
    path.write_bytes(edit if type(edit) is bytes else json.dumps(json.loads(sound) | edit).encode())
    ran = egz(*arguments)
    assert ran.status == 0 and "26 instances" in ran.out and "2 shards were done" in ran.out
    assert path.read_bytes() == sound


def test_a_shard_from_a_later_release_is_left_alone(egz):
    arguments = ["sweep", "--max-n", 1, "--method", "trim"]
    egz(*arguments)
    (path,) = Path().glob("egz-sweep/egz/*/n1-0.json")
    path.write_text(later := json.dumps(json.loads(path.read_text()) | {"version": 9}))
    ran = egz(*arguments)
    assert (ran.status, path.read_text()) == (2, later) and "version 1, not 9" in ran.err


@pytest.mark.parametrize(
    ("source", "core"),
    [
        ("from pkg.core import solve", "pkg/core.py"),
        ("from pkg import core\nsolve = core.solve", "pkg/core.py"),
        ("def solve(n, a):\n import core\n return core.solve(n, a)", "core.py"),
        ("def solve(n, a):\n import pkg.core\n return pkg.core.solve(n, a)", "pkg/core.py"),
        ("import importlib\nsolve = importlib.import_module('co' + 're').solve", "pkg/core.py"),
        ("import sys\nsys.path.append('lib')\nfrom core import solve", "lib/core.py"),
        (
            "import sys\nsys.path.append('site-packages')\nfrom c import solve",
            "site-packages/c/__init__.py",
        ),
        ("exec(open('core.txt').read())", "core.txt"),
    ],
)
@pytest.mark.long
def test_old_shards_do_not_outlive_a_file_that_the_solver_uses(tmp_path, source, core):
    for name, text in (("pkg/a.py", source), (core, SOUND.read_text())):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    arguments = ["sweep", "pkg/a.py:solve", "--max-n", 3, "--answer", "indices"]
    assert run_egz(tmp_path, *arguments).returncode == 0
    (tmp_path / "unrelated.py").write_text("pass")
    assert "3 shards were done before" in run_egz(tmp_path, *arguments).stdout
    (tmp_path / core).write_text("def solve(n, values): return list(range(n))")
    assert run_egz(tmp_path, *arguments).returncode == 1


def test_the_other_name_for_out_works_and_is_not_in_the_help(egz):
    assert egz("sweep", "--max-n", 1, "--method", "trim", "--state", "here").status == 0
    assert Path("here/egz").is_dir() and "--state" not in egz("sweep", "--help").out
