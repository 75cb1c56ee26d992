"""A right solver passes however it is written, and fails once a fault is put in."""

import subprocess
import sys
from importlib.util import find_spec
from textwrap import dedent

import pytest

import oracle
from tests.marks import long
from tests.optional import need
from tests.processes import run_egz
from tests.zoo import awkward
from tests.zoo.faults import C, compile_c

SOLVER = "awkward.py:solve"
# As under pytest, after an earlier test has called it.
AS_A_LATER_TEST = """
import awkward, oracle
if __name__ == "__main__":
    list(awkward.solve(2, [0, 1, 1]))
    oracle.assert_correct(awkward.solve, max_n=12, max_cases=40, time_limit={}, shrink_budget=0)
"""
COMMANDS = {
    "judge": ["--max-n", 12, "--max-cases", 40, "--shrink-budget", 0, "--fail-fast"],
    "sweep": ["--max-n", 3, "--min-n", 3],
    "fuzz": ["--max-n", 12, "--budget", 1],
}
IN_MAKE_TEST = {
    ("process-pool-ended-while-busy", "judge"),
    ("child-that-is-terminated", "sweep"),
    ("large-table-shared-with-children", "judge"),
    ("deep-recursion-on-the-c-stack", "judge"),
    ("thread-pool", "assert_correct"),
    ("alarm-that-goes-off", "fuzz"),
}


def run_script(folder, source):
    (folder / "host.py").write_text(dedent(source))
    command = [sys.executable, "host.py"]
    return subprocess.run(command, cwd=folder, capture_output=True, errors="replace")


@pytest.mark.parametrize(
    ("style", "way"),
    [
        long(style, way, unless=(style, way) in IN_MAKE_TEST)
        for style in awkward.STYLES
        for way in (*COMMANDS, "assert_correct")
    ],
)
def test_it_passes_and_with_a_fault_it_fails(tmp_path, style, way):
    if way == "fuzz" and not find_spec("atheris"):
        pytest.skip("atheris does not run here")
    if uses_numba := "numba" in awkward.STYLES[style]:
        need("numba")
    limit = 15 if uses_numba else 2
    for faulty in (False, True):
        awkward.write(style, folder := tmp_path / str(faulty), faulty=faulty)
        if way == "assert_correct":
            run = run_script(folder, AS_A_LATER_TEST.format(limit))
        else:
            run = run_egz(folder, way, *COMMANDS[way], "--time-limit", max(limit, 5), SOLVER)
        said = run.stdout + run.stderr
        assert (run.returncode, "2 values chosen, not 3" in said) == (faulty, faulty), said


def test_the_table_is_large():
    assert len(awkward.STYLES) >= 25


@pytest.mark.needs_linux
def test_the_stack_may_grow_to_the_memory_limit(tmp_path):
    frame = "int n;\n    volatile char frame[32 << 20];\n    for (int i = 0; i < 32 << 20; i += 4096) frame[i] = 1;"  # noqa: E501
    (path := tmp_path / "deep.c").write_text(C.read_text().replace("int n;", frame))
    solver, options = compile_c(path, tmp_path), {"max_n": 9, "max_cases": 5, "answer": "values"}
    assert oracle.judge(solver, **options).passed
    assert not oracle.judge(solver, memory_limit=16, shrink_budget=0, **options).passed


HOST = """
    import threading, oracle, awkward, engine
    from concurrent.futures import ThreadPoolExecutor
    from unittest import mock
    awkward.solve(2, [0, 1, 1])
    solver, right = awkward.solve, awkward.core
    {}
    try:
        report = oracle.judge(solver, max_n=9, max_cases=40, time_limit=0.5, shrink_budget=0)
        print(sorted({{finding.kind for finding in report.findings}}))
    except oracle.InputError as error:
        print("refused" if "fork" in str(error) else error)
"""


@pytest.mark.parametrize(
    ("set_up", "verdict"),
    [
        ("solver = (lambda k: lambda n, a: awkward.solve(n, a)[k:])(0)", "[]"),
        ("solver = (lambda k: lambda n, a: awkward.solve(n, a)[k:])(1)", "['wrong-answer']"),
        (
            "pool = ThreadPoolExecutor(1); pool.submit(int).result(); "
            "solver = lambda n, a: pool.submit(right, n, a).result()",
            "[]",
        ),
        ("awkward.core = lambda n, a: right(n, a)[n == 3 :]", "['wrong-answer']"),
        ("engine.inverse = lambda a, p: 1 // 0", "['crash']"),
        ("awkward.core = mock.Mock(return_value=[0])", "refused"),
        ("import random; random.sample = lambda *_: 0", "[]"),
        ("solver = lambda n, a, lock=threading.Lock(): awkward.solve(n, a)", "refused"),
        (
            "solver = lambda n, a: threading.Event().wait() if n == 3 else right(n, a)",
            "['time-limit']",
        ),
        pytest.param(
            "solver = lambda n, a, lock=threading.Lock(): right(n, a)[n == 3 :]",
            "['wrong-answer']",
            marks=pytest.mark.needs_a_fork,
        ),
    ],
)
@pytest.mark.long
def test_closures_and_patches_in_a_host_whose_threads_the_solver_needs(tmp_path, set_up, verdict):
    awkward.write("thread-pool", folder := tmp_path / "s", faulty=False)
    run = run_script(folder, HOST.format(set_up))
    assert run.stdout == f"{verdict}\n", run.stderr
