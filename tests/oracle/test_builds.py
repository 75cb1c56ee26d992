"""The program that runs is the user's, as it is now and as they saved it."""

import json
import os
import resource
import shutil
from pathlib import Path

import pytest

import oracle
from oracle import InputError
from oracle.running.builds.sanitizers import fault_in
from tests.marks import long
from tests.processes import run_egz
from tests.zoo.forms import C_CORE, CPP_CORE, ONE
from tests.zoo.in_each_language import SMALLEST, SOURCES, text_of

PLAIN = {"answer": "values", "batch": "none", "prefix": "", "counted": False}
# The planted faults show on this case.
ONE_CASE = {"cases": [(4, [0, 1, 2, 0, 0, 0, 0])], "budget": 0, "shrink_budget": 0, **PLAIN}
ONCE = ONE_CASE | {"no_sanitize": True}
TOOLS = {".c": "cc", ".cpp": "c++", ".rs": "rustc", ".go": "go", ".pas": "fpc", ".cs": "mcs"}
TOOLS |= {".java": "javac", ".kt": "kotlinc", ".js": "node", ".py": "sh"}
COMMENTS = {".py": "#"}
CLANG = "clang++-19"
MAIN = f"int main(void) {{ {ONE} print(); }}"
SOUND, FAULTY = (C_CORE.replace("FAULTY", digit) for digit in "01")


pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def write(name, text, encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(text.encode(encoding))
    return name


def passes(spec, **options):
    return oracle.judge(spec, **ONCE | options).passed


def kinds(spec, **options):
    return [finding.kind for finding in oracle.judge(spec, **ONE_CASE | options).findings]


def refusal(spec, **options):
    with pytest.raises(InputError) as error:
        oracle.judge(spec, **ONCE | options)
    assert "/builds" not in str(error.value) and "/mains/" not in str(error.value)
    return str(error.value)


def in_each(*suffixes):
    return pytest.mark.parametrize("suffix", [long(x, unless=x == ".pas") for x in suffixes])


@in_each(*sorted(SOURCES))
def test_in_each_language_a_pass_is_complete_and_a_fault_is_shrunk(suffix, require):
    """evidence/languages.py holds them to the default budgets."""
    require(TOOLS[suffix])
    name = write(f"solver{suffix}", text_of(suffix))
    report = oracle.judge(name, max_n=10_000, max_cases=120, budget=600, **PLAIN)
    assert report.passed and report.complete, str(report)
    write(name, text_of(suffix, faulty=True))
    report = oracle.judge(name, min_n=4, max_n=10_000, fail_fast=True, shrink_budget=300, **PLAIN)
    assert [(x.n, sorted(x.values)) for x in report.findings] == [SMALLEST], str(report)


# The cache


@pytest.fixture
def compiler(monkeypatch):
    """A `cc` that notes each build, and runs a command of the test's after it."""

    def install(flags="", afterwards="true"):
        script = (
            f'[ "$1" = --version ] && exec cat {Path.cwd()}/version\necho >> {Path.cwd()}/log\n'
        )
        write("bin/cc", f'#!/bin/sh\n{script}{real} {flags} "$@" && {{ {afterwards}; }}\n')
        Path("bin/cc").chmod(0o755)

    real = shutil.which("cc")
    write("version", "1"), write("log", "")
    monkeypatch.setenv("PATH", f"{Path.cwd()}/bin:{os.environ['PATH']}")
    install()
    return install


def builds():
    return len(Path("log").read_text())


def test_a_build_is_kept_until_a_file_that_it_read_changes(compiler):
    write("a b/$core.h", SOUND)
    write("a b/s.c", f'#include "$core.h"\n{MAIN}')
    assert passes("a b/s.c") and passes(Path("a b/s.c")) and builds() == 1
    write("a b/$core.h", FAULTY)
    assert not passes("a b/s.c")
    assert sorted(os.listdir("a b")) == ["$core.h", "s.c"]


@pytest.mark.parametrize("variable", ["CPATH", "C_INCLUDE_PATH", long("CPLUS_INCLUDE_PATH")])
def test_a_header_that_a_variable_leads_to(variable, monkeypatch):
    name = write("s/s.cpp" if "PLUS" in variable else "s/s.c", f"#include <core.h>\n{MAIN}")
    write("first/other.h", ""), write("good/core.h", SOUND), write("bad/core.h", FAULTY)
    monkeypatch.setenv(variable, "first:good")
    assert passes(name)
    write("good/core.h", FAULTY)
    assert not passes(name)
    write("good/core.h", SOUND)
    assert passes(name)
    monkeypatch.setenv(variable, "bad")
    assert not passes(name)
    monkeypatch.setenv(variable, "first:good")
    write("first/core.h", FAULTY)
    assert not passes(name)


def test_a_header_that_was_looked_for_in_vain_and_is_there_now():
    write("s.c", f'#if __has_include("new.h")\n{FAULTY}\n#else\n{SOUND}\n#endif\n{MAIN}')
    assert passes("s.c")
    write("new.h", "")
    assert not passes("s.c")


@pytest.mark.parametrize("header", ["core.h", "../far/core.h"])
def test_a_header_that_is_saved_during_the_build(compiler, header):
    write("s/s.c", f'#include "{header}"\n{MAIN}'), write(f"s/{header}", SOUND)
    write("edited", FAULTY)
    compiler(afterwards=f"[ ! -e edited ] || mv edited s/{header}")
    assert not passes("s/s.c") and not passes("s/s.c")


def test_a_file_that_never_stops_changing_is_refused(compiler):
    write("s.c", SOUND + MAIN)
    compiler(afterwards="echo >> s.c")
    assert "s.c changed during each of 3 builds" in refusal("s.c")


def test_another_compiler_builds_anew(compiler):
    write("s.c", C_CORE + MAIN), write("flag", "-DFAULTY=0")
    compiler("$(cat flag)")
    assert passes("s.c")
    write("flag", "-DFAULTY=1"), write("version", "2")
    assert not passes("s.c")
    compiler("-DFAULTY=0")
    assert passes("s.c")


def test_rebuild_replaces_what_the_cache_could_not_know_to_be_stale(compiler):
    write("s.c", C_CORE + MAIN), write("flag", "-DFAULTY=0")
    compiler("$(cat flag)")
    assert passes("s.c")
    write("flag", "-DFAULTY=1")
    assert "(from the cache)" in oracle.judge("s.c", **ONCE).built
    assert not passes("s.c", rebuild=True) and not passes("s.c") and builds() == 2


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry: (entry / "program").write_bytes(b""),
        lambda entry: (entry / "program").unlink(),
        lambda entry: (entry / "program").chmod(0o644),
        lambda entry: (entry / "built-from.json").write_text("[1]"),
        lambda entry: (entry / "built-from.json").write_text('{"read": 7}'),
        lambda entry: (entry / "built-from.json").write_bytes(b"\xff{"),
    ],
    ids=["empty", "gone", "not executable", "a list", "a number", "no JSON"],
)
def test_a_damaged_entry_is_built_again(compiler, damage, monkeypatch):
    (cache := Path("cache").absolute()).mkdir()
    monkeypatch.setattr("oracle.running.builds.cache.cache_folder", lambda name: cache)
    assert passes(write("s.c", SOUND + MAIN))
    damage(*cache.iterdir())
    assert passes("s.c") and builds() == 2


@pytest.mark.long
def test_rust_is_built_anew_for_a_module_or_a_variable_that_it_read(require, monkeypatch):
    require("rustc")
    source = text_of(".rs").replace("= 0;", '= part::EDITED + env!("SET").len();', 1)
    write("s.rs", f"mod part;\n{source}")
    for edited, value, verdict in ((0, "", True), (1, "", False), (0, "", True), (0, "x", False)):
        write("part/mod.rs", f"pub const EDITED: usize = {edited};")
        monkeypatch.setenv("SET", value)
        assert passes("s.rs") == verdict


# Java and node


def java(head="public class Main", *, faulty=False, first=""):
    body = text_of(".java", faulty=faulty).partition("public class Main")[2]
    return head + body.replace("BufferedReader in =", f"{first} BufferedReader in =")


IMPORTS = "import java.io.*; import java.util.*;\n"


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "head"),
    [
        ("Main.java", "public class Main"),
        ("other.java", "  final public class Main"),
        ("Main.java", "/* public class Brute */ class Main"),
    ],
)
def test_java_runs_the_public_class_or_the_one_named_like_the_file(name, head, require):
    require("javac")
    assert not passes(write(name, IMPORTS + java("class Brute") + java(head, faulty=True)))
    assert passes(write(name, IMPORTS + java("class Brute", faulty=True) + java(head)))


