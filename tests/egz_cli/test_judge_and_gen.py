import json
import os
import pty
import shlex
import shutil
import signal
import subprocess
from dataclasses import fields
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from egz_cli.commands.judge import FLAGS
from oracle.judging.options import Options
from tests.processes import COMMAND, ROOT, run_egz, start_egz, wait_until

SOUND = ROOT / "tests" / "zoo" / "sound.py"
QUICK = ["--max-n", 30, "--max-cases", 150, "--budget", 300]


def test_a_sound_solver_passes_and_leaves_no_files(egz):
    ran = egz("judge", *QUICK, f"{SOUND}:solve")
    assert (ran.status, ran.err, os.listdir()) == (0, "", [])
    assert "answers   indices (detected)" in ran.out


def test_a_finding_as_json_junit_and_a_command_that_replays_it(egz):
    Path("a b.sh").write_text("read n; read a b rest; echo $a $b")
    ran = egz(
        "judge", *QUICK, "--json", "--junit", "r.xml", "--answer", "values", "--", "sh", "a b.sh"
    )
    report = json.loads(ran.out)
    assert (ran.status, report["version"], report["passed"], report["seed"]) == (1, 1, False, 0)
    finding = report["findings"][0]
    assert (finding["kind"], finding["n"], sorted(finding["values"])) == (
        "wrong-answer",
        2,
        [0, 0, 1],
    )
    assert ElementTree.parse("r.xml").getroot().get("failures") == "1"
    again = egz(*shlex.split(finding["replay"])[1:])
    assert again.status == 1 and finding["message"] in again.out and "1 case in" in again.out


def test_junit_replaces_its_own_report_and_no_other_file(egz):
    arguments = ["judge", *QUICK, "--junit", "r.xml", f"{SOUND}:solve"]
    assert egz(*arguments).status == egz(*arguments).status == 0
    Path("r.xml").write_text("mine")
    assert (egz(*arguments).status, Path("r.xml").read_text()) == (2, "mine")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def solve(:", "cannot load s.py, line 1: SyntaxError"),
        ("\nimport missing_module", "cannot load s.py, line 2: ModuleNotFoundError"),
        ("n = int(input())", "cannot load s.py, line 1: EOFError"),
        ("import os; os._exit(0)", "ended the process while loading"),
    ],
)
def test_a_file_that_does_not_load_is_bad_input(egz, source, message):
    Path("s.py").write_text(source)
    ran = egz("judge", "s.py:solve")
    assert (ran.status, ran.err.count("\n")) == (2, 1) and message in ran.err


def test_the_flags_have_the_defaults_of_the_library():
    defaults = {flag.name: flag.default for flag in FLAGS}
    for field in fields(Options):
        if field.name not in (
            "out",
            "progress",
            "on_finding",
            "stated",
            "time_factors",
            "long_bits",
        ):
            assert defaults[field.name] in (field.default, field.default or None)


@pytest.mark.parametrize(
    "command", [["judge", *QUICK], ["sweep", "--max-n", 3], ["fuzz", "--budget", 1, "--max-n", 9]]
)
def test_the_users_own_oracle_and_fuzz_modules_work(tmp_path, command):
    if command[0] == "fuzz":
        pytest.importorskip("atheris")
    shutil.copy(SOUND, tmp_path / "oracle.py")
    (tmp_path / "fuzz").mkdir()
    (tmp_path / "fuzz" / "mine.py").write_text("MINE = True")
    (tmp_path / "s.py").write_text("from fuzz.mine import MINE\nfrom oracle import solve")
    run = run_egz(tmp_path, *command, "s.py:solve", env={**os.environ, "PYTHONPATH": "."})
    assert (run.returncode, run.stderr) == (0, "")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_being_stopped_leaves_no_child_and_saves_what_was_found(tmp_path, monkeypatch, stop):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    script = 'read n; if [ "$n" = 1 ]; then exit 7; fi; sleep 600 & echo $! > pid; wait'
    flags = ["--answer", "values", "--time-limit", 600, "--shrink-budget", 0, "--budget", 600]
    flags += ["--batch", "none", "--prefix", "", "--no-counted"]
    with start_egz(tmp_path, "judge", *flags, "--", "sh", "-c", script) as judging:
        wait_until(lambda: (tmp_path / "pid").exists() and (tmp_path / "pid").read_text())
        judging.send_signal(stop)
        output = judging.stdout.read()
    wait_until(lambda: not psutil.pid_exists(int((tmp_path / "pid").read_text())))
    wait_until(lambda: not os.listdir(scratch))
    if stop != signal.SIGKILL:
        assert judging.returncode == 1 and "exit status 7" in output and "interrupted" in output
        assert [path.read_text() for path in (tmp_path / "egz-findings").iterdir()] == ["1\n0\n"]


def test_an_interrupted_run_is_no_pass(tmp_path):
    with start_egz(
        tmp_path, "judge", "--json", "--", "sh", "-c", "touch started; sleep 600"
    ) as judging:
        wait_until((tmp_path / "started").exists)
        judging.send_signal(signal.SIGINT)
        report = json.loads(judging.stdout.read())
    assert (judging.returncode, report["passed"], report["interrupted"]) == (130, False, True)


