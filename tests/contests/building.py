"""The exported C++ programs, built as strictly as a compiler allows."""

import subprocess

from egz_contest.packages.terms import Terms
from oracle.inputs.domain import Domain
from tests.layouts import layout_of

STRICT = ["-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror"]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"]
# 86 is no verdict of any system. Looking for leaks would double the time of a run.
ENVIRONMENT = {"ASAN_OPTIONS": "exitcode=86:detect_leaks=0", "UBSAN_OPTIONS": "exitcode=86"}


def task_of(problem, *short_forms, batch=None, **limits):
    layout = layout_of(problem, *short_forms, **{"batch": batch} if batch else {})
    return Terms(Domain(problem, **limits), layout, "Title")


def build(source, path, flags=SANITIZERS):
    path.with_suffix(".cpp").write_text(source)
    subprocess.run(["c++", *STRICT, *flags, path.with_suffix(".cpp"), "-o", path], check=True)
    return path


def run(*command, stdin=b""):
    return subprocess.run(
        list(map(str, command)), input=stdin, capture_output=True, env=ENVIRONMENT
    )
