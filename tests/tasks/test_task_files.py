"""Where a task comes from, and that every command says so and follows it."""

import shutil
from pathlib import Path

import pytest

import oracle
from oracle.tasks.task_files import read_task
from tests.marks import long
from tests.processes import ROOT
from tests.zoo.any_layout import SOURCE, Speaker
from tests.zoo.sound import solve

FILE = 'problem = "zero-sum"\nmax-n = 9\noutput = "Yes {indices1}"\n'


def as_source(speaker, name="s.c"):
    """The solver with its arguments built in, by a header."""
    words = ", ".join('"{}"'.format(word.replace("\n", r"\n")) for word in ("", *speaker))
    Path("settings.h").write_text(f"static char *settings[] = {{{words}}};")
    text = SOURCE.read_text().replace("int main(", "int run(")
    main = f"int main() {{ return run({len(speaker) + 1}, settings); }}"
    Path(name).write_text(f'{text}#include "settings.h"\n{main}')
    return name


def test_flags_come_first_and_a_named_task_replaces_egz_toml(egz):
    def solved(*flags):
        return egz("solve", *flags, stdin="2\n7 9\n").out

    Path("egz.toml").write_text('problem = "zero-sum"\nprefix = "Ja"\nanswer = "indices"')
    assert solved() == "Ja\n0 1\n"
    assert solved("--output", "= {values}") == "= 7 9\n"
    assert solved("--task", "timus-1032") == "2\n7\n9\n"
    assert solved("--task", "timus-1032", "--answer", "indices1", "--no-counted") == "1\n2\n"
    Path("egz.toml").write_text('task = "timus-1032"\nanswer = "indices"')
    assert solved() == "2\n0\n1\n"


def test_the_library_takes_a_name_or_a_file_and_does_not_look_for_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("egz.toml").write_text('max-n = 4\nmax-cases = 60\ntitle = "T"\nfiles = ["a", "b"]')
    assert oracle.judge(solve, task=Path("egz.toml"), budget=600).largest_n == 4
    assert oracle.judge(solve, task="egz.toml", max_n=7, budget=600).largest_n == 7
    assert oracle.judge(solve, max_n=9, max_cases=60, budget=600).task is None
    oracle.assert_correct(solve, task="uva-10164", answer="indices", max_cases=20)
    with pytest.raises(oracle.InputError, match=r"no task 'timus'; choose from .* timus-1032,"):
        oracle.judge(solve, task="timus")


@pytest.mark.parametrize(
    ("command", "stream"),
    [
        (["judge", "--max-cases", 5, "s.py:solve"], "out"),
        (["sweep", "--max-n", 2, "--method", "trim"], "out"),
        (["sweep", "--max-n", 2, "s.py:solve"], "out"),
        long(["fuzz", "--budget", 1, "s.py:solve"], "out"),
        (["solve", "in"], "err"),
        (["solve", "in", "--checks", "off"], "err"),
        (["check", "in", "out"], "err"),
        (["gen", "uniform", 3], "err"),
        (["package", "p", "--format", "oj"], "err"),
    ],
    ids=lambda value: value if isinstance(value, str) else value[0],
)
def test_whenever_egz_toml_is_read_that_is_said(egz, command, stream):
    shutil.copy(ROOT / "tests" / "zoo" / "sound.py", "s.py")
    for name, text in (("egz.toml", "max-n = 9\nseed = 1"), ("in", "1 5"), ("out", "5")):
        Path(name).write_text(text)
    ran = egz(*command)
    assert ran.status == 0 and "egz.toml, which sets max-n, seed" in getattr(ran, stream)


def test_a_contest_system_may_be_given_a_task(egz):
    Path("in").write_text("2 3\n1 5 4\n0 0\n")
    for answer, status in (("3\n", 42), ("1\n", 43)):
        check = ["check", "--protocol", "kattis", "in", "in", ".", "--task", "poj-3370", "-x"]
        assert egz(*check, stdin=answer).status == status


def test_a_contest_checkers_message_does_not_mention_egz_toml(egz):
    for name, text in (("egz.toml", "max-n = 9"), ("in", "1 5"), ("out", "5")):
        Path(name).write_text(text)
    assert egz("check", "--protocol", "testlib", "in", "out") == (0, "", "ok\n")


@pytest.mark.parametrize(
    "command",
    [
        ["solve", "in"],
        ["check", "in", "in"],
        ["gen", "packing", 5],
        ["gen", "--suite", "s", "--min-n", 10],
        ["judge", "--min-n", 10, "--", "true"],
        ["package", "p", "--format", "oj"],
        ["explain", "in"],
    ],
    ids=lambda command: command[0],
)
def test_an_error_names_the_egz_toml_whose_settings_cause_it(egz, command):
    Path("egz.toml").write_text(FILE)
    Path("in").write_text("2\n1 2 3\n")
    ran = egz(*command)
    assert (ran.status, ran.err.count("\n")) == (2, 1)
    assert ran.err.endswith("(the task is egz.toml, which sets problem, max-n, output)\n")


