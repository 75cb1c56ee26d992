"""`egz package`: what it writes, and what it leaves alone."""

import html
import io
import json
import os
import re
import subprocess
import sys
from functools import partial
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
from egz_contest.packages import choosing
from egz_contest.packages.choosing import choose_tests
from egz_contest.packages.programs import program
from egz_contest.packages.statement import in_latex, in_markdown, statement_of
from egz_contest.packages.submissions import submissions_for
from egz_contest.packages.terms import Terms
from egz_contest.verdicts import contest_fault
from oracle.inputs.problems import EGZ, PROBLEMS, SUBSET_SUM, ZERO_SUM
from oracle.tasks.layout import BATCHES
from oracle.truth.answers import FORMATS
from tests.contests.building import build, run, task_of
from tests.contests.test_validator import is_valid
from tests.layouts import layout_of
from tests.marks import long
from tests.optional import need
from tests.oracle.test_plan import domains

AWKWARD = """Erdős "&" <b>{x}</b>: 100% $5 #1 \\n ??/ */ _^~ -- 'a' """
WORD = {"min_value": -(2**63), "max_value": 2**63 - 1}


def files_in(folder):
    paths = filter(Path.is_file, Path(folder).rglob("*"))
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths}


def output_of(source, given, monkeypatch):
    """Of a Python submission, run in this process."""
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given)))
        patch.setattr(sys, "stdout", io.TextIOWrapper(printed := io.BytesIO()))
        exec(source, {"__name__": "__main__"})
        return printed.getvalue()


def is_rejected(task, test, output):
    return bool(contest_fault(task.domain.problem, test.case.instances, output, task.layout))


@settings(max_examples=12)
@given(domains(), st.sampled_from(BATCHES), st.sampled_from(FORMATS))
def test_every_test_keeps_to_the_limits_and_has_a_right_answer(domain, batch, answer):
    try:
        task = Terms(domain, layout_of(domain.problem, answer, batch), "Title")
    except oracle.InputError:
        low, high = domain.value_range(domain.max_n)
        assert low < -(2**63) or high >= 2**63
        return
    tests = choose_tests(task)
    assert len({test.input for test in tests}) == len(tests) <= 100
    assert task.max_n in {test.case.n for test in tests}
    assert not tests[-1].is_sample and (tests[0].is_sample or len(tests) == 1)
    for test in tests:
        assert is_valid(task, test.input) and not is_rejected(task, test, test.answer)


def test_the_limits_of_a_batch_are_reached():
    task = task_of(EGZ, batch="count", max_n=1000)
    sizes = [[x.n for x in test.case.instances] for test in choose_tests(task)]
    assert max(map(len, sizes)) == task.max_cases and max(map(sum, sizes)) == task.max_total_n


@pytest.mark.parametrize("min_n", [1, 5000])
def test_the_most_telling_tests_get_the_room(monkeypatch, min_n):
    monkeypatch.setattr(choosing, "MOST_BYTES", 2_000_000)
    tests = choose_tests(task_of(EGZ, min_n=min_n, max_n=10_000, max_value=10**9))
    assert 1_700_000 < sum(len(test.input + test.answer) for test in tests) <= 2_000_000
    recipes = {(test.case.family, test.case.n) for test in tests}
    assert recipes >= {("uniform", 10_000), *product(EGZ.families_at_the_limit[:-2], [9973])}
    assert any(b" 1000000000 " in test.input for test in tests if test.case.n == 10_000)


@pytest.mark.parametrize(
    ("task", "bad"),
    [
        (task_of(EGZ, max_n=1), ""),
        long(
            task_of(EGZ, "bits", "zero", AWKWARD, True, max_n=60, **WORD),
            "values_in_32_bits values_as_doubles absolute_values last_value_lost gives_up "
            "assumes_a_prime neighbours_only random_search",
        ),
        (
            task_of(SUBSET_SUM, "values", "eof", max_n=7, min_value=-9, max_value=9),
            "absolute_values last_value_lost",
        ),
        (
            task_of(ZERO_SUM, "indices1", "count", max_n=70),
            "last_value_lost gives_up random_search",
        ),
    ],
)
def test_each_submission_earns_its_verdict(task, bad, monkeypatch):
    tests = choose_tests(task)
    model, second, *others = submissions_for(task, tests)
    assert (model.path, second.path) == ("accepted/model.cpp", "accepted/second.py")
    assert [x.file for x in others] == [f"{name}.py" for name in bad.split()]
    for submission in [second, *(x for x in others if x.verdict == "wrong_answer")]:
        outputs = {
            test.name: output_of(submission.source, test.input, monkeypatch) for test in tests
        }
        caught_by = [test.name for test in tests if is_rejected(task, test, outputs[test.name])]
        assert (caught_by == []) if submission is second else caught_by[0] in submission.about


