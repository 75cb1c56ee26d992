"""Each block of code in the manual is run, or is a part of a file that is."""

import doctest
import os
import re
import runpy
import subprocess
import sys
import tomllib
from importlib.util import find_spec
from pathlib import Path
from textwrap import indent

import pytest

from tests.manual.pages import BLOCK, DOCS, PAGES, blocks
from tests.marks import long
from tests.optional import need
from tests.processes import ROOT, run_egz

WITH_EGZ_ON_THE_PATH = {
    **os.environ,
    "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
}
EXCERPT = re.compile(r"(?s)# (egz_ref/\w+\.py)\n(.*)")
DRAWING = runpy.run_path(DOCS / "pictures" / "draw.py")


def pages_with(language):
    """These run `egz claims`, the fuzzer and many builds, which have quicker tests too."""
    slow = ("paper.md", "fuzzing.md", "porting.md", "running-time.md", "watching.md")
    pages = [long(p, unless=p.name not in slow, id=p.name) for p in PAGES if blocks(p, language)]
    return pytest.mark.parametrize("page", pages)


@pages_with("console")
def test_each_command_prints_what_the_page_shows(page, tmp_path):
    """Shown lines must appear in order, and "..." stands for anything."""
    for folder in ("examples", "fuzz"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    for example in re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))[1:]:
        command, *shown = example.splitlines()
        if "fuzz" in command and not find_spec("atheris"):
            continue
        run = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env=WITH_EGZ_ON_THE_PATH,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        fails = re.search(r"(?m)^(FAILED|wrong answer|bad step)", example)
        assert run.returncode == (2 if "\negz: " in example else 1 if fails else 0), run.stdout
        printed = iter(run.stdout.splitlines())
        for line in (line for line in shown if line.strip() not in ("", "...")):
            pattern = ".*".join(map(re.escape, line.split("...")))
            assert any(re.fullmatch(pattern, actual) for actual in printed), (line, run.stdout)


@pages_with("python")
def test_each_python_example_runs(page, tmp_path):
    for number, block in enumerate(blocks(page, "python")):
        if EXCERPT.fullmatch(block):
            continue
        for optional in {"atheris", "distributed"} & set(block.split()):
            need(optional)
        (script := tmp_path / f"test_{number}.py").write_text(block, "utf-8")
        runner = ["-m", "pytest", "-q"] if "def test_" in block else []
        command = [sys.executable, *runner, script]
        run = subprocess.run(command, cwd=tmp_path, env=WITH_EGZ_ON_THE_PATH, capture_output=True)
        assert run.returncode == 0, run.stdout + run.stderr


@pages_with("pycon")
def test_each_session_in_python_gives_what_the_page_shows(page):
    session = "".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_each_excerpt_is_in_the_file_that_it_names():
    code = [block for page in PAGES for block in blocks(page, "python")]
    excerpts = [found.groups() for block in code if (found := EXCERPT.fullmatch(block))]
    assert excerpts
    for file, lines in excerpts:
        source = (ROOT / file).read_text("utf-8")
        assert any(f"\n{indent(lines, ' ' * depth)}" in source for depth in (0, 4, 8)), lines


@pytest.mark.parametrize("name", DRAWING["PICTURES"])
def test_each_picture_is_what_egz_explain_draws(name):
    assert (DOCS / "pictures" / f"{name}.svg").read_text("utf-8") == DRAWING["drawn"](name)


def test_each_command_for_a_shell_is_one_that_ci_runs():
    ci = (ROOT / ".ci" / "run").read_text()
    lines = [line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
    assert lines
    for line in lines:
        command = line.partition("#")[0].strip()
        assert re.search(rf"(?m)^[^#]*\b{re.escape(command)}(?![\w-])", ci), command


def test_no_block_is_of_a_kind_that_no_test_reads():
    kinds = {kind for page in PAGES for kind, _ in BLOCK.findall(page.read_text("utf-8"))}
    # Plain text has formulas, and test_claims.py compares the Coq with the proofs.
    assert kinds == {"console", "python", "pycon", "sh", "cpp", "toml", "coq", "text"}


def test_the_task_on_the_page_is_the_one_that_has_its_name():
    (shown,) = blocks(DOCS / "tasks.md", "toml")
    named = (ROOT / "oracle" / "tasks" / "named" / "poj-3370.toml").read_text("utf-8")
    assert tomllib.loads(shown) == tomllib.loads(named)


def test_the_code_on_the_page_about_porting_is_that_of_the_example():
    shown = blocks(DOCS / "porting.md", "cpp")
    assert shown and all(block in (ROOT / "examples" / "port.cpp").read_text() for block in shown)


def test_the_adapter_adapts(tmp_path):
    (block,) = blocks(DOCS / "judging.md", "python")
    assert len(block.splitlines()) <= 10
    (tmp_path / "adapter.py").write_text(block)
    (solver := tmp_path / "solver").write_text(
        f"#!{sys.executable} -S\n{(ROOT / 'examples' / 'sound.py').read_text()}\n"
        "n = int(input())\n"
        "print(*(i + 1 for i in solve(n, list(map(int, input().split(','))))), sep='+')"
    )
    solver.chmod(0o755)
    assert run_egz(tmp_path, "judge", "adapter.py:solve", "--max-cases", 9).returncode == 0
