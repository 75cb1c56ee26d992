"""What a pass rests on, what the report says of it, and how time-outs are followed up."""

import itertools
import multiprocessing
import time
from xml.etree import ElementTree

import pytest

import oracle
from oracle.judging.search.clock import Clock
from tests.marks import long
from tests.reports import last_line, prose
from tests.zoo.faults import EXPONENTIAL
from tests.zoo.sound import solve

UNHURRIED = {"budget": 300, "answer": "indices"}
INSTANT = {"budget": 1e-9, "answer": "indices"}


def test_the_budget_starts_once_the_solver_has_loaded(tmp_path, monkeypatch):
    loaded = tmp_path / "loaded"
    (path := tmp_path / "s.py").write_text(
        f"import pathlib, time\nfrom {solve.__module__} import solve\n"
        f"pathlib.Path({str(loaded)!r}).write_text(repr(time.perf_counter()))"
    )
    deadlines = []
    monkeypatch.setattr(Clock, "left", lambda clock: deadlines.append(clock.deadline) or 1)
    assert oracle.judge(f"{path}:solve", budget=30, max_cases=1, answer="indices").passed
    assert min(deadlines) >= float(loaded.read_text()) + 30


@pytest.mark.parametrize(
    ("domain", "multisets"),
    [({}, 26), ({"min_n": 3}, 21), ({"max_value": 1}, 11), ({"min_n": 50}, 0)],
)
def test_the_core_runs_whatever_the_budget(domain, multisets):
    report = oracle.judge(solve, **INSTANT, **domain)
    assert (report.passed, report.complete, report.cases) == (True, False, multisets + 6)


def test_the_core_has_hard_cases():
    def greedy(n, values):
        windows = (list(range(k, k + n)) for k in range(n))
        lucky = next((w for w in windows if sum(values[i] for i in w) % n == 0), [0] * n)
        return solve(n, values) if n <= 3 else lucky

    assert not oracle.judge(greedy, shrink_budget=0, **INSTANT).passed


def test_only_max_cases_and_a_budget_of_0_cut_the_core():
    assert oracle.judge(solve, max_cases=3, **INSTANT).cases == 3
    report = oracle.judge(solve, budget=0, cases=[(1, [0])], answer="indices")
    assert (report.cases, report.complete) == (1, False) and "and no search" in last_line(report)


def test_an_incomplete_pass_says_so_in_its_verdict():
    report = oracle.judge(solve, **INSTANT)
    assert last_line(report) == "PASSED solve: 32 cases so far, and more is untried"
    assert "untried n = 12 to 100000 and 27 of the 31 families" in prose(report)
    assert "n up to 11, values from 0 to 10" in prose(report)
    assert "Raise --budget to try the rest. Only values from 0 to n-1" in prose(report)
    assert (report.as_dict()["complete"], report.as_dict()["largest_n"]) == (False, 11)
    strict = oracle.judge(solve, strict=True, **INSTANT)
    assert not strict.passed and not strict.findings
    assert ElementTree.fromstring(strict.as_junit()).get("failures") == "1"
    with pytest.raises(AssertionError, match="FAILED solve: no failure, but --strict"):
        oracle.assert_correct(solve, strict=True, **INSTANT)


def test_a_complete_pass_gives_its_sizes_and_values():
    report = oracle.judge(solve, max_n=60, min_value=-7, max_value=999, max_cases=200, **UNHURRIED)
    assert report.complete and not report.untried
    assert "n up to 60, values from -7 to 999" in prose(report)
    assert last_line(report) == "PASSED solve: all 200 cases"


def test_coverage_counts_what_ran(tmp_path):
    def solver(n, values):
        with open(tmp_path / "sizes", "a") as log:
            print(n, file=log)
        return solve(n, values)

    report = oracle.judge(solver, max_n=5000, max_cases=45, jobs=2, **UNHURRIED)
    sizes = list(map(int, (tmp_path / "sizes").read_text().split()))
    assert report.largest_n == max(sizes) == 5000
    for scale in report.coverage.scales:
        assert scale.cases == sum(scale.low <= n <= scale.high for n in sizes)
    at_any_n, at_the_largest_prime = report.untried
    assert at_any_n.endswith("of the 31 families")
    assert at_the_largest_prime.endswith("of the 31 families at n = 4999")


