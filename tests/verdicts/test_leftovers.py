"""Each byte of an output is an answer, a leftover that the caller forgives, or a finding."""

from pathlib import Path

import pytest

import oracle
from tests.marks import long
from tests.reports import prose
from tests.zoo.forms import CPP_CORE, RUST_CORE

TWO_CASES = [[(2, [3, 5, 6]), (2, [1, 2, 4])]]
NUMBERED = {"batch": "count", "input": "{n}\n{values}\n", "output": "Case #{case}: {values}\n"}
BARE = NUMBERED | {"output": "{values}\n"}
UVA = {"task": "uva-10164"}
POJ = {"task": "poj-3370"}


def judged(printed, cases=TWO_CASES, **options):
    """The report on a solver that prints just this."""
    Path("printed").write_text(printed)
    return oracle.judge(["cat", "printed"], cases=cases, budget=0, shrink_budget=0, **options)


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(
    ("task", "printed"),
    [
        (UVA, "-1\nYes\n3 5\nYes\n2 4\n"),
        (UVA, "Yes\n3 5\nYes\n2 4\nYes\n2 4\n"),
        (UVA, "Yes\n3 5\nNo\nYes\n2 4\n"),
        (NUMBERED, "7\nCase #1: 3 5\nCase #2: 2 4\n"),
        (NUMBERED, "Case #1: 3 5\nCase #2: 2 4\nCase #3: 2 4\n"),
        (NUMBERED, "Case #1: 3 5\nthinking\n7\nCase #2: 2 4\n"),
        (NUMBERED, "Case #1: 3 5\nCase #2: 2 4\ndone\n7\n"),
        (BARE, "3 5\n2 4\n1 2 x\n"),
        (BARE, "3 5\nimpossible\n2 4\n"),
        (BARE, "3 5\n2 4\nResult: none\n"),
    ],
)
def test_a_stray_number_or_answer_or_no_is_a_finding(task, printed, strict):
    assert judged(printed, **task, strict=strict).findings


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("printed", ["no sweets\n1 2\nno sweets\n2\n", "no sweets\nno sweets\n"])
def test_the_tasks_own_word_for_no_solution_is_a_wrong_answer(printed, strict):
    (finding,) = judged(printed, **POJ, strict=strict).findings
    assert finding.kind == "wrong-answer"
    assert "'no sweets' says that there is no solution" in finding.message


@pytest.mark.parametrize(
    ("task", "printed", "shown"),
    [
        (NUMBERED, "Case #1:3 5\nCase #2:2 4\n", "Case #1:3 5"),
        (BARE | {"output": "{mask}\n"}, "110\n011\n", "110"),
        (BARE, "Enter the cases: 3 5\n2 4\n", "Enter the cases: 3 5"),
        (BARE, "Errors: none\n3 5\n2 4\nTook 3 ms\n", "Errors: none"),
        (BARE, "2 cases follow\n[3, 5]\n[2, 4]\n", "2 cases follow"),
        (BARE, "+3 05\n2 4\n", "+3 05"),
        (UVA, "Solver 2.0\nYes\n3 5\nYes\n2 4\nBye\n", "Solver 2.0"),
    ],
)
def test_other_text_gets_a_warning_and_fails_only_under_strict(task, printed, shown):
    report = judged(printed, **task)
    assert report.passed and f"it printed {shown!r}" in report.warnings[0]
    assert not judged(printed, **task, strict=True).passed


def test_the_replay_of_a_strict_finding_is_strict():
    (finding,) = judged("[3, 5]\n[2, 4]\n", **BARE, strict=True).findings
    assert "strict=True" in finding.replay


@pytest.mark.parametrize(
    ("saved", "status"),
    [
        *((f"{x}\n{x}\n", 0) for x in ("3;5", '"3","5"', "3.0 5.0", "3 5 # first", "[+3, 5]")),
        ("My answers\n\n# the first\n3 5\n3 5\n", 0),
        ("3 5\n3 5\n3 5\n", 1),
        ("3 5\n3 5\n1 2 x\n", 1),
        ("3 5\nx 1 2\n3 5\n", 1),
        ("Run 7\n3 5\n3 5\n", 1),
        ("3 5\nNo\n3 5\n", 1),
    ],
)
def test_check_reads_many_cases_as_it_reads_one(egz, saved, status):
    Path("in").write_text("2\n2\n3 5 6\n2\n3 5 8\n")
    assert egz("check", "in", "-", "--batch", "count", stdin=saved).status == status


