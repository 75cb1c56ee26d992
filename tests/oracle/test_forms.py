"""A solver is judged as it stands: as a source file or a function, in its own layout."""

import os
import shlex
from pathlib import Path

import pytest

import oracle
from oracle import InputError
from tests.marks import long
from tests.zoo.forms import C_CORE, CPP_CORE, FORMS, ONE, PYTHON_CORE, c

DOMAIN = {"max_n": 8, "budget": 600}
PLAIN = {"answer": "values", "batch": "none", "prefix": "", "counted": False}
SLOW_TO_BUILD_OR_START = ("c++", "rustc", "javac", "node")


pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text.replace("FAULTY", "0"))
    return name


def is_quick(name, form):
    is_slow_to_guess = form.detected.get("batch") in ("zero", "count")
    return name == "c++-function" or not (
        form.tool in SLOW_TO_BUILD_OR_START or form.spec == "s.py" or is_slow_to_guess
    )


@pytest.mark.parametrize(
    "form", [long(f, unless=is_quick(name, f), id=name) for name, f in FORMS.items()]
)
def test_a_sound_one_passes_and_a_faulty_one_gets_the_same_smallest_input(form, tmp_path, require):
    require(form.tool)
    report = oracle.judge(
        form.write(tmp_path, faulty=False), max_cases=45, **DOMAIN, **form.options
    )
    assert report.passed, str(report)
    assert {name: getattr(report, name) for name in PLAIN} == PLAIN | form.detected
    assert len(os.listdir()) == 1

    options = {"fail_fast": True, "shrink_budget": 300, "no_sanitize": True, **form.options}
    # Where a start takes long, trying every input with a smaller n would take minutes.
    options["min_n"] = 4 if form.tool in ("javac", "node") or form.spec == "s.py" else 1
    report = oracle.judge(form.write(tmp_path, faulty=True), **DOMAIN, **options)
    found = [(f.kind, f.n, sorted(f.values), f.before) for f in report.findings]
    assert found == [("wrong-answer", *form.smallest, [])], str(report)


ZERO_SUM_IN_C = """
#include <stdio.h>
int main(void) {
    static int seen[99]; int n, sum = 0;
    scanf("%d", &n);
    seen[0] = SEEN;
    for (int end = 1, value; end <= n; end++) {
        scanf("%d", &value);
        if (seen[sum = (sum + value) % n]) {
            printf("%d\\n", end - seen[sum] + 1);
            for (int i = seen[sum]; i <= end; i++) printf("%d ", i);
            return 0;
        }
        seen[sum] = end + 1;
    }
    puts("0");
}
"""


def test_the_simpler_problem_with_its_size_first():
    options = {"problem": "zero-sum", "max_cases": 100, "no_sanitize": True, **DOMAIN}
    report = oracle.judge(write("s.c", ZERO_SUM_IN_C.replace("SEEN", "1")), **options)
    assert (report.passed, report.answer, report.counted) == (True, "indices1", True)
    report = oracle.judge("s.c", **options | {"problem": "egz"})
    assert not report.understood and "Pass --problem zero-sum" in str(report)
    (finding,) = oracle.judge(write("s.c", ZERO_SUM_IN_C.replace("SEEN", "0")), **options).findings
    assert (finding.n, finding.values) == (1, [0])


@pytest.mark.parametrize(
    ("body", "before", "last"),
    [
        # The end of the longer answer before it is printed again.
        ("solve_next(); static int most; if (k < most) k = most; most = k;", [2], 1),
        # A table that is built once for each n, and used up.
        ("solve_next(); static int used[34]; if (n > 2 && used[n]++) k--;", [3], 3),
        ("solve_next(); static int cases; if (++cases == 3) return 7;", [1, 1], 1),
    ],
)
def test_state_that_is_not_reset_is_found_shrunk_and_replayed(egz, body, before, last):
    write("s.c", c(f'while (scanf("%d", &n), n) {{ {body} puts("Yes"); print(); }}').source)
    options = {"out": "egz-findings", "no_sanitize": True, "fail_fast": True}
    report = oracle.judge("s.c", max_n=30, **options)
    finding = report.findings[0]
    assert ([case["n"] for case in finding.before], finding.n) == (before, last), str(report)
    assert {v for case in [*finding.before, vars(finding)] for v in case["values"]} == {0}
    assert (
        Path(finding.path).read_text().endswith("\n0\n")
        and finding.input == Path(finding.path).read_text()
    )
    again = egz(*shlex.split(finding.replay)[1:])
    assert again.status == 1 and finding.message in again.out


