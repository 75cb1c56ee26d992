"""The judge, the sweep, the fuzzer and the benchmark hold a solver to the same conditions."""

import json
import subprocess
from pathlib import Path

import pytest

import oracle
from tests.marks import long
from tests.processes import COMMAND, ROOT, run_egz
from tests.zoo.forms import C_CORE, RUST_CORE

STATED = 'input = "{n}\\n{values}\\n"\noutput = "{values}\\n"\n'
TAKE = "{ long at = %dL << 20; volatile char *p = malloc(at); while (at -= 4096) p[at] = 1; }"
FAULTS = {
    "wrong answer": "k--;",
    "malformed output": 'printf("1x ");',
    "crash": "abort();",
    "time limit": "for (;;) sleep(9);",
    "memory limit": TAKE % 200,
    "output flood": 'for (;;) puts("1 1 1 1 1 1 1 1");',
    "undefined behaviour": "{ volatile int x = 2147483647; x += n; }",
}


def c_solver(fault, when="n == 3 && a[0] + a[1] + a[2] + a[3] + a[4] == 7"):
    Path("s.c").write_text(
        f"#include <stdlib.h>\n#include <unistd.h>\n{C_CORE.replace('FAULTY', '0')}"
        f'int main() {{ scanf("%d", &n); solve_next(); if ({when}) {fault} print(); }}'
    )
    return "s.c"


def verdicts_of(solver, commands):
    """What each command calls its first finding, under the task in egz.toml."""
    more = {"judge": ["--fail-fast"], "sweep": [], "fuzz": ["--budget", 3]}
    ran = [run_egz(".", command, solver, *more[command]) for command in commands]
    return [(x.returncode, x.stdout.partition(" at n = ")[0]) for x in ran]


@pytest.mark.parametrize("kind", [long(x, unless=x == "wrong answer") for x in FAULTS])
def test_each_kind_of_finding_is_the_same_from_judge_sweep_and_fuzz(kind):
    pytest.importorskip("atheris")
    Path("egz.toml").write_text(f"{STATED}max-n = 3\ntime-limit = 1\nmemory-limit = 64")
    solver = c_solver(FAULTS[kind])
    assert verdicts_of(solver, ["judge", "sweep", "fuzz"]) == [(1, kind)] * 3


@pytest.mark.long
@pytest.mark.parametrize(
    ("kind", "fault"),
    [
        ("memory limit", "b'x' * (200 << 20)"),
        ("output flood", "print('x' * (70 << 20))"),
        ("crash", "1 / 0"),
    ],
)
def test_a_python_function_gets_the_same_finding_from_each(kind, fault):
    pytest.importorskip("atheris")
    memory = 64 if kind == "memory limit" else 2048
    Path("egz.toml").write_text(f'answer = "indices"\nmax-n = 3\nmemory-limit = {memory}')
    sound = (ROOT / "tests" / "zoo" / "sound.py").read_text()
    Path("s.py").write_text(f"{sound}\ndef f(n, a):\n if n == 3: {fault}\n return solve(n, a)")
    assert verdicts_of("s.py:f", ["judge", "sweep", "fuzz"]) == [(1, kind)] * 3


@pytest.mark.long
def test_an_overflow_in_rust_is_the_same_from_judge_and_sweep(require):
    require("rustc")
    Path("egz.toml").write_text('answer = "indices"\nmax-n = 3')
    Path("s.rs").write_text(
        RUST_CORE.replace("FAULTY", "0") + "fn f(n: usize, a: &[i64]) -> Vec<usize> {"
        " std::hint::black_box(i32::MAX - 2 + n as i32); choose(n, a) }"
    )
    assert verdicts_of("s.rs:f", ["judge", "sweep"]) == [(1, "overflow")] * 2


@pytest.mark.long
def test_a_strict_task_is_strict_for_each():
    pytest.importorskip("atheris")
    Path("egz.toml").write_text(f"{STATED}max-n = 3\nstrict = true")
    solver = c_solver('puts("Here it is");')
    assert verdicts_of(solver, ["judge", "sweep", "fuzz"]) == [(1, "malformed output")] * 3


def test_the_benchmark_keeps_the_memory_limit(egz):
    Path("egz.toml").write_text(f"{STATED}max-n = 10\nmemory-limit = 64")
    solver = c_solver(FAULTS["memory limit"], when="1")
    ran = egz("bench", solver, "--family", "uniform", "--kind", "prime", "--json")
    assert [row["fault"] for row in json.loads(ran.out)["measurements"]] == ["memory-limit"]


