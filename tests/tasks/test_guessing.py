"""Where no task is stated, the verdict is right, or the report says what was seen."""

import json
import os
import re
import shlex
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import oracle
from oracle.judging.guessing.grading import Grade, Mark, is_beyond_luck
from tests.marks import long
from tests.reports import prose
from tests.zoo.any_layout import HABITS, Speaker
from tests.zoo.forms import CPP_CORE, PYTHON_CORE, RUST_CORE
from tests.zoo.random_tasks import trial
from tests.zoo.sound import solve

QUICK = {"max_n": 12, "max_cases": 100, "budget": 600, "shrink_budget": 120, "fail_fast": True}
# The later ones have layouts that are easily taken for others.
ONCE_WRONG = (
    53,
    106,
    147,
    155,
    181,
    208,
    300,
    331,
    462,
    736,
    772,
    872,
    2315,
    2541,
    3822,
    4403,
    4444,
)
TRIALS = [*zip(range(27), HABITS * 3, strict=True), *((seed, "") for seed in ONCE_WRONG)]
ONE_A_LINE = Speaker("zero-sum", "n\nV\n", head="$\n", between="\n")
WITH_A_COUNT = Speaker("zero-sum", "n c\nv\n", "zero", "tokens", answer="indices1")


pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


@pytest.fixture
def judge(any_layout):
    def call(speaker, **options):
        return oracle.judge(
            [any_layout, *speaker], **{"problem": speaker.problem} | QUICK | options
        )

    return call


def script(body):
    Path("s.py").write_text(f"import sys\n{PYTHON_CORE.replace('FAULTY', '0')}{body}")
    return [sys.executable, "-S", "s.py"]


@pytest.mark.parametrize("way", ["strict-lines", "lines"])
def test_a_right_solver_that_reads_one_value_a_line(judge, way):
    report = judge(ONE_A_LINE._replace(way=way))
    assert (report.passed, report.batch) == (True, "none")
    assert (report.input, report.output) == ("{n}\n{values:one-per-line}\n", "{length}\n{values}\n")


@pytest.mark.long
def test_a_right_solver_with_a_count_beside_n(judge):
    report = judge(WITH_A_COUNT)
    assert (report.passed, report.batch, report.input) == (True, "zero", "{n} {count}\n{values}\n")
    assert "no case had more values than the theorem needs; for more, see --max-count" in prose(
        report
    )


@pytest.mark.parametrize(
    ("speaker", "tasks"),
    [
        (ONE_A_LINE, "--task poj-2356, or --task timus-1032."),
        long(WITH_A_COUNT, "--task poj-3370, or --task uva-11237."),
    ],
)
def test_a_right_solver_of_another_problem_is_told_so_first(judge, speaker, tasks):
    report = judge(speaker, problem="egz")
    assert (report.passed, report.understood, report.findings) == (False, False, [])
    seen, advice, offer = report.misunderstanding.splitlines()[-3:]
    assert seen.endswith("its answers were right for zero-sum, and not for egz")
    assert advice == f"Pass --problem zero-sum, or {tasks}" and "egz init" in offer


@pytest.mark.parametrize(
    ("values", "layout"), [("words[1:]", "{n}\n{values}\n"), long("words", "{values}\n")]
)
def test_a_right_solver_that_takes_n_from_the_number_of_values(values, layout):
    body = f"words = list(map(int, sys.stdin.read().split()))\na = {values}\n"
    solver = script(body + "print(*(a[i] for i in choose((len(a) + 1) // 2, a)))")
    report = oracle.judge(solver, **QUICK | {"max_cases": 30})
    assert (report.passed, report.batch, report.input) == (True, "none", layout), report


@pytest.mark.parametrize("fault", ["shifted", "drop"])
@pytest.mark.parametrize("problem", ["egz", "zero-sum"])
def test_a_faulty_solver_that_prints_the_length_first(judge, problem, fault):
    report = judge(Speaker(problem, head="$\n", answer="indices1", fault=fault))
    assert report.findings
    for finding in report.findings:
        length, *indices = map(int, finding.output.split())
        check = oracle.check if problem == "egz" else oracle.check_zero_sum
        with pytest.raises(oracle.WrongAnswer) as wrong:
            check(finding.n, finding.values, indices, answer="indices1")
        assert length == len(indices) and finding.message == str(wrong.value)


