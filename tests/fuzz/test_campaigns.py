"""Short real runs under atheris."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from fuzz.campaign import seed_folder
from fuzz.spending import Spending
from fuzz.targets import TARGETS
from tests.marks import long
from tests.processes import ROOT, run_egz

pytest.importorskip("atheris")
each_target = pytest.mark.parametrize(
    "name", [long(name, unless=name == "checkers") for name in TARGETS]
)
SOUND = ROOT / "tests" / "zoo" / "sound.py"


@each_target
def test_a_short_run_of_each_target(tmp_path, name):
    run = run_egz(tmp_path, "fuzz", name, "--budget", 2)
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(re.search(r"(\d+) features", run.stdout)[1]) > 100


@each_target
def test_a_target_is_a_plain_atheris_script(tmp_path, name):
    script = ROOT / "fuzz" / "targets" / f"{name.replace('-', '_')}.py"
    command = [sys.executable, script, tmp_path, seed_folder(name), "-runs=300", "-seed=1"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and "Done 300" in run.stderr
    assert int(re.findall(r"cov: (\d+)", run.stderr)[-1]) > 100
    assert os.access(script, os.X_OK)


@pytest.mark.long
def test_a_planted_fault_comes_back_shrunk_with_its_replay_command(tmp_path):
    for package in ("egz_ref", "egz_cli", "fuzz", "oracle", "corpus"):
        shutil.copytree(ROOT / package, tmp_path / package)
    path = tmp_path / "egz_ref" / "trim.py"
    path.write_text(path.read_text("utf-8").replace("        marking.place_next(i)\n", ""), "utf-8")
    run = run_egz(tmp_path, "fuzz", "subset-sum", "--budget", 120, "--jobs", 2)
    assert run.returncode == 1 and "ClaimViolation" in run.stdout
    assert int(re.search(r"case +(\d+)", run.stdout)[1]) <= 7
    replay = shlex.split(re.search(r"replay +egz (.*)", run.stdout)[1])
    assert run_egz(tmp_path, *replay).returncode == 1
    shutil.copy(ROOT / "egz_ref" / "trim.py", path)
    assert run_egz(tmp_path, *replay).returncode == 0


@pytest.mark.long
def test_a_fault_behind_four_equalities_is_found_and_found_again(tmp_path):
    arguments = ["fuzz", f"{ROOT}/examples/hidden_fault.py:solve", "--max-value", 10**9]
    run = run_egz(tmp_path, *arguments, "--budget", 240)
    assert run.returncode == 1 and "wrong answer at n = 12" in run.stdout
    assert "271828" in run.stdout and "replay  egz judge" in run.stdout
    assert run_egz(tmp_path, *arguments, "--budget", 1).returncode == 1


def test_it_lists_targets_and_spares_a_folder_that_is_not_its_own(tmp_path):
    assert all(name in run_egz(tmp_path, "fuzz").stdout for name in ("growth", "readers"))
    (tmp_path / "egz").mkdir()
    (tmp_path / "egz" / "notes").touch()
    assert "holds other files" in run_egz(tmp_path, "fuzz", "egz", "--out", ".").stderr
    assert run_egz(tmp_path, "fuzz", "nothing").returncode == 2


@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ("os._exit(0)", "it ended with exit status 0"),
        long("os._exit(1)", "it ended with exit status 1"),
        long("raise KeyboardInterrupt", "it raised KeyboardInterrupt"),
        long("raise SystemExit", "it raised SystemExit"),
        long("os.kill(os.getpid(), signal.SIGINT)", "KeyboardInterrupt"),
        long("os.kill(os.getpid(), signal.SIGTERM)", "SIGTERM"),
        ("while True: pass", "it ran for more than 0.3 s"),
    ],
)
def test_however_a_solver_ends_it_is_the_solvers_failure(tmp_path, ending, message):
    shutil.copy(SOUND, tmp_path)
    (tmp_path / "s.py").write_text(
        "import os, signal, sound\nsignal.signal(signal.SIGALRM, lambda *_: None)\n"
        f"def solve(n, a):\n if sorted(a) == [0, 1, 1]:\n  {ending}\n return sound.solve(n, a)"
    )
    flags = ["--answer", "indices", "--time-limit", 0.3, "--budget", 60]
    run = run_egz(tmp_path, "fuzz", "s.py:solve", *flags, timeout=120)
    assert (run.returncode, run.stderr) == (1, "") and message in run.stdout


def test_a_failure_that_does_not_repeat_shows_its_exception(tmp_path):
    shutil.copy(SOUND, tmp_path)
    (tmp_path / "s.py").write_text(
        "import sound\ncalls = iter(range(100))\n"
        "def solve(n, a):\n assert next(calls, -1) >= 0, 'worn out'\n return sound.solve(n, a)"
    )
    run = run_egz(tmp_path, "fuzz", "s.py:solve", "--max-n", 20, "--budget", 60)
    assert (
        run.returncode == 1 and "flaky" in run.stdout and "AssertionError: worn out" in run.stdout
    )


def sleepy(tmp_path, seconds):
    shutil.copy(SOUND, tmp_path)
    body = f"time.sleep({seconds})\n return sound.solve(n, a)"
    (tmp_path / "s.py").write_text(f"import sys, time, sound\ndef solve(n, a):\n {body}")
    return ["fuzz", "s.py:solve", "--answer", "indices", "--max-n", 4]


@pytest.mark.long
def test_a_run_just_over_the_limit_is_reported(tmp_path):
    command = sleepy(tmp_path, "0.6 * (sorted(a) == [0, 1, 1])")
    run = run_egz(tmp_path, *command, "--time-limit", 0.3, "--budget", 60)
    assert run.returncode == 1 and "it ran for more than 0.3 s" in run.stdout


@pytest.mark.long
def test_slowness_of_our_own_making_is_no_finding(tmp_path):
    command = sleepy(tmp_path, "1.5 * (a == [0] and 'atheris' in sys.modules)")
    run = run_egz(tmp_path, *command, "--min-n", 1, "--time-limit", 1, "--budget", 1)
    assert run.returncode == 0 and "ran for over 1 s when instrumented" in run.stdout


def test_a_pass_after_few_runs_is_called_thin(tmp_path):
    run = run_egz(tmp_path, *sleepy(tmp_path, 0.005), "--budget", 1)
    assert run.returncode == 0 and "warning   a thin search" in run.stdout


def test_costly_sizes_get_half_of_the_time():
    spending, spent = Spending(), {3: 0, 5: 0, 900: 0}
    for n, seconds in [(3, 0.001), (900, 0.2), (5, 0.004)] * 2000:
        if spending.admits(n):
            spending.charge(n, seconds)
            spent[n] += seconds
    assert [spent[3], spent[5], spent[900]] == pytest.approx([2, 8, 10], abs=0.21)
    spending.charge(900, 1)
    assert spending.admits(2) and spending.admits(6) and not spending.admits(5000)