@pytest.mark.parametrize(("megabytes", "kinds"), [(30, ["memory-limit"]), (8, [])])
def test_a_brief_peak_below_our_own_is_measured_every_time(megabytes, kinds):
    options = {"input": "{n}\n{values}\n", "output": "{values}\n", "no_sanitize": True}
    options |= {"cases": [(2, [0, 0, 0])], "budget": 0, "shrink_budget": 0, "memory_limit": 16}
    solver = c_solver(TAKE % megabytes, when="1")
    for _ in range(5):
        findings = oracle.judge(solver, **options).findings
        assert [(x.kind, x.flaky) for x in findings] == [(kind, False) for kind in kinds]


@pytest.mark.parametrize(("ending", "cause"), [("exit 3", "exit status 3"), ("kill -9 $$", "KILL")])
def test_a_low_memory_limit_changes_nothing_else_about_a_run(ending, cause):
    options = {"input": "{n}\n{values}\n", "output": "{values}\n", "memory_limit": 16}
    options |= {"cases": [(1, [7])], "budget": 0, "shrink_budget": 0}
    solver = ["sh", "-c", f'read n; read a; echo "$a $0"; {ending}', "a b"]
    (finding,) = oracle.judge(solver, **options).findings
    assert finding.output == "7 a b" and finding.cause.endswith(cause)


def test_a_sweep_runs_again_after_an_edit_to_a_second_file_of_its_build(egz):
    Path("egz.toml").write_text(STATED)
    c_solver("k -= faulty();", when="n == 2")
    sweep = "sweep", "s.c", "--max-n", 2, "--build", "cc -w {source} more.c -o {output}"
    Path("more.c").write_text("int faulty() { return 0; }")
    assert egz(*sweep).status == 0
    Path("more.c").write_text("int faulty() { return 1; }")
    assert egz(*sweep).status == 1


@pytest.mark.long
def test_a_sweep_runs_again_after_an_edit_to_a_pascal_include(egz, require):
    require("fpc")
    Path("egz.toml").write_text(STATED)
    Path("s.pas").write_text("var n, a: longint; begin read(n, a); {$I answer.inc} end.")
    Path("answer.inc").write_text("writeln(a);")
    assert "never resumes" in egz("sweep", "s.pas", "--max-n", 1).out
    Path("answer.inc").write_text("writeln(a + 1);")
    assert egz("sweep", "s.pas", "--max-n", 1).status == 1


@pytest.mark.parametrize("tighter", ["time-limit = 0.1", "memory-limit = 32"])
def test_a_sweep_resumes_under_wider_limits_and_runs_again_under_tighter_ones(egz, tighter):
    sweep = "sweep", c_solver(f"{{ {TAKE % 60} usleep(400000); }}", when="1"), "--max-n", 1
    Path("egz.toml").write_text(STATED)
    assert egz(*sweep).status == 0
    assert "1 shards were done before" in egz(*sweep, "--time-limit", 9).out
    assert "done before" not in egz(*sweep, "--rebuild").out
    Path("egz.toml").write_text(STATED + tighter)
    assert egz(*sweep).status == 1


def test_one_time_out_that_does_not_repeat_does_not_fail_a_sweep(egz):
    Path("egz.toml").write_text(f"{STATED}time-limit = 0.3\nno-sanitize = true")
    solver = c_solver('if (!mkdir("once", 0700)) sleep(600);')
    ran = egz("sweep", solver, "--max-n", 3)
    assert ran.status == 0 and "1 time-out did not repeat" in ran.out
    assert "PASSED: 26 instances" in ran.out


def test_a_full_disk_is_not_the_solvers_fault():
    """The solver fills a disk of 64 kB. Where no test may mount one, /dev/full stands in."""
    small_disk = "mkdir -p disk && mount -t tmpfs -o size=64k none disk"
    unshare = ["unshare", "--user", "--map-root-user", "--mount", "sh", "-c"]
    if subprocess.run([*unshare, small_disk], capture_output=True).returncode == 0:
        start = [*unshare, f'{small_disk} && TMPDIR=$PWD/disk exec "$@"', "sh"]
        fills_it = 'cat /dev/zero > "$TMPDIR/full"'
    else:
        start, fills_it = [], ": > a.out; ln -s /dev/full .egz-room; exit"
    Path("egz.toml").write_text(f'{STATED}files = ["-", "a.out"]\nmax-n = 1')
    solver = f"read n; read a; {fills_it}; echo $a > a.out; true"
    judge = [*COMMAND, "judge", "--max-cases", "3", "--", "sh", "-c", solver]
    ran = subprocess.run([*start, *judge], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout) == (2, "") and "No space left" in ran.stderr
