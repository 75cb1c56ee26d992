"""What a person sees: 80 columns, a finding at once, and the verdict last."""

import os
import pty
import re
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from egz_cli.dispatch import COMMANDS
from oracle.judging.showing import rows, summary
from tests.processes import COMMAND, ROOT, run_egz, start_egz
from tests.zoo.in_each_language import write

SOUND = f"{ROOT}/tests/zoo/sound.py:solve"
WRONG = f"{ROOT}/examples/subtly_wrong.py:solve"
LONG = "a_folder_with_a_long_name/" * 4
QUICK = ("--max-n", 30, "--budget", 600, "--shrink-budget", 1)


def too_wide(text):
    return [x for x in text.splitlines() if cell_len(x) > 80 and not x.startswith("  replay  ")]


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        (["judge", SOUND, "--max-cases", 200, "-v"], r"PASSED .*: all 212 cases"),
        (["judge", SOUND, "--max-cases", 9], r"PASSED .*: 21 cases so far, and more is untried"),
        (["judge", SOUND, "--max-cases", 9, "--strict"], r"FAILED .*: no failure, but --strict .*"),
        (["judge", f"{LONG}solver.py", "--fail-fast"], r"FAILED \.\.\..*/solver.py: 1 finding"),
        (
            ["judge", "--answer", "values", "--min-value", "1e90", "--max-value", "1e99", "--"],
            r"FAILED .*: 1 finding",
        ),
        (["judge", "--", "echo", "漢字 " * 60], r"FAILED .*: its replies were not understood"),
    ],
    ids=["pass", "incomplete", "strict", "failure", "long numbers", "misunderstanding"],
)
def test_a_report_fits_80_columns_and_ends_with_its_verdict(egz, arguments, verdict):
    Path(LONG).mkdir(parents=True)
    write(LONG, ".py", faulty=True)
    noisy = ["sh", "-c", "seq -s ' ' 999 >&2; cat; exit 1"] * (arguments[-1] == "--")
    ran = egz(arguments[0], *QUICK, *arguments[1:], *noisy)
    assert not too_wide(ran.out) and re.fullmatch(verdict, ran.out.splitlines()[-1]), ran.out
    labels = re.findall(r"(?m)^(task|next|PASSED|FAILED) ", ran.out)
    assert labels == ["task", "next", verdict[:6]]


@given(st.text(max_size=300) | st.text("a 漢\t\n", max_size=300))
def test_no_text_makes_a_row_or_a_verdict_too_wide(text):
    shown = summary([("note", text)], "PASSED", text, "all 9 cases")
    assert not too_wide(shown) and shown.splitlines()[-1].endswith(": all 9 cases")


def test_a_number_is_broken_only_if_no_line_holds_it_and_then_visibly():
    lines = rows([("input", f"{10**60} {10**60} {10**99}")]).splitlines()
    assert [line[10:] for line in lines[:2]] == [str(10**60)] * 2
    assert "".join(line[10:] for line in lines[2:]).split("\\") == ["1" + "0" * 68, "0" * 31]


def test_a_finding_reaches_a_pipe_at_once_and_is_not_shown_twice(tmp_path):
    with start_egz(tmp_path, "judge", WRONG, "--max-n", 50, "--budget", 600) as judging:
        title = judging.stdout.readline()
        judging.terminate()
        rest = judging.stdout.read()
    assert re.fullmatch(r"wrong answer at n = \d+\n", title) and judging.returncode == 1
    assert rest.count("  replay  ") == 1 and rest.endswith(": 1 finding\n")


def test_a_reader_that_leaves_after_a_finding_does_not_change_the_status(tmp_path):
    with start_egz(tmp_path, "judge", WRONG, "--max-n", 50, "--budget", 600) as judging:
        judging.stdout.readline()
        judging.stdout.close()
        judging.terminate()
    assert judging.returncode == 1


def test_a_simpler_input_that_comes_later_says_what_it_replaces(egz):
    Path("s.py").write_text("def f(n, values): return [0] * n")
    Path("large.in").write_text("3\n0 0 0 0 0\n")
    flags = ("--cases", "large.in", "--max-cases", 30, "--shrink-budget", 1e-9)
    said = egz("judge", "s.py:f", "--answer", "indices", *flags).out
    assert re.findall(r"(?m)^wrong answer at n = (\d)", said) == ["3", "2"]
    assert "replaces a larger one" in said and said.endswith(": 1 finding\n")


def test_a_failed_sweep_shows_a_run_of_its_input_alone(egz):
    is_late = "calls.append(n) or len(calls) > 30"
    Path("s.py").write_text(
        f"{Path(SOUND.partition(':')[0]).read_text()}\ncalls = []\n"
        f"def f(n, a): return [] if {is_late} else solve(n, a)"
    )
    ran = egz("sweep", "s.py:f", "--answer", "indices", "--min-n", 4, "--max-n", 4)
    assert ran.status == 1 and ran.out.endswith("FAILED s.py:f: wrong answer at n = 4\n")
    assert not too_wide(ran.out) and "  flaky   it passed all " in ran.out


def test_the_fuzzer_counts_every_run_up_to_a_failure(tmp_path):
    pytest.importorskip("atheris")
    (tmp_path / "s.py").write_text(
        f"{(ROOT / 'tests' / 'zoo' / 'sound.py').read_text()}\n"
        "calls = 0\n"
        "def f(n, values):\n"
        "    global calls\n"
        "    calls += all(type(x) is int for x in (n, *values))\n"
        "    return solve(n, values) if calls < 777 else []\n"
    )
    ran = run_egz(tmp_path, "fuzz", "s.py:f", "--max-n", 9, "--budget", 600, "--answer", "indices")
    assert ran.stdout.endswith("FAILED s.py:f: a failure in 777 runs\n") and not too_wide(
        ran.stdout
    )


@pytest.mark.parametrize(
    ("flags", "typed", "asked", "answer"),
    [
        ([], "2 5 6 7", "the input (n, 2n-1 values)", "5 7"),
        (["--task", "poj-3370"], "2 2 5 6 0 0", "the cases (each n, the count, the values)", "2"),
    ],
)
def test_solve_on_a_terminal_says_what_it_waits_for(tmp_path, flags, typed, asked, answer):
    keyboard, terminal = pty.openpty()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [*COMMAND, "solve", *flags], stdin=terminal, cwd=tmp_path, **pipes
    ) as solving:
        assert solving.stderr.readline().startswith(f"egz: type {asked}, and then Ctrl-D")
        os.write(keyboard, f"{typed}\n\x04".encode())
        assert solving.stdout.read() == f"{answer}\n"
    os.close(keyboard), os.close(terminal)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_each_flag_in_a_group_and_needs_no_paper(egz, command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    said = egz(command, "--help").out
    assert not too_wide(said) and not re.search(r"Lemma|Theorem \d|multiset|[Dd]omain", said)
    assert re.findall(r"--[-a-z]+", said.partition("\nHelp:\n")[2]) == ["--help"]