@pytest.mark.parametrize(
    ("fault", "n", "message"),
    [
        long("static int rows[12]; volatile int seen = rows[n];", 12, "index 12 out of bounds"),
        (
            "int *p = calloc(n, 4); volatile int seen = p[n == 3 ? n : 0];",
            3,
            "heap-buffer-overflow",
        ),
        long("volatile int sum = 2147483643 + n;", 5, "signed integer overflow"),
    ],
)
def test_undefined_behaviour_that_changes_no_answer(egz, fault, n, message):
    source = f"#include <stdlib.h>\n{C_CORE}int main(void) {{ {ONE}\n{fault}\nprint(); }}"
    report = oracle.judge(
        write("s.c", source), max_n=30, fail_fast=True, out="found", shrink_budget=3
    )
    finding, line = report.findings[0], source.splitlines().index(fault) + 1
    assert (finding.kind, finding.cause) == ("undefined-behaviour", f"s.c:{line}"), str(report)
    assert (finding.n, message in finding.message) == (n, True), str(report)
    assert egz(*shlex.split(finding.replay)[1:]).status == 1
    assert oracle.judge("s.c", max_n=30, max_cases=99, no_sanitize=True).passed


@pytest.mark.needs_linux
def test_a_leak_and_a_deep_stack_do_not_count():
    wasteful = (
        "volatile void *lost = malloc(99); lost = 0; volatile char frame[20 << 20]; frame[n] = 1;"
    )
    write("s.c", f"#include <stdlib.h>\n{C_CORE}int main(void) {{ {ONE} {wasteful} print(); }}")
    report = oracle.judge("s.c", max_cases=9, **DOMAIN)
    assert report.passed and "9 cases also ran under the sanitizers" in str(report)


@pytest.mark.long
def test_an_assertion_of_the_library_names_the_users_line():
    line = "std::vector<int> f(std::vector<int> v) { v.reserve(99); volatile int x = v[v.size()]; "
    write("s.hpp", f"{CPP_CORE}{line}return indices(v); }}")
    (finding,) = oracle.judge("s.hpp:f", fail_fast=True, **DOMAIN).findings
    assert (finding.n, finding.cause) == (1, f"s.hpp:{CPP_CORE.count(chr(10)) + 1}")
    assert "Assertion" in finding.message


@pytest.mark.long
def test_the_type_of_a_parameter_bounds_the_domain():
    write(
        "s.hpp", CPP_CORE + "std::vector<int> f(int n, std::vector<int> v) { return indices(v); }"
    )
    options = {"max_cases": 5, "no_sanitize": True, **DOMAIN}
    assert oracle.judge("s.hpp:f", min_value="-2^31", max_value="2^31-1", **options).passed
    with pytest.raises(InputError, match="to 2147483647, so --max-value cannot be 2147483648"):
        oracle.judge("s.hpp:f", max_value="2^31", **options)


@pytest.mark.long
@pytest.mark.parametrize(
    ("spec", "source"),
    [
        (
            "s.hpp:f",
            "#include <vector>\nstd::vector<int> f(int p, const std::vector<int> &v, int target) {"
            "for (int m = 0;; m++) { std::vector<int> c; int sum = 0;"
            " for (int i = 0; i < p - 1; i++)"
            " if (m >> i & 1) c.push_back(i), sum += v[i]; if (sum % p == target) return c; } }",
        ),
        (
            "s.rs:f",
            "fn f(v: Vec<u32>, target: u32) -> Option<Vec<usize>> { (0..99).map(|m| (0..v.len())"
            ".filter(|i| m >> i & 1 == 1).collect::<Vec<_>>()).find(|c| c.iter().map(|&i| v[i])"
            ".sum::<u32>() % (v.len() as u32 + 1) == target) }",
        ),
    ],
    ids=["c++", "rust"],
)
def test_a_native_function_of_lemma_2(spec, source, require):
    require("rustc" if ".rs" in spec else "c++")
    write(spec.partition(":")[0], source)
    report = oracle.judge(spec, problem="subset-sum", max_cases=150, no_sanitize=True, **DOMAIN)
    assert (report.passed, report.answer, report.batch) == (True, "indices", "eof"), str(report)