def test_the_quadratic_submission_is_slow_and_not_wrong(monkeypatch):
    task = task_of(EGZ, max_n=30)
    source = program("submission.py", task, {"reach": "table"})
    for test in choose_tests(task):
        assert not is_rejected(task, test, output_of(source, test.input, monkeypatch))


@pytest.mark.long
@pytest.mark.parametrize(
    "task",
    [
        task_of(EGZ, "values", "eof", AWKWARD, True, max_n=5000, **WORD),
        task_of(SUBSET_SUM, "bits", "zero", max_n=5000, **WORD),
        task_of(ZERO_SUM, "indices1", "count", max_n=5000, **WORD),
    ],
    ids=PROBLEMS,
)
def test_the_model_passes_its_own_tests(task, tmp_path):
    model = build(program("model.cpp", task), tmp_path / "model")
    for test in choose_tests(task):
        ran = run(model, stdin=test.input)
        assert ran.returncode == 0 and not is_rejected(task, test, ran.stdout), test.name


@pytest.mark.long
def test_the_models_function_can_be_pasted_and_passes_the_judge(tmp_path):
    _, library, _ = program("model.cpp", task_of(EGZ)).split("// " + "=" * 96)
    (path := tmp_path / "library.hpp").write_text(library)
    report = oracle.judge(f"{path}:egz::solve", max_n=50_000, max_cases=150, budget=600, **WORD)
    assert report.passed and report.largest_n == 50_000


@pytest.mark.parametrize("system", ["kattis", long("testlib"), long("dmoj"), long("oj")])
def test_the_same_flags_give_the_same_bytes(egz, system):
    flags = ["--format", system, "--max-n", 9, "--title", AWKWARD, "--batch", "eof"]
    assert egz("package", "one", *flags).status == 0
    Path("egz.toml").write_text(f'max-n = 9\nbatch = "eof"\ntitle = {json.dumps(AWKWARD)}\n')
    assert egz("package", "far/away/two", "--format", system).status == 0
    assert egz("package", "three", *flags, "--seed", 1).status == 0
    assert files_in("one") == files_in("far/away/two") != files_in("three")
    index = json.loads(Path("one/egz-package.json").read_text())
    assert {*index["files"], "egz-package.json"} == files_in("one").keys()
    for name, text in files_in("one").items():
        assert b'#include "' not in text.replace(b'"testlib.h"', b"") and b"\nfrom ." not in text, (
            name
        )


def test_a_title_stays_text(egz):
    for system in ("kattis", "testlib"):
        assert (
            egz("package", system, "--format", system, "--max-n", 2, "--title", AWKWARD).status == 0
        )
    assert need("yaml").safe_load(Path("kattis/problem.yaml").read_text())["name"] == AWKWARD
    root = ElementTree.parse("testlib/problem.xml").getroot()
    assert root.find("names/name").get("value") == AWKWARD
    assert all(Path("testlib", x.get("path")).is_file() for x in root.iter("source"))
    last = root.findtext(".//answer-path-pattern") % int(root.findtext(".//test-count"))
    assert Path("testlib", last).samefile(max(Path("testlib/tests").glob("*.ans")))
    assert "<b>" not in (page := Path("kattis/problem.html").read_text())
    assert html.unescape(re.search("<h1>(.*)</h1>", page)[1]) == AWKWARD
    assert in_latex("\\input{a_b} 5% ^^M--") == (
        r"\textbackslash{}input\{a\_b\} 5\% \textasciicircum{}\textasciicircum{}M\mbox{\char45}-"
    )
    assert in_markdown("<b>[a](b) $1*") == r"\<b\>\[a\]\(b\) \$1\*"


