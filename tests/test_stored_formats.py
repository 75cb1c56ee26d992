"""Files that version 1 of each format wrote. They must keep opening, so never regenerate them."""

import json
import shlex
import shutil

import pytest

import oracle
from fuzz.engine import open_folder
from fuzz.targets import load_target
from tests.optional import need
from tests.processes import ROOT, run_egz


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(ROOT / "tests" / "stored" / "v1", tmp_path / "v1")


@pytest.mark.parametrize("name", ["egz.jsonl", "subset-sum.jsonl"])
def test_a_transcript_replays(stored, name):
    assert oracle.replay(stored / name) == len((stored / name).read_text().splitlines())


def test_a_sweep_resumes(stored):
    run = run_egz(stored, "sweep", "--max-n", 4, "--method", "trim", "--out", "sweep")
    assert "PASSED: 146 instances" in run.stdout and "3 shards were done" in run.stdout


def test_a_fuzz_input_means_the_same_case(stored):
    data = (open_folder(stored / "fuzz" / "egz") / "corpus" / "input").read_bytes()
    assert load_target("egz").decode(data) == (3, [4, -1, 7, 2, 0], None)


def test_a_report_still_has_every_field(stored):
    old = json.loads((stored / "report.json").read_text())
    new = json.loads(
        run_egz(
            stored, "judge", "--json", "--max-cases", 1, "--answer", "values", "--", "false"
        ).stdout
    )
    assert old.keys() <= new.keys()
    assert old["findings"][0].keys() <= new["findings"][0].keys()
    assert old["coverage"].keys() <= new["coverage"].keys()
    assert old["coverage"]["scales"][0].keys() <= new["coverage"]["scales"][0].keys()
    again = run_egz(stored, *shlex.split(old["findings"][0]["replay"])[1:])
    assert again.returncode == 1 and old["findings"][0]["message"] in again.stdout


def test_the_public_names():
    need("numba")
    import egz_fast
    import egz_ref

    for package in (egz_ref, egz_fast, oracle):
        assert all(hasattr(package, name) for name in package.__all__)
    assert not hasattr(oracle, "nothing")


def test_a_sweep_of_a_users_solver_resumes(stored):
    run = run_egz(stored / "users-sweep", "sweep", "--max-n", 3, "solver.py:solve")
    assert "PASSED: 26 instances" in run.stdout and "2 shards were done" in run.stdout
    assert "2 of them are from release 0.1.0" in run.stdout


def test_a_suite_is_judged_and_replaced(stored):
    judge = ["judge", "--cases", "suite", "--budget", 0, "users-sweep/solver.py:solve"]
    assert run_egz(stored, *judge).returncode == 0
    old = {path.name for path in (stored / "suite").glob("*.in")}
    assert run_egz(stored, "gen", "--suite", "suite", "--min-n", 2, "--max-n", 2, "--force").stdout
    assert old and not any((stored / "suite" / name).exists() for name in old)


def test_a_task_file_means_the_same(stored):
    run = run_egz(stored / "task", "gen", "uniform", 4)
    assert run.stdout == (stored / "task" / "uniform-4.in").read_text()
    assert run_egz(stored / "task", "check", "uniform-4.in", "uniform-4.out").stdout == "ok\n"


def test_a_package_is_replaced(stored):
    index = json.loads((stored / "package" / "egz-package.json").read_text())
    for name in index["files"]:
        (stored / "package" / name).parent.mkdir(exist_ok=True, parents=True)
        (stored / "package" / name).touch()
    arguments = ["package", "package", "--format", "oj", "--min-n", 2, "--max-n", 2, "--force"]
    assert run_egz(stored, *arguments).returncode == 0
    assert not list((stored / "package").glob("test/*-n1.in")) and "-n1.in" in str(index)
