"""`--bound` from end to end."""

import json
import shlex
import sys
from functools import partial
from pathlib import Path

import pytest

import egz_ref
import oracle
from egz_contest.packages.programs import program
from egz_contest.packages.terms import Terms
from oracle.inputs.domain import Domain
from oracle.tasks.settings import layout_from
from tests.marks import long
from tests.reports import prose
from tests.zoo.slow import HELD_OUT, NO_SLOW_INPUT, ROOT, TRUE_BOUNDS, TUNED
from tests.zoo.sound import zero_sum

BRIEF = {"max_n": 4096, "budget": 1, "max_cases": 1, "no_sanitize": True}
"""The count has its four sizes, and the search for wrong answers is all but left out."""
PREFIX_SUMS = BRIEF | {"problem": "zero-sum", "answer": "indices"}
WITH_AN_EXTRA = """
def solve(n, values):
    {extra}
    seen, total = {{0: 0}}, 0
    for end, value in enumerate(values, start=1):
        total = (total + value) % n
        if total in seen:
            return list(range(seen[total], end))
        seen[total] = end
"""
TWICE_FOR_EACH_DIGIT = """#include <stdio.h>
int seen[1 << 15], calls;
__attribute__((noinline)) int digit(int x) {
    return calls++, x % 10;
}
void put(int x) {
    if (x > digit(x)) put(x / 10);
    putchar('0' + digit(x));
}
int main() {
    int n, value, sum = 0, end = 0;
    for (scanf("%d", &n); !seen[sum]; sum = (sum + value) % n)
        seen[sum] = ++end, scanf("%d", &value);
    for (int k = seen[sum] - 1; k < end; k++) put(k), putchar(' ');
}
"""


def with_an_extra(extra):
    """Writes a linear solver of `zero-sum`, whose line 3 is this."""
    Path("s.py").write_text(WITH_AN_EXTRA.format(extra=extra))
    return "s.py:solve"


def test_a_finding_has_its_line_and_its_curve_and_its_replay_follows_the_fault(egz):
    flags = "--problem=zero-sum", "--max-n=4096", "--budget=1", "--fail-fast", "--json"
    ran = egz("judge", with_an_extra("sorted(values)"), "--bound=nloglogn", *flags)
    (finding,) = (report := json.loads(ran.out))["findings"]
    assert (ran.status, finding["kind"], finding["lines"]) == (1, "over-bound", ["s.py:3"])
    assert report["running_time"]["verdict"] == "over"
    assert [row["n"] for row in finding["work"]] == [61, 251, 1021, 4093]
    first, *later = finding["work"]
    assert first["per_element"] == first["allowed"]
    assert all(row["per_element"] > row["allowed"] > first["allowed"] for row in later)

    replay = shlex.split(finding["replay"])[1:]
    (again,) = json.loads(egz(*replay, "--json").out)["findings"]
    assert [x["per_element"] for x in again["work"]] == [x["per_element"] for x in finding["work"]]
    shown = egz(*replay).out
    assert "line    s.py:3" in shown and "faster than n log log n" in shown
    with_an_extra("pass")
    assert egz(*replay).status == 0


def test_a_pass_says_what_was_measured_and_the_same_seed_measures_the_same():
    report, again = (oracle.judge(zero_sum, bound="n", **PREFIX_SUMS) for _ in range(2))
    assert report.passed and report.running_time["verdict"] == "within"
    assert report.running_time == again.running_time
    for words in ("primes from 61 to 4093", "no proof", "log log n from a constant"):
        assert words in prose(report)