@pytest.mark.parametrize(
    ("saved", "status"),
    [
        ("Case #1: 3;5 # Case #9: 1\nCase #2: 3.0 5\n", 0),
        ('Answers\n"Case #1:","3","5"\n"Case #2:","3","5"\n', 0),
        ("Case #1: 3 5\nCase #2: 3 5\nCase #3: 3 5\n", 1),
        ("7\nCase #1: 3 5\nCase #2: 3 5\n", 1),
    ],
)
def test_check_tells_the_mark_in_a_label_from_a_comment(egz, saved, status):
    Path("in").write_text("2\n2\n3 5 6\n2\n3 5 8\n")
    flags = "--batch", "count", "--output", NUMBERED["output"]
    assert egz("check", "in", "-", *flags, stdin=saved).status == status


@pytest.mark.parametrize(
    ("given", "status"), [("3\n3\n14 16 10 12\n", 2), ("3\n3 14 16 10 12\n", 0), ("2 1 1 1", 0)]
)
def test_a_cut_file_with_a_count_is_not_one_case(egz, given, status):
    assert egz("solve", "--batch", "count", stdin=given).status == status


CPP = "std::vector<int> f(std::vector<int> v) { auto x = indices(v); %s }"
RUST = "fn f(n: usize, a: &[i64]) -> Vec<usize> { let x = choose(n, a); %s }"
SEARCH = {"max_n": 8, "max_cases": 40, "budget": 600, "shrink_budget": 0, "no_sanitize": True}


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("s.hpp", CPP_CORE + CPP % 'for (int i : x) printf("%d ", i); return {};'),
        long("s.rs", RUST_CORE + RUST % 'for i in x { print!("{} ", i); } vec![]'),
    ],
    ids=["c++", "rust"],
)
def test_a_function_that_prints_its_answer_and_returns_none_fails(file, source, require):
    require("rustc" if file == "s.rs" else "c++")
    Path(file).write_text(source.replace("FAULTY", "0"))
    report = oracle.judge(f"{file}:f", **SEARCH)
    assert not report.passed and "but only what it returns counts" in prose(report)


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("s.hpp", CPP_CORE + CPP % 'printf("11\\nsize %zu\\n", v.size()); return x;'),
        long("s.rs", RUST_CORE + RUST % 'println!("11\\nsize {}", n); x'),
    ],
    ids=["c++", "rust"],
)
def test_a_right_function_may_print_anything(file, source, require):
    require("rustc" if file == "s.rs" else "c++")
    Path(file).write_text(source.replace("FAULTY", "0"))
    report = oracle.judge(f"{file}:f", answer="indices", strict=True, **SEARCH)
    assert (report.findings, report.warnings) == ([], [])


@pytest.mark.long
def test_a_function_that_ends_the_program_has_not_answered():
    Path("s.hpp").write_text(
        "#include <cstdlib>\n" + CPP_CORE.replace("FAULTY", "0") + CPP % "exit(0);"
    )
    (finding,) = oracle.judge("s.hpp:f", answer="indices", **SEARCH).findings
    assert "did not return" in finding.message


def test_text_after_the_last_answer_is_a_finding_only_where_no_warning_could_say_so():
    script = "read n; read a; echo $a | cut -d' ' -f1-$n; [ $n != 2 ] || echo debugging"
    options = {"cases": [(2, [4, 4, 4])], "budget": 0, "shrink_budget": 0, "max_n": 1}
    guessed = oracle.judge(["sh", "-c", script], answer="values", **options)
    assert [finding.kind for finding in guessed.findings] == ["malformed-output"]
    stated = oracle.judge(["sh", "-c", script], output="{values}\n", **options)
    assert stated.passed and "it printed 'debugging'" in prose(stated)
