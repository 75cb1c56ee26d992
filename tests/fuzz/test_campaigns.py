"""Short real runs under atheris."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from fuzz.campaign import seed_folder
from fuzz.targets import TARGETS
from tests.processes import ROOT, run_egz

pytest.importorskip("atheris")


@pytest.mark.parametrize("name", TARGETS)
def test_a_short_run_of_each_target(tmp_path, name):
    run = run_egz(tmp_path, "fuzz", name, "--budget", 2)
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(re.search(r"(\d+) features", run.stdout)[1]) > 100


@pytest.mark.parametrize("name", TARGETS)
def test_a_target_is_a_plain_atheris_script(tmp_path, name):
    script = ROOT / "fuzz" / "targets" / f"{name.replace('-', '_')}.py"
    command = [sys.executable, script, tmp_path, seed_folder(name), "-runs=300", "-seed=1"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and "Done 300" in run.stderr
    assert int(re.findall(r"cov: (\d+)", run.stderr)[-1]) > 100
    assert os.access(script, os.X_OK)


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