@pytest.mark.parametrize(
    ("task", "phrases"),
    [
        (
            task_of(EGZ),
            [r"$n$ ($1 \le n \le 10^{5}$)", r"($0 \le a_i < n$)", "the $n$ chosen values"],
        ),
        (
            task_of(EGZ, "indices1", "zero", "Yes", sizes="powers-of-two", min_value=5),
            [
                "a single $0$",
                "a power of two",
                r"($5 \le a_i < n + 5$)",
                "with <Yes>, then",
                "x $1$",
            ],
        ),
        (
            task_of(SUBSET_SUM, "bits", "count", "", True, max_n=50_000, **WORD),
            [r"(a prime, $2 \le n \le 50\,000$)", "$t$ ($0", r"-2^{63} \le a_i \le 2^{63}-1$"],
        ),
        (
            task_of(ZERO_SUM, "mask", "eof", sizes=(3, 20), max_n=20, min_value=-7),
            ["$1000$ cases, up to the end", r"most $10\,000$", "(one of $3$, $20$)", "$n$ numbers"],
        ),
    ],
)
def test_the_statement_has_the_real_limits_and_format(task, phrases):
    text = " ".join(statement_of(task, "<{}>".format))
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--max-value", "2^63"], "hold values from -2^63 to 2^63-1"),
        (["--min-value", "-2^63-1"], "hold values from -2^63 to 2^63-1"),
        (["--min-value", "2^63-5"], "and these go from"),
        (["--title", "two\nlines"], "title must be one line"),
        (["--title", " "], "title must be one line"),
        (["--time-limit", "nan"], "time-limit must be a number above 0"),
        (["--memory-limit", 0], "memory-limit must be a number above 0"),
    ],
)
def test_what_cannot_be_packaged_is_refused(egz, flags, message):
    ran = egz("package", "made", "--format", "oj", *flags)
    assert ran.status == 2 and message in ran.err and not list(Path().iterdir())


def test_a_failure_leaves_nothing_behind(egz, monkeypatch):
    def interrupt(package):
        yield "first", "is written"
        raise KeyboardInterrupt

    monkeypatch.setattr("egz_contest.packages.writing.SYSTEMS", {"oj": interrupt})
    assert egz("package", "far/made", "--format", "oj", "--max-n", 3).status == 130
    assert not list(Path().iterdir())


def test_only_force_replaces_a_package_and_it_keeps_the_setters_own_files(egz):
    assert "whose name has only" in egz("package", "My-1", "--format", "kattis", "--max-n", 9).out
    Path("My-1/submissions/accepted/mine.c").write_text("mine")
    before, again = files_in("My-1"), ["--format", "oj", "--max-n", 3]
    assert "--force" in egz("package", "My-1", *again).err and files_in("My-1") == before
    assert egz("package", "My-1", *again, "--force").status == 0
    assert egz("package", "new", *again).status == 0 and not Path("My-1/data").exists()
    assert files_in("My-1") == files_in("new") | {"submissions/accepted/mine.c": b"mine"}


def test_force_keeps_a_file_that_the_setter_added_under_a_name_that_is_now_ours(egz):
    assert egz("package", "made", "--format", "kattis", "--max-n", 1).status == 0
    Path("made/checker.cpp").write_text("mine")
    for _ in range(2):
        ran = egz("package", "made", "--format", "testlib", "--max-n", 1, "--force")
        assert ran.status == 0 and "kept your own checker.cpp" in ran.out
    assert Path("made/checker.cpp").read_text() == "mine" != Path("made/check.cpp").read_text()


def test_polygons_importers_find_what_they_look_for(egz, monkeypatch):
    def no_links(*_):
        raise OSError

    monkeypatch.setattr(Path, "hardlink_to", no_links)
    assert egz("package", "made", "--format", "testlib", "--max-n", 1).status == 0
    files, root = files_in("made"), ElementTree.parse("made/problem.xml").getroot()
    for theirs, released in (("check.cpp", "checker.cpp"), ("tests/01.a", "tests/001.ans")):
        assert files[theirs] == files[released]
    assert files["tests/01"] == files["tests/001.in"] == b"1\n0\n"
    statement = root.find("statements/statement[@type='application/x-tex']")
    assert b"Choose exactly $n$" in files[statement.get("path")]
    assert "cpp.g++17" not in {source.get("type") for source in root.iter("source")}


def test_dmoj_is_told_of_every_test_and_of_the_checker(egz):
    flags = ["--format", "dmoj", "--max-n", 3, "--prefix", "a $b$ ~c~"]
    assert egz("package", "made", *flags).status == 0
    files = files_in("made")
    index = need("yaml").safe_load(files["init.yml"])
    listed = {case[side] for case in index["test_cases"] for side in ("in", "out")}
    assert listed == {name for name in files if name.startswith("tests/")}
    assert index["test_cases"][0]["points"] == 0 < index["test_cases"][-1]["points"]
    assert index["checker"]["args"]["files"] in files
    assert rb"<samp>a \$b\$ \~c\~</samp>, then a line with the ~n~ chosen" in files["statement.md"]


