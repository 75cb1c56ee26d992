import io
import os
import pkgutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import egz_ref
from egz_cli import flags
from egz_cli.dispatch import COMMANDS
from egz_ref.claims import Claim
from oracle.truth.answers import FORMATS
from tests.optional import need
from tests.processes import wait_until

CASE = "3\n4 -1 7 2 10\n"


@pytest.mark.parametrize("answer", FORMATS)
@pytest.mark.parametrize("method", flags.METHODS)
def test_what_is_solved_is_accepted(egz, method, answer):
    Path("in").write_text(egz("gen", "few-values", 60, "--min-value", -999).out)
    solved = egz("solve", "in", "--method", method, "--answer", answer)
    assert egz("check", "in", "-", "--answer", answer, stdin=solved.out) == (0, "ok\n", "")


@pytest.mark.parametrize("text", [CASE, "\ufeff3,4,-1,7,2,10", f"3 4 -1 7 2 {10 + 3 * 10**40}"])
def test_the_fast_method_reads_whatever_the_others_read(egz, text):
    assert egz("solve", "--method", "fast", "--answer", "indices", stdin=text).out == "0 2 4\n"


def test_lemma_2_with_an_empty_answer(egz):
    Path("in").write_text("3 0\n1 1\n")
    assert egz("solve", "in", "--problem", "subset-sum") == (0, "\n", "")
    assert egz("check", "in", "-", "--problem=subset-sum", stdin="\n").status == 0


@pytest.mark.parametrize(
    "command", [["solve"], ["solve", "--method", "fast"], ["check"], ["explain"]]
)
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3\n1 2 3 4\n", "in, line 2: n = 3 needs 5 values, found 4"),
        ("0\n", "in, line 1: n must be at least 1, not 0"),
        ("2\n1 two 3\n", "in, line 2: 'two' is not an integer"),
        (None, "cannot read in: No such file or directory"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(egz, command, text, message):
    if text:
        Path("in").write_text(text)
    assert egz(*command, "in", *["-"] * (command == ["check"])) == (2, "", f"egz: {message}\n")


def test_a_wrong_answer_of_ours_is_never_printed(egz, monkeypatch):
    need("numba")
    monkeypatch.setattr(egz_ref, "solve", lambda *_, **__: [0, 1, 2])
    monkeypatch.setattr("egz_fast.solve", lambda *_: np.arange(3))
    for method in ("practical", "fast"):
        ran = egz("solve", "--method", method, stdin=CASE)
        assert (ran.status, ran.out) == (3, "")
        assert "a fault in egz" in ran.err


def test_a_violated_claim_is_named(egz, monkeypatch):
    monkeypatch.setattr("egz_ref.methods.first_copies", lambda *_: [])
    ran = egz("solve", stdin="3  0 0 1 1 2")
    assert ran.status == 1 and Claim.SUBSET_HITS_TARGET in ran.err


def test_a_transcript_replays_and_is_not_overwritten_unasked(egz):
    assert egz("solve", "--transcript", "t", stdin=CASE).out == "4 7 10\n"
    assert egz("replay", "t").out.startswith("ok")
    text = Path("t").read_text()
    assert egz("solve", "--transcript", "t", stdin="1 5").status == 2
    assert (Path("t").read_text(), os.listdir()) == (text, ["t"])
    bad = egz("replay", "-", stdin=text.replace('"value":0', '"value":1'))
    assert bad.status == 1 and "(group): value is 1, and should be 0" in bad.out
    assert egz("replay", "-", stdin=text[:-40]).status == 2
    assert egz("solve", "--transcript", "t", "--force", stdin="1 5").status == 0


def test_the_small_constants_reach_pairing_from_the_command_line(egz):
    case = egz("gen", "uniform", 3001, "--problem", "subset-sum").out
    flags = ["--problem", "subset-sum", "--method", "theoretical", "--constants", "small"]
    assert egz("solve", *flags, "--transcript", "t", stdin=case).status == 0
    assert '"name":"pairing"' in Path("t").read_text()


@pytest.mark.parametrize(
    ("output", "plain", "testlib", "kattis", "oj"),
    [
        ("10 4 7\n", 0, 0, 42, 0),
        (" 4\r\n7\r\n10", 0, 0, 42, 0),
        ("[4, +7, 10.0]", 0, 2, 43, 1),
        ("4 7 2", 1, 1, 43, 1),
        ("4 7", 1, 1, 43, 1),
        ("4 7 10 10", 1, 1, 43, 1),
        ("-1", 1, 1, 43, 1),
        ("4 7 ten", 1, 2, 43, 1),
        ("", 1, 2, 43, 1),
    ],
)
def test_each_protocol_has_its_exit_codes(egz, output, plain, testlib, kattis, oj):
    for name, text in (("in", CASE), ("out", output), ("ans", "4 7 10\n")):
        Path(name).write_text(text)
    Path("feedback").mkdir()
    assert egz("check", "in", "out").status == plain
    assert egz("check", "--protocol", "testlib", "in", "out", "ans").status == testlib
    assert (
        egz("check", "--protocol", "kattis", "in", "ans", "feedback/", stdin=output).status
        == kattis
    )
    assert (
        Path("feedback/judgemessage.txt").read_text().startswith("ok" if kattis == 42 else "wrong")
    )
    assert egz("check", "in", "out", "ans").status == oj
    assert egz("check", "--protocol", "oj", "--", "in", "out").status == oj


def test_a_bad_test_is_not_the_contestants_fault(egz):
    for name, text in (("in", CASE), ("cut", CASE[:-4]), ("out", "4 7 10"), ("wrong", "4 7 2")):
        Path(name).write_text(text)
    for arguments in (
        ["cut", "out", "out"],
        ["in", "out", "wrong"],
        ["in"],
        ["in", "out", "--what"],
    ):
        assert egz("check", "--protocol=testlib", *arguments).status == 3
    assert egz("check", "--protocol", "testlib", "in", "none", "out").status == 2
    assert egz("check", "--protocol", "kattis", "cut", "out", ".", stdin="4 7 10").status == 2


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [("check in out", "ok\n"), ("solve in", "4 7 10\n"), ("gen all-equal 1 --seed 3", "1\n0\n")],
)
def test_a_small_job_imports_nothing_heavy(tmp_path, arguments, printed):
    (tmp_path / "in").write_text("3 4 -1 7 2 10")
    (tmp_path / "out").write_text("4 7 10")
    command = [sys.executable, "-X", "importtime", "-m", "egz_cli", *arguments.split()]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    imported = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert run.stdout == printed and "oracle.inputs.problems" in imported
    assert not imported & {"rich", "sympy", "numpy", "hypothesis", "psutil"}


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        ("solve in --answer=mask --prefix Yes --counted", "Yes\n5\n1 0 1 0 1\n"),
        ("solve --prefix -x in", "-x\n0 2 4\n"),
        ("solve --prefix=a=b -- in", "a=b\n0 2 4\n"),
        ("solve in --counted --no-counted", "0 2 4\n"),
        ("gen all-equal 1e0 --min-value -2^3 --max-value=-8 --seed -4", "1\n-8\n"),
    ],
)
def test_flags_may_stand_anywhere_and_their_values_may_start_with_a_dash(egz, arguments, printed):
    Path("in").write_text("3 4 -1 7 2 10")
    Path("egz.toml").write_text("seed = 9\nmax-value = 99\nmax-n = 3\nanswer = 'indices'")
    assert egz(*arguments.split())[:2] == (0, printed)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("solve in in", "'in' is one argument too many"),
        ("solve in --counted=no", "--counted"),
        ("solve in --count", "unrecognized arguments: --count"),
        ("check in out --batch", "'--batch' requires HOW"),
        ("check", "expected INPUT OUTPUT"),
        ("judge --files a", "'--files' requires IN OUT"),
        ("gen unique 0", "give an n of at least 1"),
        ("gen unique x", "n must be an integer"),
        ("gen unique 5 --seed 1e3", "--seed: '1e3' is no INTEGER"),
        ("package here", "--format"),
        ("sweep", "--max-n"),
        ("slove", "there is no command 'slove'"),
    ],
)
def test_bad_usage_gets_one_line_that_names_the_cause(egz, arguments, cause):
    ran = egz(*arguments.split())
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1) and cause in ran.err