@pytest.mark.long
def test_java_asks_if_that_leaves_a_choice(require):
    require("javac")
    write("s.java", IMPORTS + java("class Brute") + java("class Fast", faulty=True))
    assert refusal("s.java").endswith("main method; name s.java:Brute or s.java:Fast")
    assert passes("s.java:Brute") and not passes("s.java:Fast")
    assert refusal("s.java:Slow") == "s.java has no class Slow, and no function of that name"
    write("s.java", "class A { void main(int k) {} void f() { B.main(new String[0]); } }")
    assert "has no class with a main method" in refusal("s.java")


@pytest.mark.long
def test_java_is_told_that_it_is_online(require):
    require("javac")
    offline = 'if (System.getProperty("ONLINE_JUDGE") == null) new FileReader("input.txt");'
    assert passes(write("Main.java", IMPORTS + java(first=offline)))


@pytest.mark.long
@pytest.mark.parametrize("folder", ["src/org/egz", "flat"])
def test_java_in_a_package_with_a_sibling_class(folder, require):
    require("javac")
    source = java().replace("FAULTY = 0", "FAULTY = Sibling.value()")
    write(f"{folder}/Main.java", f"package org.egz;\n{IMPORTS}{source}")
    write(f"{folder}/a.java", "public class Main { another solution, which does not compile }")
    for value in (0, 1):
        sibling = f"package org.egz; class Sibling {{ static int value() {{ return {value}; }} }}"
        write(f"{folder}/Sibling.java", sibling, "utf-8-sig")
        assert passes(f"{folder}/Main.java") == (value == 0)


@pytest.mark.long
def test_one_java_array_may_fill_most_of_the_limit_and_garbage_does_not_break_it(require):
    require("javac")
    array = "int[] big = new int[180 << 18]; Arrays.fill(big, 1);"
    garbage = "long[][] ring = new long[9][]; for (int k = 0; k < 900; k++) ring[k % 9] = new long[1 << 18];"  # noqa: E501
    for first in (array, garbage):
        assert passes(write("Main.java", IMPORTS + java(first=first)), memory_limit=256)


HOARD = "List<int[]> all = new ArrayList<>(); while (all != null) all.add(new int[1 << 24]);"
THREAD = f"if (arguments != null) {{ new Thread(() -> {{ {HOARD} }}).start(); return; }}"


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("Main.java", IMPORTS + java(first=HOARD)),
        ("Main.java", IMPORTS + java(first=THREAD)),
        ("s.js", "const all = []; for (;;) all.push(new Array(1e6).fill(0.5));"),
    ],
    ids=["java", "java in a thread", "node"],
)
def test_running_out_of_heap_is_over_the_memory_limit(name, source, require):
    require(TOOLS[Path(name).suffix])
    assert kinds(write(name, source), memory_limit=512, time_limit=60) == ["memory-limit"]


# The second build


@pytest.mark.long
def test_clang_with_its_own_library_names_a_read_past_a_vector(require):
    require(CLANG), require("llvm-symbolizer-19")
    source = text_of(".cpp").replace("Row chosen = solve", "volatile int x = a[2 * n - 1];\n@")
    write("s.cpp", source.replace("@", "Row chosen = solve"))
    line = source.partition("@")[0].count("\n")
    options = ONE_CASE | {"build": f"{CLANG} -O2 -stdlib=libc++"}
    (finding,) = oracle.judge("s.cpp", **options).findings
    assert (finding.kind, finding.cause) == ("undefined-behaviour", f"s.cpp:{line}")
    report = oracle.judge(write("s.cpp", text_of(".cpp")), **options)
    assert report.passed and "1 case also ran under the sanitizers" in report.notes


def test_a_report_with_no_lines_says_what_is_missing():
    said = "ERROR: AddressSanitizer: SEGV on 0x1\nWARNING: invalid path to external symbolizer!"
    assert (
        "only llvm-symbolizer could name" in fault_in(said, "exit status 1", [Path("s.c")]).message
    )


def under_the_sanitizers(statement):
    only_there = f"\n#ifdef __SANITIZE_ADDRESS__\n{statement}\n#endif\n"
    return write(
        "s.c", f"#include <signal.h>\n{SOUND}{MAIN.replace('print();', only_there + 'print();')}"
    )