@pytest.mark.parametrize(
    ("flags", "is_by_lines"),
    [
        (["--problem", "zero-sum", "--batch", "count"], True),
        (["--problem", "zero-sum", "--batch", "count", "--counted"], False),
        (["--problem", "subset-sum"], False),
        (["--batch", "eof"], False),
    ],
)
def test_line_breaks_matter_only_where_the_package_says_so(egz, flags, is_by_lines):
    assert egz("package", "made", "--format", "kattis", "--max-n", 5, *flags).status == 0
    files = files_in("made")
    assert (b"space_change_sensitive" in files["problem.yaml"]) == is_by_lines
    assert (b"on a line of its own" in files["problem.html"]) == is_by_lines
    *_, given = sorted(Path("made/data/sample").glob("*.in"))
    Path("out").write_bytes(b" ".join(given.with_suffix(".ans").read_bytes().split()))
    assert egz("check", "--protocol", "oj", given, "out", *flags).status == is_by_lines


@pytest.mark.parametrize("system", [long("testlib"), long("kattis")])
def test_the_tests_are_made_again_and_nothing_else_is_touched(egz, system):
    flags = ["--max-n", 9, "--sizes", "2,3,8", "--title", f"-{AWKWARD}", "--prefix", "$(true) '"]
    assert egz("package", "made", "--format", system, *flags, "--batch", "eof").status == 0
    first, *others = (x.split()[1] for x in Path("made/tests.sha256").read_text().splitlines())
    for name in ("editorial.md", first):
        Path("made", name).unlink()
        Path("made", name).write_text("mine")
    Path("made/egz.toml").write_text("max-value = 7")
    before = files_in("made")
    for name in others:
        Path("made", name).unlink()
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    remake = partial(subprocess.run, ["sh", "made/make-tests.sh"], env=os.environ | {"PATH": path})
    assert remake().returncode == 0 and files_in("made") == before
    Path("made/tests.sha256").write_text("of another release")
    assert b"makes other tests" in remake(capture_output=True).stderr


@pytest.mark.long
def test_a_time_limit_is_suggested_if_the_model_can_be_built(egz, monkeypatch):
    flags = ["--format", "oj", "--problem", "zero-sum", "--sizes", 10_000, "--time-limit", 600]
    assert re.search(r"--time-limit \d+ in place of 600", egz("package", "one", *flags).out)
    monkeypatch.setenv("PATH", "")
    assert "no time limit is suggested" in egz("package", "two", *flags).out
    assert files_in("one") == files_in("two")


def test_a_setters_own_file_is_not_replaced_unasked(egz):
    Path("checker.cpp").write_text("mine")
    assert egz("package", ".", "--format", "oj", "--max-n", 3).status == 2
    assert files_in(".") == {"checker.cpp": b"mine"}


@pytest.mark.parametrize("files", [["../outside"], ["link/outside"], ["test"], [5], "ab", None])
def test_an_index_cannot_have_other_files_removed(egz, files):
    Path("outside").write_text("mine")
    flags = ["made", "--format", "oj", "--max-n", 1, "--force"]
    assert egz("package", *flags).status == 0
    Path("made/link").symlink_to(Path.cwd())
    index = {"format": "egz-package", "version": 1, "files": files}
    Path("made/egz-package.json").write_text(json.dumps(index))
    assert "none is changed" in egz("package", *flags).err and Path("outside").exists()


def test_the_limits_are_tested_even_if_there_is_no_room(monkeypatch):
    monkeypatch.setattr(choosing, "MOST_BYTES", 0)
    sizes = [test.case.n for test in choose_tests(task_of(EGZ, max_n=10_000, max_value=10**9))]
    assert [n for n in sizes if n > 4096] == [9973, 9973, 10_000, 10_000]


def test_a_title_is_never_read_in_a_guessed_encoding(egz):
    flags = ["made", "--format", "oj", "--max-n", 1]
    Path("egz.toml").write_text('title = "Erdős"', "cp1250")
    assert "title is in an unknown encoding" in egz("package", *flags).err
    Path("egz.toml").write_text('title = "Erdős\u200c"', "utf-16")
    assert egz("package", *flags).status == 0
    assert Path("made/statement.md").read_text("utf-8").startswith("# Erdős\u200c\n")