def test_a_build_command_of_ones_own():
    write("s; touch x.c", c(f"{ONE} k -= DROP; print();").source)
    options = {"max_cases": 5, "shrink_budget": 0, **DOMAIN}
    report = oracle.judge("s; touch x.c", build="cc -DDROP=0", **options)
    assert report.passed and "5 cases also ran under the sanitizers" in str(report)
    report = oracle.judge("s; touch x.c", build="env cc -DDROP=1 {source} -o {output}", **options)
    assert not report.passed and "no sanitizers ran" in str(report)
    assert oracle.judge(["./made"], build="cc -DDROP=0 -o made s*.c", **options).passed
    assert sorted(os.listdir()) == ["made", "s; touch x.c"]


@pytest.mark.parametrize(
    ("name", "source", "said"),
    [
        ("s.c", "int main(void) { return oops; }", "oops"),
        ("s.py", "def f(:", "SyntaxError"),
        ("s.h", "", "name a function in it"),
    ],
)
def test_what_does_not_build_is_exit_2_with_the_compilers_words(egz, name, source, said):
    ran = egz("judge", write(name, source))
    assert (ran.status, ran.out) == (2, "") and said in ran.err and "\\n" not in ran.err


def test_a_missing_compiler_is_named_with_its_package(egz, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ran = egz("judge", write("s.rs", ""))
    assert ran.status == 2 and "s.rs needs rustc" in ran.err and "apt install" in ran.err


@pytest.mark.parametrize(
    "script",
    ["echo -1", "echo No", "read n; seq $n", "read n; seq 2 $n", "read n; echo Yes; seq $n"],
)
def test_a_solver_that_is_plainly_wrong_still_fails(egz, script):
    assert egz("judge", "--fail-fast", "--shrink-budget", 0, "--", "sh", "-c", script).status == 1


def test_the_solver_is_held_to_its_layout():
    write("s.c", c(f'{ONE} if (n != 7) puts("Yes"); print();').source)
    (finding,) = oracle.judge(
        "s.c", fail_fast=True, no_sanitize=True, shrink_budget=1, **DOMAIN
    ).findings
    assert (finding.n, finding.message) == (7, "'Yes' must stand before each answer")
    assert oracle.judge("s.c", prefix="", max_cases=99, no_sanitize=True, **DOMAIN).passed


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (["./crlf.sh"], "its #! line ends in CRLF"),
        (["./lost.sh"], "names '/no/shell', which does not exist"),
        (["./bare.sh"], "text with no #! line"),
        (["--", "python3", "missing.py"], "there is no file missing.py"),
        (["missing.cpp"], "cannot read missing.cpp"),
        (["sh crlf.sh"], "it is quoted"),
        (["nowhere.module:solve"], "there is no module nowhere.module"),
        (["reads.py:solve"], "it reads stdin, so judge it as a script"),
    ],
)
def test_a_solver_that_cannot_start_has_its_cause_named(egz, command, message):
    scripts = {"crlf.sh": "#!/bin/sh\r\n", "lost.sh": "#!/no/shell\n", "bare.sh": "echo 1\n"}
    for name, text in scripts.items():
        Path(write(name, text)).chmod(0o755)
    write("reads.py", "n = input()")
    ran = egz("judge", *command)
    assert ran.status == 2 and message in ran.err, ran.err


def test_a_function_that_prints_its_answer():
    report = oracle.judge(lambda n, values: print(0), shrink_budget=0, fail_fast=True)
    assert "it printed '0' and returned None" in report.findings[0].message


@pytest.mark.parametrize(
    "command",
    [
        ["judge", "--max-n", 8, "--max-cases", 60, "--shrink-budget", 0],
        ["sweep", "--max-n", 4],
        ["bench", "--max-n", 10, "--family", "uniform", "--kind", "prime"],
        long(["fuzz", "--max-n", 8, "--budget", 1]),
    ],
    ids=lambda command: command[0],
)
@pytest.mark.parametrize("spec", ["lib.inner.api:Egz.find", "lib/inner/api.py:Egz.find"])
def test_every_command_takes_modules_methods_and_relative_imports(egz, command, spec):
    if command[0] == "fuzz":
        pytest.importorskip("atheris")
    write("lib/__init__.py", "")
    write(
        "lib/inner/api.py",
        "from ..core import choose\nclass Egz:\n def find(self, x, y): return True, choose(y, x)",
    )
    for faulty in (0, 1):
        write("lib/core.py", PYTHON_CORE.replace("FAULTY", str(faulty)))
        ran = egz(*command, spec)
        assert ran.status == faulty, ran


def test_an_installed_module():
    assert oracle.judge("egz_ref:solve", max_cases=9, **DOMAIN).passed
