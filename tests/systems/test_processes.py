"""Sound solvers pass, each misdeed gets its finding, and no process is left behind."""

import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

import oracle
from oracle.system.interrupts import no_interrupts
from oracle.system.native import can_allow_stack
from tests.processes import is_alive, wait_until
from tests.systems import solvers

pytestmark = pytest.mark.usefixtures("side")

ON_WINDOWS = sys.platform == "win32"
QUICK = {"max_n": 6, "max_cases": 25, "budget": 600}
LAYOUT = {"batch": "none", "prefix": "", "counted": False}
AT_3 = {"cases": [(3, [0, 1, 2, 2, 2])], "budget": 0, "shrink_budget": 0, **LAYOUT}
BAD_ADDRESS = "exception ACCESS_VIOLATION" if ON_WINDOWS else "signal SIGSEGV"
MISDEEDS = [
    ("wrong", "wrong-answer", "2 values chosen, not 3"),
    ("crash", "crash", BAD_ADDRESS),
    ("flood", "output-flood", "it printed far more"),
    ("hoard", "memory-limit", "more than 100 MB"),
]


@pytest.fixture
def log(tmp_path, monkeypatch):
    """The file in which the processes of a hang leave their numbers."""
    (path := tmp_path / "pids").touch()
    monkeypatch.setenv("PID_LOG", str(path))
    return path


def pids_in(log):
    return list(map(int, log.read_text().split()))


def only_finding(solver, **options):
    (finding,) = oracle.judge(solver, **AT_3 | options).findings
    assert not finding.flaky
    return finding


def test_a_function_passes_under_its_whole_path(folder, monkeypatch):
    if ON_WINDOWS or can_allow_stack():
        monkeypatch.setenv("DEEP", "1")
    oracle.assert_correct(f"{folder / 'solvers.py'}:awkward", **QUICK)


def test_a_closure_passes_and_with_a_fault_it_fails():
    def dropping(count):
        return lambda n, values: solvers.solve(n, values)[count * (n > 2) :]

    oracle.assert_correct(dropping(0), **QUICK)
    with pytest.raises(AssertionError, match=r"wrong answer at n = 3\n  input   3\n +0 0 0 0 0"):
        oracle.assert_correct(dropping(1), **QUICK)


def test_a_program_passes_whatever_its_line_ends(program):
    report = oracle.judge([program], output="{values}\n", strict=True, **QUICK | {"max_n": 3})
    assert not report.findings and report.cases >= 25


def test_a_program_with_files_leaves_those_of_the_user_alone(program):
    Path("task.in").write_text("mine")
    oracle.assert_correct([program, "files"], files=("task.in", "task.out"), jobs=2, **QUICK)
    assert Path("task.in").read_text() == "mine" and not Path("task.out").exists()


@pytest.mark.parametrize(("misdeed", "kind", "message"), MISDEEDS)
def test_each_misdeed_of_a_function(misdeed, kind, message):
    limits = {"time_limit": 60, "memory_limit": 100}
    finding = only_finding(f"solvers.py:{misdeed}", answer="indices", **limits)
    assert finding.kind == kind and message in finding.message


@pytest.mark.parametrize(("misdeed", "kind", "message"), MISDEEDS)
def test_each_misdeed_of_a_program(program, misdeed, kind, message):
    finding = only_finding([program, misdeed], answer="values", time_limit=60, memory_limit=100)
    assert finding.kind == kind and message in finding.message


def test_a_program_is_not_charged_for_the_memory_of_the_judge(program, monkeypatch):
    """The watchdog looks so often that it meets programs as they start and end."""
    monkeypatch.setattr("oracle.running.workers.worker._SAMPLE_SECONDS", 0.001)
    ours = b"x" * (100 << 20)
    report = oracle.judge([program], memory_limit=64, **QUICK | {"max_cases": 100})
    assert ours and report.passed, str(report)


def test_a_function_that_computes_for_ever():
    assert only_finding("solvers.py:spin", answer="indices", time_limit=0.3).kind == "time-limit"


@pytest.mark.parametrize("answer", ["indices", "values"], ids=["function", "program"])
def test_a_hang_with_a_child_leaves_no_process(program, log, answer):
    solver = "solvers.py:hang" if answer == "indices" else [program, "hang", log]
    assert only_finding(solver, answer=answer, time_limit=1).kind == "time-limit"
    assert len(pids_in(log)) >= 2 and not any(map(is_alive, pids_in(log)))


def test_a_child_that_a_right_program_leaves_is_ended_before_the_next_run(program, log):
    left = []

    def look(*_):
        left.extend(filter(is_alive, pids_in(log)))

    solver = [program, "stray", log]
    assert oracle.judge(solver, answer="values", repeat=2, progress=look, **AT_3).passed
    assert pids_in(log) and not left


def test_ctrl_c_waits_for_a_clean_up_to_end():
    usual, steps = signal.signal(signal.SIGINT, signal.default_int_handler), []

    def clean_up():
        with no_interrupts():
            signal.raise_signal(signal.SIGINT)
            steps.append("done")

    try:
        with pytest.raises(KeyboardInterrupt):
            clean_up()
    finally:
        signal.signal(signal.SIGINT, usual)
    assert steps == ["done"]


JUDGE = """
import signal, sys, threading, oracle

def press_ctrl_c():
    sys.stdin.readline()
    signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=press_ctrl_c, daemon=True).start()
print(oracle.judge({solver!r}, time_limit=600, **{options!r}).interrupted)
"""


@pytest.mark.parametrize(
    ("side", "way"),
    # Away from Windows, only a keeper is there to clean up after a judge that is killed outright.
    [("portable", "ctrl-c"), ("portable", "killed")]
    if ON_WINDOWS
    else [("portable", "ctrl-c"), ("fork", "ctrl-c"), ("fork", "killed")],
    indirect=["side"],
)
def test_no_process_outlives_the_judge(program, log, way):
    script = JUDGE.format(solver=[program, "hang", str(log)], options=AT_3 | {"answer": "values"})
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as judge:
        wait_until(lambda: len(pids_in(log)) == 2)
        started = [process.pid for process in psutil.Process(judge.pid).children(recursive=True)]
        if way == "killed":
            judge.kill()
        else:
            assert judge.communicate("\n")[0] == "True\n"
        wait_until(lambda: not any(map(is_alive, [*started, *pids_in(log)])))
