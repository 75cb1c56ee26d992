"""A message points to the real cause, and bad luck gives no traceback."""

import resource
import shlex
import subprocess
from pathlib import Path

import psutil
import pytest

import oracle
from tests.marks import long
from tests.processes import COMMAND, start_egz, wait_until
from tests.reports import prose
from tests.zoo.sound import solve

QUICK = {"max_n": 30, "max_cases": 100, "budget": 600}


@pytest.mark.parametrize(
    ("task", "advice"),
    [("timus-1032", "see --files IN OUT"), ("infoarena-congr", "pass --files - -")],
)
def test_a_solver_that_gives_no_output_is_pointed_to_files(task, advice):
    report = oracle.judge(["true"], task=task, fail_fast=True, shrink_budget=0)
    assert advice in prose(report)


def test_values_in_place_of_indices_are_called_that():
    def values_of(n, values):
        return [values[i] for i in solve(n, values)]

    options = {"answer": "indices1", "min_value": 1, "max_value": 1000, "fail_fast": True}
    (finding,) = oracle.judge(values_of, **options, **QUICK).findings
    assert finding.hints == ["its answers would be right with --answer values"]


def test_fail_fast_gives_one_finding():
    def solver(n, values):
        if n > 1 and len(set(values)) == 1:
            raise KeyError
        return solve(n, values)[n > 2 :]

    cases = [(5, list(range(5)) + [0] * 4)]
    report = oracle.judge(solver, answer="indices", cases=cases, fail_fast=True, **QUICK)
    assert len(report.findings) == 1


def test_what_was_covered_includes_the_finding():
    stated = {"input": "{n}\n{values}\n", "output": "{values}\n", "batch": "eof"}
    options = {"cases": [[(2, [0, 0, 0]), (1, [0])]], "budget": 0, "shrink_budget": 0}
    report = oracle.judge(["echo", "0"], **stated, **options)
    assert [finding.n for finding in report.findings] == [2] and "n up to 2" in str(report)


@pytest.mark.parametrize("solver", [lambda n, a: solve(n, a)[n > 4 :], ["echo", "hello"]])
def test_assert_correct_advises_keywords_and_no_file_that_it_would_not_read(solver):
    with pytest.raises(AssertionError) as failed:
        oracle.assert_correct(solver, shrink_budget=0, **QUICK)
    said = prose(failed.value)
    assert "To state the task, pass" in said and "egz.toml" not in said and "egz init" not in said


@pytest.mark.parametrize("command", ["judge a.c --json r.json", "bench a.c b.txt"])
def test_a_word_after_a_source_file_is_named(egz, command):
    Path("a.c").touch()
    ran = egz(*command.split())
    assert ran.status == 2 and f"{command.split()[-1]!r} follows 'a.c'" in ran.err


@pytest.mark.parametrize(("command", "status"), [("solve", 2), ("check - out", 2), ("explain", 0)])
def test_a_closed_stdin_gives_no_traceback(command, status):
    closed = f"{shlex.join(COMMAND)} {command} <&-"
    ran = subprocess.run(closed, shell=True, capture_output=True, text=True)
    assert ran.returncode == status and ran.stderr in ("", "egz: cannot read stdin: it is closed\n")


@pytest.mark.parametrize("noise", ["", "seq 9999 >&2;"], ids=["our input", "its output"])
def test_a_limit_on_the_size_of_files_gives_no_traceback_and_no_finding(noise):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    n = 1 if noise else 3000
    Path("case.in").write_text(f"{n}\n" + "0 " * (2 * n - 1))
    stated = ["--input", r"{n}\n{values}\n", "--output", "{values}", "--cases", "case.in"]
    solver = ["sh", "-c", f"set -e; {noise} echo 0"]
    judge = [*COMMAND, "judge", *stated, "--budget", "0", "--", *solver]
    ran = subprocess.run(judge, preexec_fn=limit_files, capture_output=True, text=True)
    assert (ran.returncode, ran.stdout, ran.stderr.count("\n")) == (2, "", 1)
    assert "too large" in ran.stderr


@pytest.mark.parametrize("builds", [1, 2])
def test_kill_stops_a_slow_build_and_its_compilers(builds, tmp_path):
    Path("s.c").touch()
    Path("cc").write_text("#!/bin/sh\nsleep 600 & echo $! >> pids; wait")
    Path("cc").chmod(0o755)
    flags = ["--build", "./cc {source} -o {output}"] + ["--no-sanitize"] * (builds == 1)
    Path("pids").touch()
    with start_egz(tmp_path, "judge", "s.c", *flags) as judging:
        wait_until(lambda: len(Path("pids").read_text().split()) == builds)
        compilers = [psutil.Process(int(pid)) for pid in Path("pids").read_text().split()]
        judging.terminate()
        try:
            assert judging.wait(30) == 130
            wait_until(lambda: not any(map(is_alive, compilers)))
        finally:
            for compiler in filter(is_alive, compilers):
                compiler.kill()


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("name", ["a\u3000b", long("a\x1b[2Jb"), long("a\u200db'c")])
def test_a_replay_can_be_pasted_whatever_the_path(egz, name):
    Path(name).mkdir()
    Path(name, "s.py").write_text("def f(n, values): return []")
    said = egz("judge", f"{name}/s.py:f", "--answer", "indices", "--fail-fast").out
    (replay,) = [line[10:] for line in said.split("\n") if line.startswith("  replay  ")]
    pasted = replay.replace("egz", shlex.join(COMMAND), 1)
    ran = subprocess.run(pasted, shell=True, capture_output=True, text=True)
    assert (ran.returncode, "\x1b" in said) == (1, False) and "wrong answer" in ran.stdout