def test_progress_is_drawn_on_a_terminal(tmp_path):
    screen, terminal = pty.openpty()
    command = [*COMMAND, "judge", *map(str, QUICK), f"{SOUND}:solve"]
    environment = {**os.environ, "TERM": "xterm"}
    subprocess.run(
        command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=terminal, env=environment
    )
    assert b"found" in os.read(screen, 65536)
    os.close(screen)
    os.close(terminal)


def test_one_case_is_seeded(egz):
    first = egz("gen", "packing", 101, "--seed", 3).out
    assert first == egz("gen", "packing", 101, "--seed", 3).out != egz("gen", "packing", 101).out
    assert sorted(egz("gen", "unique", 2, "--plain").out.split()[1:]) in (list("001"), list("011"))
    assert "single solution" in egz("gen").out


@pytest.mark.parametrize(
    "arguments",
    [
        ["nope", 3],
        ["unique"],
        ["unique", 0],
        ["uniform", 4, "--problem", "subset-sum"],
        ["unique", 3, "--suite", "s"],
    ],
)
def test_bad_usage_of_gen(egz, arguments):
    ran = egz("gen", *arguments)
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)


def test_a_suite_checks_judges_and_is_not_overwritten(egz):
    arguments = [
        "gen",
        "--suite",
        "s",
        "--max-n",
        100,
        "--max-value",
        10**9,
        "--answer",
        "indices1",
    ]
    assert egz(*arguments).status == 0
    tests = json.loads(Path("s/suite.json").read_text())["tests"]
    for test in tests:
        files = [f"s/{test['name']}.{suffix}" for suffix in ("in", "ans")]
        assert egz("check", *files, "--answer", "indices1").status == 0
    assert (
        f"{len(tests) + 12} cases"
        in egz("judge", "--cases", "s", "--budget", 0, f"{SOUND}:solve").out
    )
    assert (egz(*arguments).status, egz(*arguments, "--force").status) == (2, 0)


def test_force_replaces_a_suite_whole_and_touches_nothing_else(egz):
    def suite(folder, max_n, *flags):
        assert egz("gen", "--suite", folder, "--max-n", max_n, *flags).status == 0
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}

    suite("s", 90)
    mine = {"notes.txt": b"mine", "999-mine-n2.in": b"2\n0 0 0\n"}
    for name, data in mine.items():
        Path("s", name).write_bytes(data)
    assert suite("s", 20, "--force") == suite("fresh", 20) | mine


@pytest.mark.parametrize("tests", [[{"name": "../mine"}], [{}], 5])
def test_a_damaged_suite_is_left_as_it_is(egz, tests):
    Path("s").mkdir()
    Path("mine.in").touch()
    Path("s/suite.json").write_text(
        json.dumps({"format": "egz-suite", "version": 1, "tests": tests})
    )
    ran = egz("gen", "--suite", "s", "--max-n", 5, "--force")
    assert ran.status == 2 and "cannot tell which files" in ran.err
    assert Path("mine.in").exists() and os.listdir("s") == ["suite.json"]


def test_a_folder_without_cases_is_refused(egz):
    Path("cases").mkdir()
    Path("cases/1.txt").write_text("1 1")
    ran = egz("judge", *QUICK, "--cases", "cases", f"{SOUND}:solve")
    assert ran.status == 2 and "holds no .in file" in ran.err


def junit_case():
    (case,) = ElementTree.parse("r.xml").iter("testcase")
    return case.get("classname"), case.get("name"), float(case.get("time")), case[0].tag


def test_a_junit_case_has_a_time_and_keeps_its_name(egz):
    arguments = ["judge", *QUICK, "--junit", "r.xml", "s.py:solve"]
    shutil.copy(SOUND, "s.py")
    egz(*arguments)
    passed = junit_case()
    Path("s.py").write_text("def solve(n, values): return [1 // (n - 2)] * n")
    egz(*arguments)
    failed = junit_case()
    assert passed[:2] == failed[:2] == ("s.py:solve", "egz") and min(passed[2], failed[2]) > 0
    assert (passed[3], failed[3]) == ("system-out", "failure")


@pytest.mark.parametrize("mistake", [["--max-n", 0], ["--max-n", "many"], ["--no-such-flag"]])
def test_a_run_that_exits_2_leaves_no_green_report(egz, mistake):
    arguments = ["judge", *QUICK, "--junit", "r.xml", f"{SOUND}:solve"]
    assert egz(*arguments).status == 0
    assert egz(*arguments, *mistake).status == 2
    assert junit_case() == (f"{SOUND}:solve", "egz", 0, "error")


def test_strict_fails_a_search_that_is_incomplete(egz):
    arguments = ["judge", "--max-n", 600, "--max-cases", 40, "--budget", 300, f"{SOUND}:solve"]
    lenient, strict = egz(*arguments, "-v"), egz(*arguments, "--strict")
    assert (lenient.status, strict.status) == (0, 1)
    assert " 1 of 31 families  " in lenient.out and "of 31 families  " not in strict.out
    assert egz("judge", *QUICK, "--strict", f"{SOUND}:solve").status == 0
