"""A finding is about the input that it shows, and one fault is one finding."""

import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

import oracle
from tests.marks import long
from tests.zoo.forms import c
from tests.zoo.sound import solve
from tests.zoo.surveying import SOLVERS, survey

SEARCH = {"max_n": 30, "max_cases": 200, "budget": 600, "shrink_budget": 120, "out": "egz-findings"}
BATCH = {"answer": "values", "batch": "zero", "prefix": "Yes", "counted": False}
PLAIN = {"answer": "values", "batch": "none", "prefix": "", "counted": False}
HAS_A_1_AND_A_2 = "int ones = 0, twos = 0; for (int i = 0; i < 2 * n - 1; i++) "
HAS_A_1_AND_A_2 += "ones += a[i] % n == 1, twos += a[i] % n == 2; int hard = ones && twos;"

# The first gives both a wrong answer and an exception. The others are programs that write out of
# bounds, and as they are built already, no sanitizer can tell us that it is one fault.
MAY_SHOW_IN_SEVERAL_WAYS = {
    "shortcut-takes-every-copy",
    "shifted-value-overflows-int",
    "negative-remainder",
    "product-overflows-int",
    "index-in-a-short",
}


pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def program(body, top=""):
    Path("s.c").write_text(top + c(body).source.replace("FAULTY", "0"))
    return "s.c"


def for_each_case(body):
    return program(f'while (scanf("%d", &n), n) {{ solve_next(); {body} puts("Yes"); print(); }}')


def printed_for(finding):
    subprocess.run(["cc", "-O2", "-w", "s.c"], check=True)
    with open(finding.path) as saved:
        return subprocess.run(
            ["./a.out"], stdin=saved, capture_output=True, text=True
        ).stdout.strip()


def replay(egz, finding):
    return egz(*shlex.split(finding.replay)[1:])


@pytest.mark.parametrize(
    "instead", ['puts("No");', *map(long, ("", 'puts("Yes");', 'puts("-1");'))]
)
def test_an_answer_that_is_refused_or_missing_is_blamed_on_its_own_case(instead):
    spec = for_each_case(f"{HAS_A_1_AND_A_2} if (n >= 4 && hard) {{ {instead} continue; }}")
    (finding,) = oracle.judge(spec, no_sanitize=True, **BATCH, **SEARCH).findings
    assert (finding.before, sorted(finding.values)) == ([], [0, 0, 0, 0, 0, 1, 2])
    assert (finding.output, finding.flaky) == (printed_for(finding), False)


@pytest.mark.parametrize("instead", ['puts("No");', ""])
def test_an_answer_that_is_refused_only_after_another_case_is_blamed_on_its_own(instead):
    spec = for_each_case(f"static int seen; if (++seen == 2) {{ {instead} continue; }}")
    (finding,) = oracle.judge(spec, no_sanitize=True, **BATCH, **SEARCH).findings
    assert (len(finding.before), finding.output) == (1, printed_for(finding))
    assert finding.message.startswith("case 2: ") and "state" in finding.hints[0]


def test_a_case_that_a_later_one_spoils_is_shown_with_it_and_with_no_note_on_state():
    has_more = 'int next; scanf(" "); ungetc(next = getchar(), stdin); k -= next != 48;'
    (finding,) = oracle.judge(for_each_case(has_more), no_sanitize=True, **BATCH, **SEARCH).findings
    assert (len(finding.before), finding.output, finding.flaky) == (1, printed_for(finding), False)
    assert finding.message.startswith("case 1: ") and not finding.hints


def test_with_no_time_to_shrink_the_output_is_still_that_of_the_saved_input():
    spec = for_each_case("k -= n == 2;")
    cases = [[(3, [0] * 5), (2, [0] * 3), (3, [1] * 5)]]
    options = {"cases": cases, "budget": 0, "shrink_budget": 0, "out": "o", **BATCH}
    (finding,) = oracle.judge(spec, no_sanitize=True, **options).findings
    assert (finding.n, finding.before, finding.output) == (2, [], printed_for(finding))


@pytest.mark.long
@pytest.mark.parametrize("sizes", [(30, 2), (2, 30), (30, 30)])
def test_a_slow_case_in_a_batch_is_no_matter_of_state(sizes):
    spec = for_each_case("while (n >= 9) sleep(9);")
    options = {"cases": [[(n, [0] * (2 * n - 1)) for n in sizes]], "budget": 0, "time_limit": 0.3}
    (finding,) = oracle.judge(spec, no_sanitize=True, shrink_budget=5, **options, **BATCH).findings
    assert (finding.kind, finding.n, finding.before) == ("time-limit", 9, [])
    assert "state" not in str(finding)


