"""What people submit today builds, and so does what they submitted long ago."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import oracle
from oracle.running.builds import sanitizers
from oracle.running.builds.outlines import outline_of_java
from tests.marks import long
from tests.zoo.forms import C_CORE, CPP_CORE, ONE
from tests.zoo.in_each_language import text_of

PLAIN = {"answer": "values", "batch": "none", "prefix": "", "counted": False}
ONCE = {"budget": 0, "shrink_budget": 0, "no_sanitize": True, **PLAIN}
# The planted faults show on this case. Its first value needs more than 32 bits.
ONCE["cases"] = [(4, [2**40, 1, 2, 0, 0, 0, 0])]
MAIN = f"int main(void) {{ {ONE} print(); }}"
pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def with_the_fault(source, digit):
    if "FAULTY = 0" in source:
        return source.replace("FAULTY = 0", f"FAULTY = {digit}")
    return source.replace("FAULTY", digit)


def verdicts(name, source, spec=None, **options):
    """Whether the source passes when it is sound, and when it has the fault."""
    passed = []
    for digit in "01":
        Path(name).write_text(with_the_fault(source, digit))
        passed.append(oracle.judge(spec or name, **ONCE | options).passed)
    return passed


def refusal(name, source):
    Path(name).write_text(source)
    with pytest.raises(oracle.InputError) as error:
        oracle.judge(name, **ONCE)
    return str(error.value)


@pytest.fixture
def install(monkeypatch):
    """Puts a script first on PATH, under the name of a tool."""
    Path("bin").mkdir()
    monkeypatch.setenv("PATH", f"{Path.cwd()}/bin:{os.environ['PATH']}")

    def write_tool(name, script):
        Path("bin", name).write_text(f"#!/bin/sh\n{script}\n")
        Path("bin", name).chmod(0o755)

    return write_tool


OLD_C = (
    """
