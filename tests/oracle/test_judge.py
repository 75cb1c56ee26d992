import inspect
import json
import os
import random
import re
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import oracle
from oracle import InputError
from oracle.running.workers.faults import JudgeError
from oracle.truth.answers import FORMATS, from_indices
from tests.marks import long
from tests.processes import is_alive
from tests.zoo.faults import C, compile_c
from tests.zoo.sound import solve, subset_sum

QUICK = {"max_n": 40, "max_cases": 300, "budget": 300}
ONE_CASE = {"cases": [(2, [0, 1, 1])], "budget": 0, "shrink_budget": 0, "answer": "indices"}
ONE_CASE |= {"batch": "none", "prefix": "", "counted": False}


@pytest.fixture(scope="module")
def c_solver(tmp_path_factory):
    return compile_c(C, tmp_path_factory.mktemp("c"))


def only_finding(solver, **options):
    (finding,) = oracle.judge(solver, **options).findings
    return finding


def written(values, indices, answer):
    numbers = from_indices(values, indices, answer)
    return "".join(map(str, numbers)) if answer == "bits" else numbers


def wrong_if(condition):
    return lambda n, values: solve(n, values)[1:] if condition(n, values) else solve(n, values)


@pytest.mark.parametrize("answer", FORMATS)
@pytest.mark.parametrize(
    "values", [{}, {"min_value": -(10**30), "max_value": 10**30}, {"max_value": 1}]
)
def test_a_sound_function_passes_in_each_format(answer, values):
    report = oracle.judge(lambda n, a: written(a, solve(n, a), answer), **QUICK, **values)
    assert (report.passed, report.answer, report.answer_detected) == (True, answer, True)
    assert report.cases == 312


@pytest.mark.parametrize("answer", FORMATS)
def test_a_sound_solver_of_lemma_2_passes_in_each_format(answer):
    def solver(p, values, target):
        return written(values, subset_sum(p, values, target), answer)

    report = oracle.judge(solver, problem="subset-sum", min_value=-99, max_value=99, **QUICK)
    assert (report.passed, report.answer) == (True, answer)


def test_a_randomised_chatty_solver_that_wrecks_its_arguments_passes():
    def solver(n, values):
        order = random.SystemRandom().sample(range(len(values)), len(values))
        chosen = [order[k] for k in solve(n, [values[i] for i in order])]
        values.clear()
        print("thinking " * 3000)
        return (np.int64(i) for i in chosen)

    assert oracle.judge(solver, **QUICK).passed


def test_a_command_with_a_banner_and_noise_on_stderr_passes(c_solver):
    command = ["sh", "-c", 'echo "Solver 2.0 says:"; echo careful >&2; "$0"', *c_solver]
    report = oracle.judge(command, min_value=-(2**63), max_value=2**63 - 1, **QUICK)
    assert (report.passed, report.answer) == (True, "values")