def test_an_exponential_case_is_no_matter_of_state_when_the_time_to_shrink_runs_out():
    spec = for_each_case("for (volatile long long mask = 0; mask >> 2 * n == 0; mask++);")
    cases = [[(n, [0] * (2 * n - 1)) for n in (2, 30)]]
    options = {"cases": cases, "budget": 0, "time_limit": 0.3, "shrink_budget": 1e-6}
    (finding,) = oracle.judge(spec, no_sanitize=True, **options, **BATCH).findings
    assert (finding.kind, finding.before, "state" in str(finding.hints)) == (
        "time-limit",
        [],
        False,
    )


@pytest.mark.long
def test_a_hang_that_needs_an_earlier_case_is_one():
    spec = for_each_case("static int seen; while (seen) sleep(9); seen = 1;")
    options = {"cases": [[(2, [0] * 3)] * 2], "budget": 0, "time_limit": 0.3, "shrink_budget": 5}
    (finding,) = oracle.judge(spec, no_sanitize=True, **options, **BATCH).findings
    assert (len(finding.before), "is some state not reset?" in str(finding.hints)) == (1, True)


FIRST_SECOND = """#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
static long first_second(void) {
    struct stat file;
    fstat(open("first", O_CREAT, 0600), &file);
    return file.st_mtime;
}
"""


@pytest.mark.long
@pytest.mark.follows_the_clock
@pytest.mark.parametrize(
    "gives_up",
    ["time(0) % 3 == 0", "n < 4 ? time(0) == first_second() : time(0) % 3 != 0"],
    ids=["on any input", "seldom on a small one"],
)
def test_a_solver_that_is_seeded_by_the_clock_is_flaky_and_its_replay_fails(egz, gives_up):
    body = f'scanf("%d", &n); solve_next(); if ({gives_up}) puts("-1"); else print();'
    spec = program(body, FIRST_SECOND)
    options = {"max_n": 30, "budget": 600, "shrink_budget": 0.5, "out": "egz-findings"}
    (finding,) = oracle.judge(spec, fail_fast=True, no_sanitize=True, **options, **PLAIN).findings
    assert finding.flaky
    time.sleep(1)
    assert replay(egz, finding).status == 1


def test_one_that_always_fails_but_not_alike_is_flaky_too():
    options = {"cases": [(1, [0])], "budget": 0, **PLAIN}
    (finding,) = oracle.judge(["sh", "-c", "echo $$"], **options).findings
    assert finding.flaky and "but not always with this output" in str(finding).replace("\n", " ")


OVERFLOW = "int *copy = malloc(8 * sizeof *copy); for (int i = 0; i < k; i++) copy[i * i * i * i * i] = out[i];"  # noqa: E501


@pytest.mark.long
@pytest.mark.parametrize(
    "fault",
    [
        "int shift = a[0] * 65536; shift *= 65536 / 2; k -= shift < 0; out[0] += shift / 2;",
        OVERFLOW,
    ],
    ids=["an int", "a buffer"],
)
def test_one_overflow_is_one_finding_with_its_line(fault):
    spec = program(f'scanf("%d", &n); solve_next();\n{fault}\nprint();', "#include <stdlib.h>\n")
    line = Path(spec).read_text().splitlines().index(fault) + 1
    (finding,) = oracle.judge(spec, **PLAIN, **SEARCH | {"shrink_budget": 2}).findings
    assert f"s.c:{line}: " in str(finding) and finding.output == printed_for(finding)


def test_a_crash_is_run_under_the_sanitizers_to_name_its_line():
    fault = "*(volatile int *)(a[0] * 8) = 1;"
    spec = program(f'scanf("%d", &n); solve_next();\n{fault}\nprint();')
    line = Path(spec).read_text().splitlines().index(fault) + 1
    (finding,) = oracle.judge(spec, cases=[(1, [1])], budget=0, shrink_budget=0, **PLAIN).findings
    assert (finding.kind, finding.cause) == ("crash", "signal SIGSEGV")
    assert f"  where   s.c:{line}: " in str(finding)