@pytest.mark.parametrize(
    ("arguments", "work", "shown"),
    [
        ("solve in", "egz_lab.methods.solve_instance", "n = 3; --method fast is"),
        ("check in out", "oracle.inputs.large.check", "checking"),
        ("gen uniform 5", "egz_cli.commands.gen.make_case", "making the case"),
    ],
)
def test_long_work_shows_progress_on_a_terminal(egz, tmp_path, monkeypatch, arguments, work, shown):
    (tmp_path / "in").write_text("3 4 -1 7 2 10")
    (tmp_path / "out").write_text("4 7 10")
    screen, real = io.StringIO(), pkgutil.resolve_name(work)

    def until_shown(*given):
        wait_until(lambda: shown in screen.getvalue())
        return real(*given)

    quiet = egz(*arguments.split())
    screen.isatty = lambda: True
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("egz_cli.waiting.QUIET_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(work, until_shown)
    assert egz(*arguments.split()) == quiet == (0, quiet.out, "") and shown in screen.getvalue()


def test_help_and_version(egz):
    assert egz("--version").out.startswith("egz 0.")
    for command in COMMANDS:
        assert command in egz("--help").out
        ran = egz(command, "--help")
        assert ran.status == 0 and "Usage: egz" in ran.out
    assert egz("solve", "--method", "best").status == 2


def test_the_spelled_out_choices_match_the_libraries():
    assert flags.METHODS == (*egz_ref.METHODS, "fast")


@pytest.mark.parametrize(
    ("extra", "arguments"),
    [
        ("fast", ["solve", "--method", "fast"]),
        ("fuzz", ["fuzz", "egz"]),
        ("plot", ["bench", "--plot", "a.png"]),
        ("cluster", ["sweep", "--max-n", 3, "--scheduler", "tcp://127.0.0.1:1"]),
    ],
)
def test_a_missing_extra_gets_its_install_command(egz, monkeypatch, extra, arguments):
    monkeypatch.setattr(flags, "find_spec", lambda name: None)
    ran = egz(*arguments)
    assert ran.status == 2 and ran.err.count("\n") == 1
    assert f"pip install '.[{extra}]'" in ran.err
