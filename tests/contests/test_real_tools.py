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

from egz_contest.packages.gallery import GALLERY
from tests.contests.building import build, run

pytestmark = pytest.mark.long
LIMITS = ["--min-value", "-2^63", "--max-value", "2^63-1"]


def run_tool(name, *arguments, **environment):
    command = [Path(sys.executable).with_name(name), *arguments]
    if not command[0].exists() and "CI" not in os.environ:
        pytest.skip(f"{name} is not installed")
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
    ran = run_tool("verifyproblem", "half", "--fixed_timelim", "5", "--parts", *parts)
    assert ran.returncode == 0 and "half tested: 0 errors" in ran.stdout, ran.stdout
    verdicts = dict(re.findall(r"(\w+/\w+\.\w+) \(.*\) OK: (\w+)", ran.stdout))
    expected = {"accepted": "AC", "wrong_answer": "WA", "time_limit_exceeded": "TLE"}
    submissions = [f"{x.parent.name}/{x.name}" for x in Path("half/submissions").glob("*/*")]
    assert verdicts == {name: expected[name.partition("/")[0]] for name in submissions}
    assert len(verdicts) == 12 + sum(bool(cheat.trap) for cheat in GALLERY["egz"])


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
        ran = run_tool("oj", *words, XDG_CACHE_HOME=str(tmp_path))
        assert "GET" not in ran.stdout
        return ran.returncode, re.search(r"test (success|failed)", ran.stdout)[1]

    wrong = f"{sys.executable} -S solutions/wrong_answer/neighbours_only.py"
    assert oj_test("../model", "../checker") == (0, "success")
    assert oj_test(wrong, "../checker") == (1, "failed")
    for path in Path("test").iterdir():
        if path.suffix == ".out" or path.name > "003":
            path.unlink()
    ours = f"{sys.executable} -m egz_cli check --protocol oj --counted"
    assert oj_test("../model", ours) == (0, "success")
    assert oj_test("""sh -c "../model | sed 's/ /, /'" """, ours) == (1, "failed")


@pytest.fixture
def converted(egz):
    """The folder that p2d makes of a package, for DOMjudge."""
    flags = ["--format", "testlib", "--max-n", 9, "--batch", "zero", "--prefix", "Yes", *LIMITS]
    assert egz("package", "half", *flags).status == 0
    ran = run_tool("p2d", "--yes", "--code", "A", "--output", "A.zip", "half")
    assert ran.returncode == 0, ran.stdout
    shutil.unpack_archive("A.zip", "A")
    return Path("A")


def test_the_checker_that_p2d_makes_judges_the_contestants_output(converted):
    source = converted / "output_validators/checker/check.cpp"
    subprocess.run(["c++", "-std=c++17", source, "-o", "check"], check=True)
    (feedback := Path("feedback")).mkdir()

    def verdict(given, jury, output):
        status = run("./check", given, jury, feedback, stdin=output).returncode
        return status, (feedback / "judgemessage.txt").read_text()

    tests = sorted(converted.glob("data/*/*.in"))
    assert len(tests) == len(list(Path("half/tests").glob("*.in"))) > 40
    for given in tests:
        jury = given.with_suffix(".ans")
        assert verdict(given, jury, jury.read_bytes())[0] == 42
        assert verdict(given, jury, jury.read_bytes() + b" 0")[0] == 43
    for name, text in {"in": "2\n1 3 4\n0\n", "ans": "Yes\n1 3\n", "bad": "Yes\n1 4\n"}.items():
        Path(name).write_text(text)
    assert verdict("in", "ans", b"Yes\r\n3\t1")[0] == 42
    status, message = verdict("in", "ans", b"Yes\n1 4\n")
    assert status == 43 and "the sum of the 2 chosen values is 1" in message
    for output in (b"", b"No", b"Yes 1 1", b"Yes 1 3 %s%n", b"Yes 1 3 \0", b"Yes 1 3 \xff 7"):
        assert verdict("in", "ans", output)[0] == 43, output
    assert verdict("in", "bad", b"Yes\n1 3\n")[0] not in (42, 43)


def test_the_validator_reads_through_a_systems_own_header(converted):
    header = converted / "output_validators/checker"
    command = ["c++", "-std=c++17", "-I", header, "half/validator.cpp", "-o", "validator"]
    subprocess.run(command, check=True)
    accepted = run("./validator", stdin=b"1\n5\n0\n")
    for given in Path("half/tests").glob("*.in"):
        assert run("./validator", stdin=given.read_bytes()).returncode == accepted.returncode
    for given in (b"", b"1\n5\n", b"1\n5 \n0\n", b"1\n05\n0\n", b"10\n", b"1\n5\n0\n\n", b"0\n"):
        ran = run("./validator", stdin=given)
        assert ran.returncode != accepted.returncode and b"FAIL" in ran.stderr, given