def test_a_closure_is_held_to_its_bound_in_one_line():
    copies = []

    def quadratic(n, values):
        for _ in range(n // 8):
            copies[:] = values
        return zero_sum(n, values)

    with pytest.raises(AssertionError, match=r"(?s)by a power of n.*line +test_verdicts\.py"):
        oracle.assert_correct(quadratic, bound="n log n", **PREFIX_SUMS)


@pytest.mark.long
def test_a_solver_that_freezes_the_collector_is_counted():
    solver = with_an_extra("helper(values)")
    with open("s.py", "a") as file:
        file.write("def helper(values): values.copy().sort()\nimport gc; gc.freeze()\n")
    report = oracle.judge(solver, bound="n", fail_fast=True, **PREFIX_SUMS)
    assert report.findings[0].lines == ["s.py:10", "s.py:3"]


@pytest.mark.long
def test_with_too_few_sizes_there_is_no_verdict():
    options = PREFIX_SUMS | {"bound": "n", "max_n": 1000}
    report = oracle.judge(with_an_extra("sorted(values)"), **options)
    assert report.passed and report.running_time["verdict"] == "thin"
    assert "its bound" in report.untried and "n must go up to 4096" in prose(report)
    with pytest.warns(UserWarning, match="no verdict"):
        oracle.assert_correct(zero_sum, **options)


def test_a_wrong_answer_on_the_way_is_a_finding_of_its_own():
    solver = with_an_extra("if n == 251: return []")
    report = oracle.judge(solver, bound="n", shrink_budget=0, **PREFIX_SUMS)
    assert [(finding.kind, finding.n) for finding in report.findings] == [("wrong-answer", 251)]
    assert report.running_time["verdict"] == "thin"


def test_bad_usage_gets_one_line(egz):
    ran = egz("judge", solver := with_an_extra("pass"), "--bound", "n^3")
    assert ran.status == 2 and len(ran.err.splitlines()) == 1
    assert "n, n log log log n, n log log n, n log n, n^2" in ran.err
    assert "two runs" in egz("judge", solver, "--bound=n", "--transcripts").err


@pytest.mark.long
@pytest.mark.parametrize(("up_to", "verdict"), [(5000, "within"), (10**6, "over")])
def test_a_slow_method_for_small_n_alone_is_no_finding(up_to, verdict):
    solver = with_an_extra(f"[values[:] for _ in range(n // 8)] if n < {up_to} else None")
    options = PREFIX_SUMS | {"max_n": 20_000, "budget": 0.1}
    assert oracle.judge(solver, bound="n", **options).running_time["verdict"] == verdict


@pytest.mark.long
def test_a_solver_that_would_never_end_is_cut_short():
    solver = with_an_extra("[0 for _ in range(n**3 // 100) if False]")
    (finding,) = oracle.judge(solver, bound="n^2", fail_fast=True, **PREFIX_SUMS).findings
    assert [row["cut"] for row in finding.work] == [False, False, True]


@pytest.mark.long
def test_what_numpy_does_unseen_is_warned_of():
    solver = with_an_extra("import numpy; [numpy.zeros(n) for _ in range(n // 8)]")
    report = oracle.judge(solver, bound="n", **PREFIX_SUMS)
    assert report.findings[0].lines == ["s.py:3"] and "inside numpy" in report.warnings[0]


@pytest.mark.long
@pytest.mark.parametrize(
    ("extra", "reason"),
    [
        ("import subprocess; subprocess.run('true')", "it works through subprocess"),
        ("import ctypes; ctypes.CDLL(None).getpid()", "it works through ctypes"),
        ("import egz_fast; egz_fast.solve(1, [0])", "it works through numba"),
        (
            "import builtins; assert '_egz_ledger' not in vars(builtins)",
            "it fails when it is counted",
        ),
    ],
)
def test_a_solver_that_cannot_be_counted_is_timed(extra, reason):
    report = oracle.judge(with_an_extra(extra), bound="n", time_limit=60, **PREFIX_SUMS)
    assert report.passed and report.running_time["unit"] == "microseconds"
    assert reason in report.warnings[0]


@pytest.mark.long
@pytest.mark.parametrize(("power", "verdict"), [(1, "within"), (2, "over")])
def test_a_command_is_timed_and_the_report_says_so(power, verdict):
    """It spins until it has had its CPU time, so the speed of the machine does not matter."""
    script = WITH_AN_EXTRA.format(extra=f"while clock() < 4 * (n / 32768) ** {power}: pass")
    script += "from time import process_time as clock\n"
    script += "n, *values = map(int, open(0).read().split()); print(*solve(n, values))"
    options = PREFIX_SUMS | {"max_n": 32768, "sizes": "powers-of-two", "time_limit": 60}
    report = oracle.judge([sys.executable, "-S", "-c", script], bound="n", **options)
    assert report.running_time["verdict"] == verdict
    assert "only a higher power of n can show: it is a command" in prose(report)


@pytest.mark.parametrize(
    "name",
    [
        long(name, unless=name == "c: qsort")
        for name in TUNED | HELD_OUT
        if name not in NO_SLOW_INPUT
    ],
)
def test_a_ruined_bound_is_found_with_its_line(tmp_path, require, name):
    variant = (TUNED | HELD_OUT)[name]
    require("rustc" if variant.suffix == "rs" else "cc")
    solver, guilty = variant.write(tmp_path)
    options = BRIEF | {"budget": 1 if name == "c: qsort" else 6, "answer": "indices"}
    (finding,) = oracle.judge(solver, bound="n log log n", fail_fast=True, **options).findings
    assert finding.kind == "over-bound" and guilty.intersection(finding.lines)


@pytest.mark.long
@pytest.mark.parametrize("solver", TRUE_BOUNDS)
def test_a_sound_solver_keeps_its_true_bound(require, solver):
    require("rustc" if solver.endswith(".rs") else "cc")
    bound, options = TRUE_BOUNDS[solver]
    report = oracle.judge(f"{ROOT}/{solver}", bound=bound, **options | BRIEF | {"budget": 3})
    assert report.passed and report.running_time["verdict"] == "within"
    assert report.running_time["unit"] in ("blocks", "steps")


@pytest.mark.long
@pytest.mark.parametrize("method", ["binary-search", "practical", "theoretical", "linear"])
def test_of_the_reference_only_binary_search_is_over_n_log_log_n(method):
    options = BRIEF | {"budget": 4, "sizes": "primes"}
    report = oracle.judge(partial(egz_ref.solve, method=method), bound="n log log n", **options)
    assert report.running_time["verdict"] == ("over" if method == "binary-search" else "within")


@pytest.mark.long
def test_the_model_is_linear_though_it_reads_digit_by_digit():
    Path("model.cpp").write_text(program("model.cpp", Terms(Domain(), layout_from({}), "Title")))
    report = oracle.judge("model.cpp", bound="n", **BRIEF | {"budget": 3})
    assert report.running_time["verdict"] == "within"


@pytest.mark.long
def test_writing_digits_would_be_a_finding_if_it_were_not_left_out(monkeypatch):
    Path("s.c").write_text(TWICE_FOR_EACH_DIGIT)
    options = PREFIX_SUMS | {"bound": "n", "max_n": 16384}
    assert oracle.judge("s.c", **options).running_time["verdict"] == "within"
    monkeypatch.setattr("oracle.tuning.LIKE_THE_TEXT", 2)
    assert oracle.judge("s.c", **options).findings[0].lines[0] in ("s.c:3", "s.c:4")