@pytest.mark.long
def test_faults_on_two_lines_stay_two():
    faults = "volatile int x = n == 2; x += 2147483647;\nstatic int t[3]; x = t[n == 3 ? n : 0];"
    spec = program(f'scanf("%d", &n); solve_next();\n{faults}\nprint();')
    findings = oracle.judge(spec, **PLAIN, **SEARCH | {"max_n": 3, "max_cases": 40}).findings
    assert [finding.n for finding in findings] == [2, 3]


def test_failures_that_shrink_to_the_same_input_are_one(tmp_path):
    def solver(n, values):
        with open(tmp_path / "calls", "ab") as calls:
            turn = calls.tell() + calls.write(b".")
        raise (KeyError, IndexError)[turn % 2]

    (finding,) = oracle.judge(solver, answer="indices", **SEARCH).findings
    assert (finding.n, finding.flaky) == (1, True)


@pytest.mark.long
def test_a_time_out_that_does_not_repeat_is_shown_and_is_the_slowest_case(tmp_path):
    def solver(n, values):
        if n == 11 and not (tmp_path / "once").exists():
            (tmp_path / "once").touch()
            time.sleep(600)
        return solve(n, values)

    report = oracle.judge(solver, answer="indices", time_limit=0.5, **SEARCH)
    assert (report.passed, report.slowest["n"], report.slowest["share"]) == (True, 11, 1)
    (warning,) = report.warnings
    assert warning.startswith("1 time-out did not repeat") and warning.endswith("at n = 11")
    assert "at n = 11: over the limit" in str(report)


@pytest.mark.parametrize(
    "toml",
    [
        "strict = true",
        'problem = "zero-sum"\nanswer = "indices1"\nbatch = "count"\nprefix = "Yes"',
        'time-limit = 0.001\nfiles = ["a", "b"]\nmax-count = 9\nmin-n = 7',
        "this is no TOML",
    ],
)
def test_a_replay_heeds_no_egz_toml_and_passes_once_the_solver_is_mended(egz, toml):
    sound = 'scanf("%d", &n); solve_next(); print();'
    spec = program(sound.replace("print", "k -= n == 2; print"))
    (finding,) = oracle.judge(spec, no_sanitize=True, fail_fast=True, **SEARCH).findings
    Path("egz.toml").write_text(toml)
    ran = replay(egz, finding)
    assert ran.status == 1 and finding.message in ran.out
    program(sound)
    assert replay(egz, finding).status == 0
    assert egz("judge", "--strict", *shlex.split(finding.replay)[2:]).status == 0


@pytest.mark.long
@pytest.mark.parametrize("name", SOLVERS)
def test_the_saved_input_gives_the_solver_itself_the_output_that_is_shown(
    name, tmp_path, require, egz
):
    require(getattr(SOLVERS[name], "tool", "cc"))
    findings, untrue = survey(name, tmp_path, cases_after_a_finding=50, shrink_budget=0.5)
    assert findings and not untrue
    assert findings[0].flaky or replay(egz, findings[0]).status == 1
    assert len(findings) == 1 or name in MAY_SHOW_IN_SEVERAL_WAYS, "\n".join(map(str, findings))


def test_nine_in_ten_give_one_finding():
    assert (
        MAY_SHOW_IN_SEVERAL_WAYS <= SOLVERS.keys()
        and len(MAY_SHOW_IN_SEVERAL_WAYS) <= len(SOLVERS) / 10
    )


def test_the_judges_own_frames_do_not_count_towards_the_recursion_limit():
    def nested(depth, work):
        return nested(depth - 1, work) if depth else work()

    def judge(depth):
        def solver(n, values):
            return nested(depth, lambda: [0])

        return nested(
            300, lambda: oracle.judge(solver, cases=[(1, [0])], budget=0, answer="indices")
        )

    limit = sys.getrecursionlimit()
    assert judge(limit - 10).passed and not judge(limit + 100).passed


def test_a_smaller_input_that_never_fails_again_replaces_no_steady_one(tmp_path):
    def solver(n, values):
        if n == 2 and not (tmp_path / "once").exists():
            (tmp_path / "once").touch()
            return []
        return solve(n, values)[n == 3 :]

    options = {"cases": [(3, [0] * 5), (2, [0] * 3)], "budget": 0, "shrink_budget": 0}
    (finding,) = oracle.judge(solver, answer="indices", **options).findings
    assert (finding.n, finding.flaky, finding.failures) == (3, False, 2)