def test_a_failing_run_says_what_it_left_untried():
    report = oracle.judge(lambda n, a: [0] * n, fail_fast=True, **UNHURRIED)
    assert "\nuntried   n = 3 to 100000" in str(report)


@pytest.mark.long
def test_no_case_is_started_that_cannot_be_built(monkeypatch):
    report = oracle.judge(solve, max_n=10**8, budget=1, time_limit=60, answer="indices")
    assert report.passed and report.largest_n < 10**6 and not report.complete
    monkeypatch.setattr("oracle.judging.search.allowance.free_memory", lambda: 2**20)
    report = oracle.judge(solve, max_cases=200, **UNHURRIED)
    assert report.largest_n < 2000 and "not enough free memory" in str(report)
    with pytest.raises(oracle.InputError, match="not enough free memory to build a case"):
        oracle.judge(solve, min_n=5000)


def exponential(n, values):
    """As brute force, whatever the machine: on two residues 0.08 s at n = 13, 0.3 s at 14."""
    if len(set(values)) == 2 or n > 300:
        time.sleep(0.3 * 4.0 ** (min(n, 20) - 14) * (n > 10))
    return solve(n, values)


def test_a_time_out_is_traced_to_where_it_begins():
    report = oracle.judge(exponential, time_limit=0.6, min_n=9, fail_fast=True, answer="indices")
    (finding,) = report.findings
    assert (finding.kind, finding.n, finding.flaky) == ("time-limit", 15, False)
    assert not any("--max-n" in hint or "none found" in hint for hint in finding.hints)


@pytest.mark.long
def test_the_search_goes_on_below_the_size_that_hangs():
    def solver(n, values):
        if sorted(values) == [0, 2, 2, 2, 2, 3, 3]:
            raise IndexError
        return time.sleep(600) if n > 8 else solve(n, values)

    def stop_at_two(cases, findings, activity):
        if findings == 2:
            raise KeyboardInterrupt

    options = {"time_limit": 0.3, "shrink_budget": 1, "answer": "indices", "progress": stop_at_two}
    report = oracle.judge(solver, budget=16, **options)
    assert [(f.kind, f.n) for f in report.findings] == [("crash", 4), ("time-limit", 9)]


@pytest.mark.parametrize("failure", [long("hang"), "wrong answer"])
def test_a_rare_failure_is_flaky_and_its_replay_fails(failure):
    calls = multiprocessing.RawValue("i")  # It counts on across workers, as chance would.

    def solver(n, values):
        calls.value += 1
        if calls.value % 50 == 0:
            return time.sleep(600) if failure == "hang" else []
        return solve(n, values)

    options = {"max_n": 30, "time_limit": 0.3, "shrink_budget": 1, "fail_fast": True}
    finding = oracle.judge(solver, **options, **UNHURRIED).findings[0]
    assert finding.flaky
    assert not eval(finding.replay, {"oracle": oracle, "solver": solver}).passed


@pytest.mark.long
def test_a_first_call_that_is_slow_in_each_process_is_no_hang():
    calls = itertools.count()

    def solver(n, values):
        time.sleep(600 if n >= 5 else 0.2 * (next(calls) == 0))
        return solve(n, values)

    options = {"max_n": 30, "time_limit": 1, "shrink_budget": 1, "fail_fast": True}
    assert oracle.judge(solver, **options, **UNHURRIED).findings[0].n == 5


@pytest.mark.long
@pytest.mark.parametrize("fault", EXPONENTIAL, ids=lambda fault: fault.name)
def test_an_exponential_solver_is_reported_at_a_small_n(fault, tmp_path):
    """evidence/time_outs.py measures how close that is to the smallest."""
    options = {**fault.domain, "time_limit": 0.5, "budget": 300, "fail_fast": True}
    findings = oracle.judge(fault.build(tmp_path), **options).findings
    assert min(f.n for f in findings if f.kind == "time-limit") < 30