@pytest.mark.parametrize("least", [0, 1, 10**6])
def test_a_solver_that_prints_residues_in_place_of_values(judge, least):
    report = judge(Speaker(fault="residues"), min_value=least, max_value=10**9)
    (finding,) = report.findings
    assert report.answer == "values" and "is not in the input" in finding.message


def test_a_solver_that_crashes_on_its_second_case_passes_only_with_a_word_of_it(judge):
    report = judge(Speaker(batch="eof", fault="second-crash"))
    assert "each input held one case. Given two, it ended with signal SIGABRT" in prose(report)
    for batch in ("zero", "count"):
        (finding,) = judge(Speaker(batch=batch, fault="second-crash")).findings
        assert (finding.kind, len(finding.before)) == ("crash", 1)


@pytest.mark.parametrize(
    ("speaker", "seen"),
    [
        (Speaker(), "it answered only the first"),
        (Speaker(way="all"), "it no longer got the first one right"),
        (
            Speaker(batch="eof", answer="mask", fault="stale"),
            "it gave no right answer to the second",
        ),
    ],
)
def test_a_pass_on_single_cases_says_what_two_gave(judge, speaker, seen):
    report = judge(speaker)
    assert report.passed and f"each input held one case. Given two, {seen}." in prose(report)


def test_a_label_that_does_not_count_the_cases_is_pointed_out(judge):
    speaker = Speaker(batch="count", head="Case #@: ")
    assert judge(speaker).output == "Case #{case}: {values}\n"
    assert "its label does not simply count the cases" in prose(
        judge(speaker._replace(fault="case-number"))
    )
    (finding,) = judge(speaker._replace(fault="case-number"), **speaker.settings()).findings
    assert finding.message == "case 2: 'Case #1:' has the wrong number for case 2"


@pytest.mark.long
@pytest.mark.parametrize(
    ("spec", "source"),
    [
        (
            "s.hpp:f",
            CPP_CORE + "#include <cstdlib>\nstd::vector<int> f(std::vector<int> v) {"
            " static int calls; if (calls++) abort(); return indices(v); }",
        ),
        (
            "s.rs:f",
            RUST_CORE + "static mut CALLS: u32 = 0; fn f(n: usize, a: &[i64]) -> Vec<usize> {"
            " unsafe { CALLS += 1; assert!(CALLS == 1) }; choose(n, a) }",
        ),
    ],
    ids=["c++", "rust"],
)
def test_a_second_call_that_fails_is_a_finding(spec, source, require):
    require("rustc" if ".rs" in spec else "c++")
    Path(spec.partition(":")[0]).write_text(source.replace("FAULTY", "0"))
    (finding,) = oracle.judge(spec, no_sanitize=True, **QUICK).findings
    assert (finding.kind, finding.n, len(finding.before)) == ("crash", 1, 1)
    assert oracle.judge(spec, no_sanitize=True, batch="none", **QUICK).passed


@pytest.mark.long
def test_a_table_that_is_cleared_for_each_case(judge):
    speaker = Speaker("zero-sum", batch="count", head="$\n", answer="indices1", fault="slow-reset")
    said = "the longest input had 4 cases; for more, see --max-cases-per-input and --max-total-n"
    assert said in prose(report := judge(speaker)) and report.passed
    limits = {"task": "codechef-divsubs", "max_cases": 400, "shrink_budget": 1, "budget": 20}
    (finding,) = judge(speaker, **limits).findings
    assert (finding.kind, finding.family) == ("time-limit", "many-cases")
    # Only the few cases that end such an input are larger.
    assert finding.n <= 6 and sum(case["n"] > 1 for case in finding.before) <= 4
    cases = len(finding.before) + 1
    assert f"the limit is for a whole input, and this one has {cases} cases" in finding.hints
    assert len(str(finding).splitlines()) < 30


