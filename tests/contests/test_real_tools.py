"""Packages in the hands of the systems' own tools."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.contests.building import build

pytestmark = pytest.mark.long


def run_tool(name, *arguments, **environment):
    command = [Path(sys.executable).with_name(name), *arguments]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.run(command, env=os.environ | environment, **streams)


@pytest.mark.skipif(
    not shutil.which("pypy3") and "CI" not in os.environ, reason="verifyproblem needs pypy3"
)
def test_verifyproblem_gives_every_submission_its_expected_verdict(egz):
    limits = ["--max-n", 100_000, "--min-value", "-1e18", "--max-value", "1e18"]
    layout = ["--batch", "zero", "--prefix", "Yes", "--answer", "indices1"]
    assert egz("package", "half", "--format", "kattis", *limits, *layout).status == 0
    # The statement's check needs LaTeX.
    parts = ["config", "data", "graders", "submissions", "validators"]
    run = run_tool("verifyproblem", "half", "--fixed_timelim", "5", "--parts", *parts)
    assert run.returncode == 0 and "half tested: 0 errors" in run.stdout, run.stdout
    verdicts = dict(re.findall(r"(\w+/\w+\.\w+) \(.*\) OK: (\w+)", run.stdout))
    expected = {"accepted": "AC", "wrong_answer": "WA", "time_limit_exceeded": "TLE"}
    submissions = [f"{x.parent.name}/{x.name}" for x in Path("half/submissions").glob("*/*")]
    assert verdicts == {name: expected[name.partition("/")[0]] for name in submissions}
    assert len(verdicts) == 12


def test_oj_passes_the_model_and_fails_a_wrong_solution(egz, tmp_path, monkeypatch):
    assert egz("package", "half", "--format", "oj", "--max-n", 4, "--counted").status == 0
    monkeypatch.chdir("half")
    for name in ("checker", "solutions/accepted/model"):
        build(Path(f"{name}.cpp").read_text(), tmp_path / Path(name).name, flags=["-O2"])
    # With a fresh entry in its cache, oj does not ask the network for a later version.
    entry = {"time": time.time(), "version": "0.0.0"}
    (cache := tmp_path / "online-judge-tools").mkdir()
    (cache / "pypi.json").write_text(
        json.dumps({"online-judge-tools": entry, "online-judge-api-client": entry})
    )

    def oj_test(command, judge):
        words = ["test", "--command", command, "--judge-command", judge]
        run = run_tool("oj", *words, XDG_CACHE_HOME=str(tmp_path))
        assert "GET" not in run.stdout
        return run.returncode, re.search(r"test (success|failed)", run.stdout)[1]

    wrong = f"{sys.executable} -S solutions/wrong_answer/neighbours_only.py"
    assert oj_test("../model", "../checker") == (0, "success")
    assert oj_test(wrong, "../checker") == (1, "failed")
    for path in Path("test").iterdir():
        if path.suffix == ".out" or path.name > "003":
            path.unlink()
    ours = f"{sys.executable} -m egz_cli check --protocol oj --counted"
    assert oj_test("../model", ours) == (0, "success")
    assert oj_test("""sh -c "../model | sed 's/ /, /'" """, ours) == (1, "failed")