@pytest.mark.parametrize(
    "pasted",
    [
        FILE.replace(" ", "\xa0"),
        f"```toml\n{FILE}```\n",
        f"~~~\r\n{FILE}~~~".replace(" = ", "\u202f=\u200b "),
    ],
    ids=["no-break spaces", "fence", "both"],
)
def test_a_pasted_file_is_read(tmp_path, pasted):
    (tmp_path / "clean").write_text(FILE)
    (tmp_path / "pasted").write_text(pasted, "utf-8")
    assert read_task(tmp_path / "pasted").settings == read_task(tmp_path / "clean").settings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("problem = \u201cegz\u201d", "that line has a left double quotation mark"),
        ("\nmax\u2011n = 5 # \xe9", "(at line 2, column 4); that line has a non-breaking hyphen"),
        ("max-n\xa0= 5".encode("cp1252"), "that line is in an unknown encoding"),
        ("max-n: 5", "Expected '=' after a key"),
        ("max-n = 5\nmax-n = 6\n", "Cannot overwrite a value"),
        ('problem = "egz', "Unterminated string"),
        ('task = "mine.toml"', "there is no task 'mine.toml'; choose from"),
    ],
)
def test_a_pasted_file_that_cannot_be_read_is_refused_with_the_reason(egz, text, message):
    Path("egz.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
    ran = egz("gen")
    assert ran.status == 2 and message in ran.err and "needs quotes" not in ran.err


@pytest.mark.parametrize(
    ("files", "redirection"),
    [(("a.in", "-"), "< a.in"), (("-", "a.out"), "> a.out"), (("-", "-"), "")],
)
def test_either_side_may_be_a_stream(egz, any_layout, files, redirection):
    command = ["sh", "-c", f'"$@" {redirection}', "sh", any_layout]
    flags = ["--files", *files, "--max-n", 9, "--max-cases", 50, "--shrink-budget", 0, "--out", "f"]
    assert egz("judge", *flags, "--", *command, *Speaker()).status == 0
    assert egz("judge", *flags, "--", *command, *Speaker(fault="drop")).status == 1
    assert [path.name for path in Path.cwd().iterdir()] == ["f"]


def test_a_sweep_takes_a_source_file_in_its_layout_and_sees_an_edited_header(egz):
    speaker = Speaker("zero-sum", "n\nV\n", head="$\n", between="\n")
    sweep = ["sweep", "--task", "timus-1032", "--max-n", 4, as_source(speaker)]
    assert "PASSED: 49 instances" in egz(*sweep).out
    said = egz(*sweep).out
    assert "4 shards were done before" in said and "zero-sum, from timus-1032" in said
    assert egz(*sweep, "--answer", "indices").status == 1
    as_source(speaker._replace(fault="drop"))
    ran = egz(*sweep)
    (saved,) = Path("egz-sweep").glob("wrong-answer-n4-*.in")
    assert ran.status == 1 and len(saved.read_text().splitlines()) == 5


def test_a_sweep_says_when_it_cannot_tell_the_format(egz):
    Path("egz.toml").write_text("budget = 0")
    Path("s.py").write_text("def solve(n, values): return [0] if n == 1 else [-7] * n")
    ran = egz("sweep", "--max-n", 1, "s.py:solve")
    assert ran.status == 0 and "could not be told, so any was accepted" in ran.out


def test_a_sweep_guesses_as_the_judge_does(egz):
    ran = egz("sweep", "--max-n", 3, as_source(Speaker(shape="c n\nv\n", batch="count")))
    assert ran.status == 0 and r'input = "{count} {n}\n{values}\n"' in ran.out
    assert "each input held one case" in ran.out
    assert "expected a source file" in egz("sweep", "--max-n", 3, "./program").err


@pytest.mark.long
def test_the_fuzzer_follows_a_task_with_spare_values(egz):
    pytest.importorskip("atheris")
    speaker = Speaker("zero-sum", "n c\nv\n", "zero", answer="indices1")
    fuzz = ["fuzz", "--task", "poj-3370", "--max-n", 20, "--max-count", 60]
    ran = egz(*fuzz, "--budget", 2, as_source(speaker))
    assert ran.status == 0 and "zero-sum, from poj-3370" in ran.out, ran
    ran = egz(*fuzz, "--budget", 120, as_source(speaker._replace(fault="spare-unread"), "t.c"))
    assert ran.status == 1 and " at n = 1\n" in ran.out, ran