def test_a_trap_is_a_finding_even_if_nothing_reports_it():
    spec = under_the_sanitizers("signal(SIGILL, SIG_DFL); __builtin_trap();")
    (finding,) = oracle.judge(spec, **ONE_CASE).findings
    assert finding.kind == "undefined-behaviour" and "trapped" in finding.message


def test_cases_that_the_second_build_does_not_finish_are_counted():
    spec = under_the_sanitizers('if (n == 2) return fputs("out of luck", stderr), 9;')
    report = oracle.judge(spec, max_n=3, max_cases=32, budget=600, **PLAIN)
    assert report.passed and "the sanitizers" not in report.untried
    assert report.warnings == ["the build with sanitizers could not finish 4 cases: out of luck"]
    with pytest.warns(UserWarning, match="sanitizers could not run: it ended with exit status 9"):
        oracle.assert_correct(under_the_sanitizers("return 9;"), **ONE_CASE)


def test_sanitizers_that_cannot_start_are_no_quiet_pass(tmp_path):
    def run(*flags):
        limit = (4 << 30, 4 << 30)
        return run_egz(
            tmp_path,
            *("judge", "s.c", "--max-n", 3, "--max-cases", 99, "--budget", 600, *flags),
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, limit),
        )

    write("s.c", SOUND + MAIN)
    ran = run("--strict", "--json")
    assert (ran.returncode, json.loads(ran.stdout)["untried"]) == (1, ["the sanitizers"])
    ran = run()
    assert ran.returncode == 0 and "the build with sanitizers could not run" in ran.stdout
    assert ran.stdout.endswith("and more is untried\n")


@pytest.mark.long
@pytest.mark.parametrize(
    "overflow",
    ["n as i32 * i32::MAX", "[n as i32, i32::MAX].iter().sum::<i32>()"],
    ids=["its own", "in the library"],
)
def test_an_overflow_in_rust_that_changes_no_answer(overflow, require):
    require("rustc")
    source = text_of(".rs").replace(
        "let skipped", f"std::hint::black_box({overflow});\nlet skipped"
    )
    line = source.partition("black_box")[0].count("\n") + 1
    (finding,) = oracle.judge(write("main.rs", source), **ONE_CASE).findings
    assert (finding.kind, finding.cause) == ("overflow", f"main.rs:{line}")
    assert "with overflow" in finding.message and passes("main.rs")


@pytest.mark.long
@pytest.mark.parametrize(
    ("kind", "more"), [("double", "0.5"), ("float", "0"), ("__int128", "(__int128(1) << 64)")]
)
def test_the_answer_of_a_function_must_be_integers(kind, more):
    body = f"std::vector<{kind}> r; for (int i : indices(v)) r.push_back(i + {more}); return r;"
    write("s.hpp", f"{CPP_CORE.replace('FAULTY', '0')}auto f(std::vector<int> v) {{ {body} }}")
    assert kinds("s.hpp:f", answer="indices", no_sanitize=True) == ["malformed-output"]


# As their authors saved them


@pytest.mark.long
@pytest.mark.parametrize(
    ("suffix", "more"),
    [
        (".cpp", "void old(char *line) { gets(line); }"),
        (".cpp", "#include <optional>\nusing namespace std; optional<int> ranges;"),
        (".cpp", "#include <utility>\nenum class E {}; int k = std::to_underlying(E());"),
        (".rs", "fn f(_: &dyn Future<Output = ()>) {}"),
        (".rs", "fn f(async: i8) {}"),
        (".pas", None),
    ],
    ids=["C++11", "C++17", "C++23", "Rust 2024", "Rust 2015", "Pascal with its own operator"],
)
def test_each_standard(suffix, more, require):
    require(TOOLS[suffix])
    operator = "operator ** (x, y: Row) z: Row; begin z := x end;\nprocedure Exchange"
    source = (
        text_of(suffix) + more if more else text_of(suffix).replace("procedure Exchange", operator)
    )
    assert passes(write(f"s{suffix}", source))


@in_each(*sorted(SOURCES))
def test_a_suffix_in_capitals_and_utf_16(suffix, require):
    require(TOOLS[suffix])
    text = text_of(suffix).replace("\n", "\r\n")
    assert passes(write(f"_A_test{suffix.upper()}", text, "utf-16"))
    assert len(os.listdir()) == 1


