"""The examples in the README and the docs are run, and their links are followed."""

import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.marks import long
from tests.processes import ROOT, run_egz

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text("utf-8"))


def pages_with(language):
    """These run `egz claims`, the fuzzer and many builds, which have quicker tests too."""
    slow = ("paper.md", "fuzzing.md", "porting.md", "running-time.md")
    pages = [long(p, unless=p.name not in slow, id=p.name) for p in PAGES if blocks(p, language)]
    return pytest.mark.parametrize("page", pages)


@pages_with("console")
def test_each_command_prints_what_the_page_shows(page, tmp_path):
    """Shown lines must appear in order, and "..." stands for anything."""
    for folder in ("examples", "fuzz"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for example in re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))[1:]:
        command, *shown = example.splitlines()
        if "fuzz" in command and not find_spec("atheris"):
            continue
        run = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env={**os.environ, "PATH": path},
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
        if "atheris" in block and not find_spec("atheris"):
            continue
        (script := tmp_path / f"test_{number}.py").write_text(block, "utf-8")
        runner = ["-m", "pytest", "-q"] if "def test_" in block else []
        run = subprocess.run([sys.executable, *runner, script], cwd=tmp_path, capture_output=True)
        assert run.returncode == 0, run.stdout + run.stderr


def test_the_code_on_the_page_about_porting_is_that_of_the_example():
    shown = blocks(ROOT / "docs" / "porting.md", "cpp")
    assert shown and all(block in (ROOT / "examples" / "port.cpp").read_text() for block in shown)


def test_the_workflow_on_the_page_is_the_one_that_actionlint_checks():
    shown = blocks(ROOT / "docs" / "integration.md", "yaml")
    assert shown == [(ROOT / "examples" / "workflow.yml").read_text()]


def test_the_adapter_adapts(tmp_path):
    (block,) = blocks(ROOT / "docs" / "judging.md", "python")
    assert len(block.splitlines()) <= 10
    (tmp_path / "adapter.py").write_text(block)
    (solver := tmp_path / "solver").write_text(
        f"#!{sys.executable} -S\n{(ROOT / 'examples' / 'sound.py').read_text()}\n"
        "n = int(input())\n"
        "print(*(i + 1 for i in solve(n, list(map(int, input().split(','))))), sep='+')"
    )
    solver.chmod(0o755)
    assert run_egz(tmp_path, "judge", "adapter.py:solve", "--max-cases", 9).returncode == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\(([^):]+)\)", page.read_text("utf-8"))
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
