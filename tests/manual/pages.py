"""The pages of the manual, and the code that stands in them."""

import re

from tests.processes import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(DOCS.glob("*.md"))]
BLOCK = re.compile(r"(?ms)^```(\w*)\n(.*?)^```")


def blocks(page, language):
    return [code for kind, code in BLOCK.findall(page.read_text("utf-8")) if kind == language]


def spans(page):
    """Lists the code that stands inside sentences and tables."""
    return re.findall(r"`([^`\n]+)`", BLOCK.sub("", page.read_text("utf-8")))
