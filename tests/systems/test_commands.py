"""Source files are built, and each command of `egz` works, on this system."""

import json
import os
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest

import oracle
from oracle.system.programs import LONG_BITS

ON_WINDOWS = sys.platform == "win32"
QUICK = {"max_n": 6, "max_cases": 25, "budget": 600}
ONE_CASE = {"cases": [(3, [0, 1, 2, 2, 2])], "budget": 0, "shrink_budget": 0, "answer": "values"}
ONE_CASE |= {"batch": "none", "prefix": "", "counted": False}
FAULT = ('k = IS("wrong")', "k = n == 3")


def edited(name, *edits):
    text = Path("solver.c").read_text()
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    Path(name).write_text(text)
    return name


def test_a_source_is_built_once_and_anew_after_an_edit_to_its_header(folder):
    Path("settings.h").write_text("#define FIRST 0\n")
    source = edited("a & b.c", ("enum {", '#include "settings.h"\nenum {'), (FAULT[0], "k = FIRST"))
    report = oracle.judge(folder / source, **QUICK)
    assert report.passed and "cache" not in report.built
    said = ("no sanitizers ran, as this compiler has none", "also ran under the sanitizers")
    assert any(note.endswith(said) for note in report.notes), report.notes
    assert "(from the cache)" in oracle.judge(source, **ONE_CASE, no_sanitize=True).built
    Path("settings.h").write_text("#define FIRST 1\n")
    assert not oracle.judge(source, **ONE_CASE, no_sanitize=True).passed


def test_a_source_has_a_large_stack():
    source = edited("deep.c", ("enum {", "#define DEEP\nenum {"))
    assert oracle.judge(source, **ONE_CASE, no_sanitize=True).passed


def test_a_source_in_utf_16_still_reaches_its_header():
    Path("s.c").write_text('#include "core.inc"\n', "utf-16")
    for edits, passes in (((), True), ((FAULT,), False)):
        Path("core.inc").unlink(missing_ok=True)
        edited("core.inc", *edits)
        assert oracle.judge("s.c", **ONE_CASE, no_sanitize=True).passed == passes


def test_an_error_names_the_users_file():
    Path("s.c").write_text("\nint main() { return oops; }")
    with pytest.raises(oracle.InputError, match=r"cannot build s.c:\n(.*\n)?s.c:2"):
        oracle.judge("s.c", **ONE_CASE, no_sanitize=True)


def test_a_name_is_never_code_for_the_shell_of_a_build():
    source = edited("a & mkdir b $(mkdir c).c")
    build = "gcc -w {source} -o {output}"
    assert oracle.judge(source, build=build, **ONE_CASE, no_sanitize=True).passed
    assert not any(entry.is_dir() for entry in Path().iterdir())


def test_a_script_may_print_any_letter():
    reads = "n, *a = map(int, open(0).read().split())"
    prints = "print('答案:', *(a[k] for k in solve(n, a)))"
    Path("script.py").write_text(f"from solvers import solve\n{reads}\n{prints}", "utf-8")
    assert oracle.judge("script.py", **ONE_CASE).passed


def test_a_long_of_another_width_than_the_sites_is_warned_of():
    source = edited("s.c", ("    int k;", "    long long wide; /* long */\n    long k;"))
    line = Path(source).read_text().partition("long k")[0].count("\n") + 1
    for bits in (32, 64):
        warnings = oracle.judge(source, long_bits=bits, **ONE_CASE, no_sanitize=True).warnings
        said = f"s.c:{line} has a long, which has {LONG_BITS} bits here and {bits} on"
        assert [warning.startswith(said) for warning in warnings] == [True] * (bits != LONG_BITS)


def test_a_replay_command_can_be_pasted(egz, folder, monkeypatch):
    monkeypatch.chdir(folder)
    source = edited("my (1) & only.c", FAULT)
    flags = "--max-n", 6, "--fail-fast", "--no-sanitize", "--out", "found here", "--json"
    (finding,) = json.loads(egz("judge", source, *flags).out)["findings"]
    command = finding["replay"].replace("egz", f'"{sys.executable}" -m egz_cli', 1)
    again = subprocess.run(command, shell=True, capture_output=True, errors="replace")
    assert again.returncode == 1 and "wrong answer at n = 3" in again.stdout, again


def test_a_sweep_passes_resumes_and_fails(egz, folder, monkeypatch):
    monkeypatch.chdir(folder)
    only_3 = "sweep", "--min-n", 3, "--max-n", 3
    assert egz(*only_3, "solvers.py:solve").status == 0
    (shard,) = Path("egz-sweep").rglob("n3-*.json")
    written = shard.stat().st_mtime_ns
    assert egz(*only_3, "solvers.py:solve").status == 0 and shard.stat().st_mtime_ns == written
    ran = egz(*only_3, "--answer", "values", "--no-sanitize", edited("wrong.c", FAULT))
    assert ran.status == 1 and "2 values chosen, not 3" in ran.out


def test_a_benchmark_has_a_time_for_each_size(egz):
    flags = "--max-n", 100, "--family", "uniform", "--kind", "prime", "--method", "practical"
    (row,) = json.loads(egz("bench", *flags, "--json").out)["measurements"]
    assert row["n"] == 97 and row["seconds"] > 0


def test_a_package_is_made_and_replaced_with_plain_line_ends(egz):
    for more in ((), ("--force",)):
        assert egz("package", "made", "--format", "oj", "--max-n", 5, *more).status == 0
    files = [path for path in Path("made").rglob("*") if path.is_file()]
    assert len(files) > 20 and not any(b"\r" in path.read_bytes() for path in files)
    for digest, name in map(str.split, Path("made/tests.sha256").read_text().splitlines()):
        assert "\\" not in name and sha256(Path("made", name).read_bytes()).hexdigest() == digest


def test_a_file_that_is_open_is_replaced_or_kept_whole(egz):
    Path("case.in").write_text("2 1 2 3"), Path("run.jsonl").write_text("mine")
    with open("run.jsonl"):
        ran = egz("solve", "case.in", "--transcript", "run.jsonl", "--force")
    is_kept = Path("run.jsonl").read_text() == "mine"
    assert (ran.status, is_kept) == ((2, True) if ON_WINDOWS else (0, False))
    assert ("is open in another program" in ran.err) == ON_WINDOWS
    assert sorted(os.listdir()) == ["a é", "case.in", "run.jsonl"]


def test_without_atheris_one_line_says_why(egz, monkeypatch):
    monkeypatch.setitem(sys.modules, "atheris", None)
    if sys.platform == "linux":
        monkeypatch.setattr("platform.machine", lambda: "aarch64")
    ran = egz("fuzz", "egz")
    assert (ran.status, ran.err.count("\n")) == (2, 1) and "atheris has no build for" in ran.err
    assert "pip" not in ran.err and egz("fuzz").status == 0