@pytest.mark.parametrize(
    ("command", "seen", "kind", "advice"),
    [
        ("exit 1", "it ended with exit status 1, on every probe", "crash", ""),
        ("kill -SEGV $$", "it ended with signal SIGSEGV, on every probe", "crash", ""),
        ("cat task.in", "it ended with exit status 1", "crash", "see --files IN OUT"),
        (":", "it printed nothing, on every probe", "wrong-answer", "see --files IN OUT"),
        ("echo -1", "it said that there is no solution, on every probe", "wrong-answer", ""),
        long("sleep 600", "it ran out of time, on every probe", "time-limit", "see --time-limit"),
    ],
)
def test_a_solver_that_answers_no_probe_exits_1_with_one_finding(egz, command, seen, kind, advice):
    limit = ["--time-limit", 0.3] * (kind == "time-limit")
    ran = egz("judge", "--json", "--junit", "r.xml", *limit, "--", "sh", "-c", command)
    report = json.loads(ran.out)
    assert (ran.status, ran.err, report["passed"], report["understood"]) == (1, "", False, False)
    (finding,) = report["findings"]
    lines = report["misunderstanding"].splitlines()
    assert (finding["kind"], finding["n"]) == (kind, 1) and "sum" not in finding["message"]
    assert seen in lines[0] and advice in "".join(lines) and "egz init" in lines[-1]
    assert ElementTree.parse("r.xml").getroot().get("failures") == "1"
    if kind != "time-limit":
        again = egz(*shlex.split(finding["replay"])[1:])
        assert again.status == 1 and " at n = 1\n" in again.out


def test_a_right_solver_that_ends_with_status_1(judge):
    report = judge(Speaker(batch="count", fault="status"))
    assert (report.understood, [finding.kind for finding in report.findings]) == (False, ["crash"])
    assert report.misunderstanding.startswith(
        f"{report.solver}: its answers were right, but it ended with exit status 1\n"
    )


def test_a_file_that_only_defines_a_function(egz):
    Path("defines.py").write_text("def solve(n, values): pass")
    ran = egz("judge", "--shrink-budget", 0, "--batch", "none", "defines.py")
    assert (
        ran.status == 1 and "only defines a function, name that, as in defines.py:solve" in ran.out
    )


@pytest.mark.parametrize(
    "command", ["echo hello", "echo 1 2 3 4", "read n; read a b c; echo $a $b"]
)
def test_output_that_we_cannot_read_exits_2_with_a_report_and_no_finding(egz, command):
    ran = egz("judge", "--json", "--junit", "r.xml", "--", "sh", "-c", command)
    report = json.loads(ran.out)
    assert (ran.status, ran.err, os.listdir()) == (2, "", ["r.xml"])
    assert (report["passed"], report["understood"], report["findings"]) == (False, False, [])
    assert "fit no layout" in ElementTree.parse("r.xml").find(".//error").get("message")
    assert "\n  input   3\n" in report["misunderstanding"]


def test_the_probe_that_is_shown_is_one_that_it_answered(judge):
    report = judge(ONE_A_LINE._replace(head="", between="x"))
    assert (
        re.search(r"input   3\n( +\d\n){3}  output  \d", report.misunderstanding)
        and not report.findings
    )


def test_a_script_that_grades_many_solvers_gets_a_report_for_each():
    solvers = (["false"], ["echo", "hello"], solve)
    assert [oracle.judge(x, **QUICK).passed for x in solvers] == [False, False, True]
    for error in (AssertionError, oracle.InputError):
        with pytest.raises(error, match="could not be guessed"):
            oracle.assert_correct(["echo", "hello"])


def test_with_a_stated_format_unreadable_output_is_a_failure_like_any_other(egz):
    ran = egz("judge", "--answer", "values", "--shrink-budget", 0, "--", "echo", "hello")
    assert ran.status == 1 and "malformed output" in ran.out


@pytest.mark.parametrize("command", ["sweep", long("fuzz"), "bench"])
def test_the_other_commands_refuse_a_solver_that_is_not_understood(egz, command):
    Path("s.c").write_text('int puts(); int main() { puts("hello"); }')
    ran = egz(command, "--max-n", 10, "s.c")
    assert (ran.status, ran.out) == (2, "") and "fit no layout" in ran.err


