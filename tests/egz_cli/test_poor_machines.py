"""When the machine lets us down: one line and exit 2, or else it works."""

import os
import resource
import shutil
import subprocess

import pytest

from tests.processes import COMMAND, ROOT, run_egz

SOUND = f"{ROOT}/tests/zoo/sound.py:solve"


def assert_one_line(run, message):
    assert (run.returncode, run.stderr.count("\n")) == (2, 1) and message in run.stderr, run.stderr


@pytest.mark.parametrize(
    "command",
    [
        ["gen", "uniform", "5"],
        ["check", "in", "in"],
        ["--help"],
        ["judge", "--max-cases", "1", "--json", SOUND],
    ],
)
def test_a_full_stdout(tmp_path, command):
    (tmp_path / "in").write_text("1 1")
    with open("/dev/full", "w") as full:
        run = subprocess.run(
            [*COMMAND, *command], cwd=tmp_path, stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert_one_line(run, "No space left on device")


def test_a_closed_pipe_is_not_a_wrong_answer():
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run([*COMMAND, "gen"], stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert (run.returncode, run.stderr) == (2, "")


@pytest.mark.parametrize(
    "command",
    [
        ["gen", "all-equal", 10**8],
        ["judge", "--min-n", 10**8, "--max-n", 10**8, SOUND],
    ],
)
def test_running_out_of_memory(tmp_path, command):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20))

    assert_one_line(run_egz(tmp_path, *command, preexec_fn=limit), "memory")


def test_running_out_of_memory_in_a_worker(egz, monkeypatch):
    monkeypatch.setattr("oracle.inputs.problems.Problem.check", lambda *_: bytes(2**60))
    assert egz("judge", SOUND) == (2, "", "egz: out of memory\n")


@pytest.mark.long
def test_the_fast_method_with_nowhere_to_keep_its_cache(tmp_path):
    """Root may write anywhere, so a file stands where each folder would have to be."""
    for package in ("egz_cli", "egz_fast", "egz_lab", "fuzz", "oracle"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__py*"))
    (tmp_path / "egz_fast" / "__pycache__").touch()
    environment = {"PATH": os.environ["PATH"], "HOME": "/dev/null"}
    run = run_egz(tmp_path, "solve", "--method", "fast", input="2 1 2 3", env=environment)
    assert (run.returncode, run.stdout, run.stderr) == (0, "1 3\n", "")