def test_files_are_kept_apart_from_the_users_and_from_other_jobs(c_solver, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.in").write_text("mine")
    Path("run.sh").write_text(f"{c_solver[0]} < a.in > a.out")
    assert oracle.judge(["sh", "run.sh"], files=("a.in", "a.out"), jobs=2, **QUICK).passed
    assert (sorted(os.listdir()), Path("a.in").read_text()) == (["a.in", "run.sh"], "mine")
    finding = only_finding(["true"], files=("a.in", "a.out"), **ONE_CASE)
    assert (finding.kind, finding.message) == ("malformed-output", "it wrote no a.out")


def test_the_solver_is_held_to_one_format():
    def solver(n, values):
        return from_indices(values, solve(n, values), "values" if n > 20 else "indices")

    report = oracle.judge(solver, fail_fast=True, shrink_budget=1, **QUICK)
    assert (report.passed, report.answer) == (False, "indices")


def test_it_says_so_when_the_format_cannot_be_told():
    with pytest.raises(InputError, match=r"cannot tell the answer format.*values and indices"):
        oracle.judge(solve, max_n=1)
    report = oracle.judge(lambda n, values: [-5] * n, **QUICK)
    assert (report.passed, report.answer) == (False, None)
    assert "could not be told" in str(report)


def test_one_seed_gives_the_same_cases_whatever_the_jobs(tmp_path):
    def cases_seen(name, **options):
        def solver(n, values):
            with open(tmp_path / name, "a") as log:
                log.write(f"{n} {values}\n")
            return solve(n, values)

        assert oracle.judge(solver, **QUICK, **options).passed
        return sorted((tmp_path / name).read_text().splitlines())

    assert cases_seen("a", seed=7) == cases_seen("b", seed=7, jobs=3) != cases_seen("c", seed=8)


@pytest.mark.parametrize(
    ("condition", "domain", "n", "values"),
    [
        (lambda n, a: n >= 4 and len(set(a)) >= 3, {}, 4, [0, 0, 0, 0, 0, 1, 2]),
        (lambda n, a: n > 1 and a[0] > a[-1], {}, 2, [1, 0, 0]),
        (lambda n, a: max(a) > 123456, {"max_value": 10**9}, 1, [123457]),
        (
            lambda n, a: n > 1 and min(a) < -77,
            {"min_value": -999, "max_value": 999},
            2,
            [-78, 0, 0],
        ),
        long(lambda n, a: n >= 23, {}, 23, [0] * 45),
        (
            lambda n, a: n >= 24,
            {"primes_only": True, "min_value": 5, "max_value": 50},
            29,
            [5] * 57,
        ),
        (lambda n, a: True, {"min_n": 6}, 6, [0] * 11),
    ],
)
def test_a_failure_is_shrunk_to_the_least_case_in_the_domain(condition, domain, n, values):
    options = {**QUICK, **domain, "answer": "indices", "shrink_budget": 120, "fail_fast": True}
    finding = only_finding(wrong_if(condition), **options)
    assert (finding.n, sorted(finding.values), finding.flaky) == (n, sorted(values), False)
    assert condition(finding.n, finding.values)
    oracle.check(finding.n, finding.values, finding.right_answer)


@pytest.mark.parametrize(
    ("condition", "domain", "note"),
    [
        long(lambda n, a: n > 8, {}, r"this was not seen in the \d+ runs at a smaller n"),
        (lambda n, a: max(a) > 500, {"max_value": 999}, "it passes once values like 501 are red.*"),
        (lambda n, a: min(a) < 0, {"min_value": -999}, "it passes once values like -1 are red.*"),
        (lambda n, a: n == 1, {}, r"this was not seen in the \d+ runs at n above 1"),
        (lambda n, a: n % 2 == 0 and n > 2, {}, r"this was not seen in the \d+ runs at a prime n"),
    ],
)
def test_a_note_says_what_was_seen_and_advises_no_narrower_domain(condition, domain, note):
    finding = only_finding(wrong_if(condition), shrink_budget=60, **QUICK, **domain)
    assert [bool(re.fullmatch(note, hint)) for hint in finding.hints] == [True]
    assert "--m" not in finding.hints[0] and "--p" not in finding.hints[0]


def test_a_note_says_when_shrinking_was_cut_short():
    finding = only_finding(wrong_if(lambda n, a: n > 20), shrink_budget=1e-6, **QUICK)
    assert finding.hints[0].startswith("shrinking was cut short")


def test_the_search_goes_on_and_groups_failures_by_kind():
    def solver(n, values):
        if n == 3:
            raise KeyError(values[0])
        return "oops" if n == 5 else solve(n, values)[: n - (n == 2)]

    findings = oracle.judge(solver, **QUICK).findings
    assert [(f.kind, f.n) for f in findings] == [
        ("wrong-answer", 2),
        ("crash", 3),
        ("malformed-output", 5),
    ]
    assert all(finding.failures > 1 for finding in findings)
    assert "raise KeyError" in findings[1].stderr


def test_a_failure_that_needs_earlier_calls_is_flaky():
    calls = []
    solver = wrong_if(lambda n, values: calls.append(n) or len(calls) > 50)
    assert only_finding(solver, fail_fast=True, **QUICK).flaky


def eat_memory(n, values):
    hoard = []
    while len(hoard) < 1000:
        hoard.append(b"x" * 2**20)
        time.sleep(0.001)
    time.sleep(60)


def flood(n, values):
    while True:
        print("y" * 9999)


EATER = f"import time\n{inspect.getsource(eat_memory)}eat_memory(0, 0)"


@pytest.mark.parametrize(
    ("solver", "kind", "message"),
    [
        (lambda n, a: sys.exit(0), "crash", "it raised SystemExit: 0"),
        (lambda n, a: os._exit(0), "crash", "it ended with exit status 0"),
        (lambda n, a: os.abort(), "crash", "it ended with signal SIGABRT"),
        (lambda n, a: input(), "crash", "it raised EOFError"),
        (lambda n, a: bytes(2**60), "memory-limit", "it raised MemoryError"),
        (eat_memory, "memory-limit", "it used more than 64 MB"),
        (flood, "output-flood", "it printed far more"),
        (lambda n, a: a.sort(reverse=True) or [0, 1], "wrong-answer", "it changed its list"),
        (["sh", "-c", "echo 1 2; exit 3"], "crash", "it ended with exit status 3"),
        (["sh", "-c", "kill -SEGV $$"], "crash", "it ended with signal SIGSEGV"),
        (["echo", "1 two"], "malformed-output", "'two' is not an integer"),
        (["echo", "-1"], "wrong-answer", "-1 says that there is no solution"),
        (["yes"], "output-flood", "it printed far more"),
        (["sh", "-c", "yes >&2"], "output-flood", "to stderr"),
        (
            ["sh", "-c", f'"{sys.executable}" -c "$0"; true', EATER],
            "memory-limit",
            "more than 64 MB",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_misbehaviour_gets_its_verdict(solver, kind, message):
    finding = only_finding(solver, memory_limit=64, time_limit=30, **ONE_CASE)
    assert (finding.kind, finding.flaky) == (kind, False)
    assert message in finding.message
    assert len(finding.output) < 3000 and len(finding.stderr) < 3000


@pytest.mark.parametrize(
    "solver", [lambda n, a: time.sleep(600), lambda n, a: sum(range(10**15)), ["sleep", "600"]]
)
def test_a_hang_is_a_time_limit(solver):
    assert only_finding(solver, time_limit=0.2, **ONE_CASE).kind == "time-limit"


def test_a_function_may_leave_arrays_in_its_list():
    def pairs_up(n, values):
        answer = solve(n, list(values))
        values[:] = np.array(list(enumerate(values)))
        return answer

    assert oracle.judge(pairs_up, max_n=5, max_cases=40).passed


def alive(log):
    processes = (int(pid) for pid in log.read_text().split())
    return [pid for pid in processes if is_alive(pid)]


@pytest.mark.needs_linux
@pytest.mark.parametrize(("ending", "passes"), [("sleep 600", False), ("echo 1 2", True)])
def test_no_child_is_left_behind_even_if_it_detaches(ending, passes, tmp_path):
    log = tmp_path / "pids"
    script = f"sleep 600 & echo $! >> {log}; (setsid sleep 600 & echo $! >> {log}); {ending}"
    report = oracle.judge(["sh", "-c", script], time_limit=0.5 if not passes else 60, **ONE_CASE)
    assert report.passed == passes
    assert log.read_text() and alive(log) == []


def test_waiting_for_a_core_is_not_charged(monkeypatch):
    """The watchdog is told of a process that is always runnable and never gets to run."""
    from oracle.system.usage import Usage

    monkeypatch.setattr("oracle.system.usage.Sampler.sample", lambda _: Usage({1: 1.0}, {}, True))
    assert oracle.judge(lambda n, a: time.sleep(0.6) or [1, 2], time_limit=0.1, **ONE_CASE).passed


@pytest.mark.needs_a_fork
def test_the_judges_own_memory_is_not_charged(monkeypatch):
    """The watchdog looks while the child is still a copy of a large judge."""
    hoard = b"x" * (100 << 20)

    def slow_spawn(program, command, environment, file_actions, setsigdef):
        if not (pid := os.fork()):
            time.sleep(0.3)
            for _, ours, theirs in file_actions:
                os.dup2(ours, theirs)
            os.execv(program, command)
        return pid

    monkeypatch.setattr(os, "posix_spawn", slow_spawn)
    assert hoard and oracle.judge(["echo", "1 2"], memory_limit=64, **ONE_CASE).passed
    assert oracle.judge(lambda n, a: time.sleep(0.3) or [1, 2], memory_limit=64, **ONE_CASE).passed


@pytest.mark.needs_a_fork
def test_a_fault_of_ours_is_not_the_solvers(monkeypatch):
    monkeypatch.setattr("oracle.inputs.problems.Problem.check", lambda *_: 1 / 0)
    with pytest.raises(JudgeError, match="ZeroDivisionError"):
        oracle.judge(solve, **ONE_CASE)


@pytest.mark.parametrize(
    ("solver", "options", "message"),
    [
        (["no-such-program"], {}, "cannot run no-such-program: not found"),
        ([], {}, "the command is empty"),
        ("missing.py:solve", {}, "cannot read missing.py"),
        ("solve", {}, "expected FILE.py:FUNCTION"),
        (f"{C.with_name('sound.py')}:nothing", {}, "sound.py has no function 'nothing'"),
        (lambda: 0, {}, r"must take \(n, values\)"),
        (solve, {"files": ("a", "b")}, "files are for a command"),
        (["true"], {"files": ("a", "../b")}, "two different names without a folder"),
        (solve, {"min_n": 5, "max_n": 4}, "min-n <= max-n"),
        (solve, {"min_n": 8, "max_n": 10, "primes_only": True}, "no usable prime"),
        (solve, {"min_value": 5, "max_value": 4}, "min-value 5 is above max-value 4"),
        (solve, {"budget": 0}, "would test nothing"),
        (solve, {"budget": 0, "cases": []}, "no cases to run"),
        (solve, {"time_limit": float("nan")}, "time-limit must be a number above 0"),
        (solve, {"jobs": 0}, "jobs must be 1 to"),
        (solve, {"answer": "index"}, "answer must be one of"),
    ],
)
def test_bad_usage_is_an_error_and_not_a_verdict(solver, options, message):
    with pytest.raises(InputError, match=message):
        oracle.judge(solver, **options)


def test_a_finding_is_saved_and_replays(tmp_path):
    solver = wrong_if(lambda n, values: n == 3)
    finding = only_finding(solver, out=tmp_path, **QUICK)
    assert Path(finding.path).read_text() == "3\n0 0 0 0 0\n"
    again = eval(finding.replay, {"oracle": oracle, "solver": solver})
    assert (again.cases, again.findings[0].values) == (1, finding.values)
    assert oracle.judge(solve, cases=tmp_path, budget=0).passed
    assert len(os.listdir(tmp_path)) == 1


def test_a_solvers_text_stays_text():
    report = oracle.judge(["printf", r"1 \033[2J<b>&\001\n"], **ONE_CASE)
    assert "\033" not in str(report) and r"\x1b[2J<b>&\x01" in str(report)
    failure = ElementTree.fromstring(report.as_junit()).find(".//failure")
    assert "<b>&" in failure.text
    assert json.loads(json.dumps(report.as_dict()))["findings"][0]["kind"] == "malformed-output"


def test_assert_correct_shows_the_smallest_input():
    oracle.assert_correct(solve, **QUICK)
    with pytest.raises(AssertionError, match=r"wrong answer at n = 2\n  input   2\n +0 0 0\n"):
        oracle.assert_correct(wrong_if(lambda n, values: n > 1), **QUICK)
    assert not oracle.judge(wrong_if(lambda n, values: True), **ONE_CASE)