@pytest.mark.long
def test_a_solver_that_overlooks_a_value_does_not_choose_a_layout_that_hides_it():
    read = "n, *a = map(int, sys.stdin.read().split())\n"
    answer = "try: print(*(a[i] for i in choose(n, a)))\nexcept KeyError: print(-1)"
    options = QUICK | {"shrink_budget": 0}
    last = oracle.judge(script(f"{read}a = a[:-1]\n{answer}"), **options)
    assert last.findings and (last.input, last.batch) == ("{n}\n{values}\n", "none")
    first = oracle.judge(script(f"{read}a = a[1:]\n{answer}"), **options)
    assert (first.understood, first.findings) == (False, [])
    assert r"--input '{n} {count}\n{values}\n'" in first.misunderstanding
    assert oracle.judge(script(f"{read}a = a[1:]\n{answer}"), answer="values", **options).findings


def test_being_right_in_one_format_or_another_is_no_pass():
    def solver(n, values):
        indices = solve(n, values)
        return [indices, [i + 1 for i in indices], [values[i] for i in indices]][sum(values) % 3]

    assert not oracle.judge(solver, **QUICK | {"shrink_budget": 0}).passed


def test_printing_the_length_only_now_and_then_is_no_pass():
    body = "n, *a = map(int, sys.stdin.read().split())\nprint(*[n] * (a[0] % 2), *choose(n, a))"
    assert not oracle.judge(script(body), answer="indices", **QUICK | {"shrink_budget": 0}).passed


def test_the_lines_of_the_report_state_the_task(judge):
    speaker = Speaker("zero-sum", "c n\nV\n", "count", head="Case @: $\n", answer="indices")
    guessed = judge(speaker)
    assert guessed.guessed == ["input", "batch", "answer", "prefix", "counted"]
    lines = str(guessed).partition("put this into egz.toml:\n")[2].splitlines()
    Path("egz.toml").write_text("\n".join(line for line in lines if line.startswith("    ")))
    stated = judge(speaker, task="egz.toml", problem=None)
    assert (stated.passed, stated.guessed, stated.output) == (True, [], guessed.output)


@pytest.mark.parametrize(
    ("right", "wrong", "is_evidence"),
    [
        ([1, 2] * 50, [], False),
        ([3, 4, 5, 6], [], False),
        ([3, 4, 5, 6, 3], [], True),
        ([3, 4, 5, 6, 3], [3, 4, 4, 5, 5, 6, 6], False),
        ([3] * 7, [4, 5, 6] * 3, True),
    ],
)
def test_what_luck_could_give_is_no_evidence(right, wrong, is_evidence):
    marks = [*(Mark(n, Grade.RIGHT) for n in right), *(Mark(n, Grade.WRONG_SUM) for n in wrong)]
    assert is_beyond_luck(marks) == is_evidence


@pytest.mark.long
@pytest.mark.parametrize(
    "speaker",
    [
        Speaker(shape="n V\n", batch="eof", way="lines", head="Yes\n"),
        Speaker("subset-sum", "n\nt\nV\n", way="lines", head="Case #@: ", answer="indices"),
    ],
)
def test_a_count_or_closing_zero_that_the_solver_does_not_need_is_not_guessed(judge, speaker):
    report = judge(speaker)
    assert (report.passed, report.batch) == (True, speaker.batch)


@pytest.mark.long
@pytest.mark.parametrize(
    "speaker",
    [
        Speaker("subset-sum", "t c n\nv\n", way="all", answer="mask", fault="shifted"),
        Speaker("zero-sum", batch="count", head="Yes\n", habit="remark", fault="last-unused"),
    ],
    ids=["in an unlikely layout", "after a remark that ends in n"],
)
def test_a_solver_that_fails_half_of_the_probes_is_still_understood(judge, speaker):
    report = judge(speaker)
    assert report.understood and report.findings


def test_where_n_is_at_most_2_the_plain_layout_stands(judge):
    assert judge(Speaker(), max_n=2).passed
    assert judge(Speaker("zero-sum", fault="last-unused"), max_n=2).findings


@pytest.mark.parametrize(("seed", "habit"), [long(*x, unless=2 <= x[0] < 6) for x in TRIALS])
def test_a_random_solver_gets_a_true_verdict(seed, habit, any_layout, tmp_path, egz):
    """evidence/random_tasks.py runs a thousand."""
    result = trial(seed, habit, any_layout, tmp_path)
    assert not result.is_wrong(), (result.outcomes, *map(str, result.reports.values()))
