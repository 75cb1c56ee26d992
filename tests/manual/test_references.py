"""What the manual's sentences name exists: pages, files, commands, flags and scripts."""

import re
from importlib import import_module

import pytest

from egz_cli.dispatch import COMMANDS
from tests.manual.pages import DOCS, PAGES, spans
from tests.processes import ROOT

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
SCRIPT = re.compile(r"(?:python evidence/)?(\w+\.py)((?: \w+)*)")


def links(page):
    for link in re.findall(r"\]\(([^):]+)\)", page.read_text("utf-8")):
        file, _, anchor = link.partition("#")
        yield (page.parent / file).resolve() if file else page, anchor


def flags_of(*commands):
    modules = [import_module(f"egz_cli.commands.{name}") for name in commands]
    flags = [flag for module in modules for flag in module.FLAGS]
    return {"--help", *(word for flag in flags for word in (*flag.spellings, flag.opposite))}


@every_page
def test_links_lead_somewhere(page):
    for target, anchor in links(page):
        assert target.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_leads_to_every_page():
    readme, *others = PAGES
    assert set(others) <= {target for target, _ in links(readme)}


@every_page
def test_commands_have_the_flags_that_they_are_named_with(page):
    for span in spans(page):
        flags = set(re.findall(r"(?<!\S)--\w[\w-]*", span))
        if span.startswith("egz "):
            assert flags <= flags_of(span.split()[1]), span
        elif flags and span.startswith("--"):
            # These two belong to testlib, whose protocol takes them among its files.
            assert flags <= flags_of(*COMMANDS) | {"--testset", "--group"}, span
        elif span.startswith("make "):
            assert f"\n{span.split()[1]}:" in (ROOT / "Makefile").read_text(), span


@every_page
def test_our_files_are_where_the_page_says(page):
    for word in (word for span in spans(page) for word in span.split()):
        folder, slash, _ = word.partition("/")
        is_ours = slash and folder.strip(".") and (ROOT / folder).is_dir()
        # These are a user's own files, or are made by a run.
        if is_ours and not re.search(r"\*|__pycache__|workflows/tests", word):
            assert (ROOT / word).exists(), word


@pytest.mark.parametrize("name", ["evidence.md", "performance.md"])
def test_each_figure_names_a_script_and_sections_that_exist(name):
    rows = re.findall(r"(?m)^\|.*\| `([^`]+)` \|$", (DOCS / name).read_text("utf-8"))
    calls = [SCRIPT.fullmatch(row).groups() for row in rows if not row.startswith("egz ")]
    assert calls
    for script, arguments in calls:
        source = (ROOT / "evidence" / script).read_text("utf-8")
        for section in re.findall(r"\b[a-z]\w*", arguments):
            assert f"def {section}(" in source, (script, section)