twice(k) { return 2 * k; }
void nothing() { return 0; }
int something() { return; }
main() {
    char *text = 7; int *wrong = text; long long *wide = wrong;
    for (int k = 0; k < twice(0); k++) puts(text);
"""
    + f"{ONE} print(); }}"
)


@pytest.mark.parametrize("compiler", ["cc", long("clang-19")])
def test_c_from_before_its_warnings_became_errors(compiler, install, require):
    """gcc 14 and clang 16 made them so."""
    require(compiler)
    install("cc", f'exec {shutil.which(compiler)} "$@"')
    source = C_CORE.replace("#include <string.h>", "") + OLD_C
    assert verdicts("s.c", source) == [True, False]


@pytest.mark.long
def test_cpp_98_with_a_name_that_the_library_has_taken_since():
    source = f"#include <iostream>\nusing namespace std;\nint hash[9];\n{C_CORE}{MAIN}"
    assert verdicts("s.cpp", source.replace("print(); }", "print(); return hash[0]; }"))[0]


@pytest.mark.parametrize(
    ("name", "head"),
    [
        ("s.c", ""),
        ("s.c", "typedef long long __int64;"),
        ("s.c", "#ifndef ONLINE_JUDGE\n#define __int64 long long\n#endif"),
        long("s.cpp", "unsigned _int64 other;"),
    ],
)
def test_the_type_and_the_format_of_windows(name, head):
    source = C_CORE.replace("long long", "__int64").replace("%lld", "%I64d")
    assert verdicts(name, f"{head}\n{source}{MAIN}") == [True, False]
    assert any("we read %I64d as %lld" in note for note in oracle.judge(name, **ONCE).notes)


def test_a_task_of_poj_warns_of_a_long_and_of_no_other_type():
    reads = 'int main() { TYPE n; scanf("%*d %d", &k); printf("1\\n%d\\n", k); }'
    for kind, warned in [("unsigned long int", 1), ("long long int", 0), ("long double", 0)]:
        source = f'#include <stdio.h>\nint k; char *s = "long";\n{reads}'
        Path("s.c").write_text(source.replace("TYPE", kind))
        report = oracle.judge("s.c", task="poj-2356", cases=[(1, [5])], budget=0, no_sanitize=True)
        said = "s.c:3 has a long, which has 64 bits here and 32 on the task's site"
        assert report.passed and [said in text for text in report.warnings] == [True] * warned


def test_long_bits_has_two_values():
    Path("egz.toml").write_text("long-bits = 16\n")
    with pytest.raises(oracle.InputError, match="long-bits must be 32 or 64"):
        oracle.judge(["true"], task="egz.toml")


@pytest.mark.long
def test_a_library_with_no_bits_header_as_apples_is(install, require):
    require("clang++-19")
    install("c++", 'exec clang++-19 -stdlib=libc++ "$@"')
    assert verdicts("s.cpp", f"#include <bits/stdc++.h>\nstd::set<int> s;{C_CORE}{MAIN}")[0]
    snippet = CPP_CORE + "vector<int> f(vector<int> v) { map<int, int> m; return indices(v); }"
    options = {"answer": "indices", "cases": [(4, [0, 1, 2, 0, 0, 0, 0])]}
    assert verdicts("s.hpp", snippet, "s.hpp:f", **options) == [True, False]


def test_gcc_is_taken_where_there_is_no_cc(monkeypatch):
    Path("bin").mkdir()
    for tool in ("gcc", "as", "ld"):
        Path("bin", tool).symlink_to(shutil.which(tool))
    monkeypatch.setenv("PATH", f"{Path.cwd()}/bin")
    assert verdicts("s.c", C_CORE + MAIN) == [True, False]
    assert "with gcc -O2" in oracle.judge("s.c", **ONCE).built


@pytest.mark.parametrize(
    "complaint",
    [
        "ld.exe: cannot find -lasan: No such file or directory",
        "ld: cannot find /usr/lib/clang/19/lib/linux/libclang_rt.asan_static-x86_64.a",
        "gcc: error: unrecognized command line option '-fsanitize=address,undefined'",
    ],
)
def test_a_compiler_with_no_sanitizers_is_said_to_have_none(complaint, install):
    fails = f'case "$*" in *-fsanitize*) echo "{complaint}"; exit 1; esac'
    install("cc", f'{fails}\nexec {shutil.which("cc")} "$@"')
    Path("s.c").write_text(C_CORE.replace("FAULTY", "0") + MAIN)
    report = oracle.judge("s.c", **ONCE | {"no_sanitize": False})
    assert report.passed and "no sanitizers ran, as this compiler has none" in report.notes
    assert not sanitizers.are_missing("s.c:3:1: error: expected a name")


@pytest.mark.parametrize(
    ("name", "tool", "says", "is_old"),
    [
        ("s.cpp", "c++", "c++ (Debian 12.2.0-14) 12.2.0", True),
        ("s.cpp", "c++", "c++ (x86_64-posix-seh-rev1, Built by MinGW-Builds) 15.1.0", False),
        ("s.kt", "kotlinc", "info: kotlinc-jvm 1.3-SNAPSHOT (JRE 17.0.15+6)", True),
        ("s.kt", "kotlinc", "info: kotlinc-jvm 2.1.0 (JRE 21)", False),
        ("s.cs", "mcs", "Mono C# compiler version 6.8.0.105", True),
        ("s.go", "go", "go version go1.19.8 linux/amd64", True),
        ("s.rs", "rustc", "no number", False),
    ],
)
def test_a_failed_build_says_if_the_compiler_is_old(name, tool, says, is_old, install):
    install(tool, f'case $1 in *version) echo "{says}";; *) echo "{name}: error"; exit 1; esac')
    assert (f"this {tool} is too old for it" in refusal(name, "x")) == is_old


@pytest.mark.long
def test_a_local_function_in_c_sharp(require):
    require("mcs")
    said = refusal("s.cs", "class A { static void Main() { int F() { return 0; } F(); } }")
    assert "this mcs is too old for it" in said and "local functions" in said


@pytest.mark.parametrize(
    ("source", "classic", "bare"),
    [
        ("public class A { static final public void main(String... a) {} }", ["A"], []),
        ("interface A { static void main(String[] a) {} }", ["A"], []),
        ("class A { static void main(String[] a) {} }", [], ["A"]),
        ("class A { public static int k; public void main(String[] a) {} }", [], ["A"]),
        ("class A { public static void main( ) {} void main(int k) {} }", [], ["A"]),
        ("record Pair(int a) {} void main() {}", [], ["stem"]),
    ],
)
def test_each_form_of_main_in_java(source, classic, bare):
    outline = outline_of_java(source, "stem")
    assert (outline.with_a_main, outline.with_a_bare_main) == (classic, bare)


@pytest.mark.long
@pytest.mark.parametrize("form", ["in a class", "in no class"])
def test_a_bare_main_runs_on_java_25_and_an_older_one_says_that_it_is_old(form, require):
    require("javac")
    source = re.sub(r"public static void main\(.*?\)", "void main()", text_of(".java"))
    if form == "in no class":
        source = source.replace("public class Main {", "").rstrip().removesuffix("}")
    version = subprocess.run(["javac", "-version"], capture_output=True, text=True).stdout
    if int(re.search(r"\d+", version)[0]) >= 25:
        cases = [(4, [0, 1, 2, 0, 0, 0, 0])]
        assert verdicts("my-solver.java", source, cases=cases) == [True, False]
    else:
        assert re.match(
            r"Java [\d.]+ is too old for s.java: it takes Java 25", refusal("s.java", source)
        )