@in_each(*sorted(SOURCES))
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp949"])
def test_a_byte_order_mark_or_a_comment_in_a_code_page(suffix, encoding, require):
    require(TOOLS[suffix])
    comment = f"{COMMENTS.get(suffix, '//')} 똠방각하, 합이 나누어떨어진다\n"
    assert passes(write(f"s{suffix}", comment + text_of(suffix), encoding))


def test_a_character_that_ends_in_the_byte_of_a_backslash_swallows_no_line():
    assert passes(write("s.c", SOUND + MAIN.replace("print();", "// 表\nprint();"), "shift-jis"))


def test_a_dot_capital_c_is_either_language():
    assert passes(write("S.C", f"{SOUND}int class, new;\n{MAIN}"))
    assert passes(write("S.C", f"#include <cstdio>\nclass Unused {{}};\n{SOUND}{MAIN}"))


def test_a_copy_still_reaches_the_files_around_it():
    write("lib/core.h", SOUND), write("a/main.h", MAIN, "utf-16")
    write("a/s.c", '#include "../lib/core.h"\n#include "main.h"\n')
    assert passes("a/s.c")
    write("lib/core.h", FAULTY)
    assert not passes("a/s.c")


def test_a_python_function_in_any_encoding():
    source = "# функция\n" + text_of(".py").partition("n, *a =")[0]
    for encoding in ("utf-16", "cp1251"):
        assert passes(write("S.PY", source, encoding) + ":solve", answer="indices")


@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".c", "\nint main() { return oops; }"),
        (".py", "\noops = ("),
        (".pas", "begin\noops end."),
        long(".cpp", "#include <vector>\nint main() { std::vector<int> oops(1, 2, 3, 4); }"),
        long(".rs", "fn main() {\noops }"),
        long(".go", "package main\nfunc main() { oops() }"),
        long(".cs", "class A {\nstatic void Main() { oops(); } }"),
        long(".java", "public class Main {\npublic static void main(String[] a) { oops(); } }"),
        long(".kt", "fun main() {\noops() }"),
        long(".js", "\noops = );"),
    ],
    ids=lambda value: value[1:] * value.startswith("."),
)
def test_an_error_names_the_users_file_and_line(suffix, source, require):
    require(TOOLS[suffix])
    said = refusal(name := write(f"mine{suffix.upper()}", source, "utf-16"))
    head = "\n".join(said.splitlines()[1:3])
    assert any(place in head for place in (f"{name}:2", f"{name}(2", f'{name}", line 2')), said


def test_the_error_that_is_shown_is_not_that_of_an_older_standard():
    source = "int gone(void); int main(void) { for (int i = 0; i < 1; i++) return gone(); }"
    assert "undefined reference to `gone'" in refusal(write("s.c", source))


@pytest.mark.long
def test_a_trace_names_the_users_file(require):
    require("javac")
    write("mine.java", IMPORTS + java(first="int zero = 0 / arguments.length;"))
    assert "at Main.main(mine.java:" in oracle.judge("mine.java", **ONCE).findings[0].stderr


@pytest.mark.long
@pytest.mark.parametrize(
    ("spec", "source"),
    [
        ("s.hpp:f", "#include <set>\nstd::set<int> f(std::set<char *> v, int, int, int);"),
        ("s.hpp:f", "#include <vector>\nvoid *f(std::vector<int> v) { return 0; }"),
        ("s.hpp:g", "int f();"),
        ("s.rs:f", "fn f(v: &str) -> f64 { 0.5 }"),
        ("s.rs:g", "fn f() {}"),
    ],
    ids=["its parameters", "its answer", "its name", "in Rust", "its name in Rust"],
)
def test_a_function_that_does_not_fit_gets_a_sentence_and_no_templates(spec, source, require):
    name, function = spec.split(":")
    require("rustc" if ".rs" in name else "c++")
    write(name, source)
    lines = refusal(spec).splitlines()
    assert lines[0] == f"{name} has no function {function} that the judge can call."
    assert len(lines) <= 4


@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".c", "int solve(void) { return 0; }"),
        (".pas", "unit s; interface implementation end."),
        long(".go", "package lib"),
    ],
)
def test_a_library_is_no_program(suffix, source, require):
    require(TOOLS[suffix])
    assert "it has no main" in refusal(write(f"s{suffix}", source))
