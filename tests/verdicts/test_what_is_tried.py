"""A pass has tried what it says, and a task has the limits of its site."""

import sys
from pathlib import Path

import pytest

import oracle
from tests.marks import long
from tests.reports import prose
from tests.zoo.sound import solve

STAMPED = """
#include <stdio.h>
static %s stamp, seen[100001];
static int at[100001], a[100001];
int main() {
    int cases, n;
    for (scanf("%%d", &cases); cases--;) {
        scanf("%%d", &n);
        for (int i = 1; i <= n; i++) scanf("%%d", &a[i]);
        seen[0] = ++stamp, at[0] = 0;
        int i = 1, sum = 0;
        for (; seen[sum = (sum + a[i] %% n) %% n] != stamp; i++) seen[sum] = stamp, at[sum] = i;
        printf("%%d\\n", i - at[sum]);
        for (int k = at[sum] + 1; k <= i; k++) printf("%%d ", k);
        puts("");
    }
}
"""
STRETCH = """import sys
n, *a = map(int, sys.stdin.read().split())
print(*next((i + 1, j + SHIFT) for j in range(n + 1) for i in range(j) if sum(a[i:j]) % n == 0))
"""


@pytest.mark.long
@pytest.mark.parametrize(
    ("stamp", "fails"), [("unsigned short", True), ("short", True), ("int", False)]
)
def test_a_stamp_that_wraps_round_is_caught_by_an_input_of_many_cases(stamp, fails):
    Path("s.c").write_text(STAMPED % stamp)
    options = {"max_cases": 150, "budget": 600, "shrink_budget": 0, "no_sanitize": True}
    report = oracle.judge("s.c", task="codechef-divsubs", fail_fast=True, **options)
    assert [len(finding.before) >= 65535 for finding in report.findings] == [True] * fails


def test_the_core_runs_whatever_is_put_before_its_cases(any_layout):
    speaker = [any_layout, "zero-sum", "n c\nv\n", "zero", "tokens", "", "indices1", " ", "", ""]
    for seed in range(6):
        report = oracle.judge(speaker, task="poj-3370", budget=1e-9, seed=seed)
        assert report.passed and report.cases >= 14 + 6
        assert "some inputs with n up to 3" not in report.untried


def test_a_pass_is_not_complete_until_each_family_has_met_the_largest_prime():
    for cases in range(60, 200, 20):
        report = oracle.judge(solve, answer="indices", max_n=600, max_cases=cases, budget=600)
        if report.complete or "families at n = 599" in prose(report):
            break
    assert not report.complete and "of the 31 families at n = 599" in prose(report)


def slow_python(seconds, head=""):
    """A right solver of n = 1 in a slower language. Its task's input ends with the one value."""
    script = f"import time; time.sleep({seconds}); print({head}open(0).read().split()[-1])"
    return [sys.executable, "-S", "-c", script]


@pytest.mark.parametrize(
    ("task", "head", "seconds", "outcome"),
    [
        ("codechef-divsubs", "1, ", 1.3, "the task gives this language 5 s"),
        ("timus-1032", "1, ", 1.3, "over the stated limit of 1 s. We do not know what"),
        long("boj-18791", "", 1.3, "it ran for more than 1 s"),
    ],
)
def test_a_slower_language_gets_the_time_that_the_site_gives_it(task, head, seconds, outcome):
    solver = slow_python(seconds, head)
    report = oracle.judge(solver, task=task, cases=[(1, [1])], budget=0, shrink_budget=0)
    assert outcome in prose(report) and report.passed == (task != "boj-18791")


def test_a_time_limit_of_ones_own_holds_for_any_language():
    options = {"cases": [(1, [1])], "budget": 0, "shrink_budget": 0, "time_limit": 0.2}
    (finding,) = oracle.judge(slow_python(600), task="codechef-divsubs", **options).findings
    assert finding.message == "it ran for more than 0.2 s"


def test_memory_that_a_slower_language_may_be_allowed_is_a_warning():
    script = "x = b'x' * (150 << 20); print(1, open(0).read().split()[-1])"
    options = {"cases": [(1, [1])], "budget": 0, "shrink_budget": 0}
    report = oracle.judge([sys.executable, "-S", "-c", script], task="timus-1032", **options)
    assert report.passed and "over the stated limit of 64 MB" in prose(report)


@pytest.mark.parametrize("text", ["{ cobol = 2 }", "{ java = 0 }", '{ java = "2" }', "2"])
def test_bad_time_factors_are_refused(egz, text):
    Path("egz.toml").write_text(f"time-factors = {text}")
    ran = egz("gen", "uniform", 3)
    assert ran.status == 2 and "time-factors" in ran.err


@pytest.mark.parametrize(
    ("task", "n", "answer"),
    [
        *((f"boj-{x}", n, "0") for x, n in ((18790, 500), (18791, 5000), (18792, 50000))),
        ("boj-25448", 500000, "0"),
        ("infoarena-congr", 299993, "1"),
    ],
)
def test_the_tasks_of_baekjoon_and_infoarena(egz, task, n, answer):
    assert egz("solve", "--task", task, stdin="1\n0\n").out == f"{answer}\n"
    report = oracle.judge(solve, task=task, answer="indices", max_cases=1)
    assert report.passed and report.coverage.scales[-1].high == n


@pytest.mark.parametrize(("shift", "passes"), [("0", True), ("(n > 4)", False)])
def test_an_answer_may_be_a_stretch_given_by_its_two_ends(shift, passes):
    solver = [sys.executable, "-S", "-c", STRETCH.replace("SHIFT", shift)]
    options = {"problem": "zero-sum", "max_n": 9, "max_cases": 30, "shrink_budget": 0}
    stated = oracle.judge(solver, input="{n}\n{values}\n", output="{stretch1}\n", **options)
    assert stated.passed == passes
    if passes:
        assert oracle.judge(solver, **options).output == "{stretch1}\n"


def test_each_command_follows_a_stretch_or_says_why_not(egz):
    flags = "--problem", "zero-sum", "--answer", "stretch1", "--batch", "count"
    Path("in").write_text(egz("gen", "no-zero", 3000, *flags).out)
    for method in ("practical", "fast"):
        solved = egz("solve", "in", "--method", method, *flags).out
        assert (
            len(solved.split()) == 2 and egz("check", "in", "-", *flags, stdin=solved).status == 0
        )
    assert "as a stretch" in egz("package", "p", "--format", "oj", *flags).err
    assert "no solution that is a stretch" in egz("gen", "uniform", 3, "--answer", "stretch").err
    assert "no {length}" in egz("gen", "uniform", 3, *flags, "--counted").err


@pytest.mark.long
def test_kotlin_with_its_main_inside_an_object(require):
    require("kotlinc")
    Path("s.kt").write_text(
        "object Main { @JvmStatic fun main(args: Array<String>) {"
        " readLine(); println(readLine()) } }"
    )
    options = {"input": "{n}\n{values}\n", "output": "{values}\n", "budget": 0, "time_limit": 60}
    assert oracle.judge("s.kt", cases=[(1, [7])], **options).passed
