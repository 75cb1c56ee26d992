"""A package on disk, with an index of what it holds."""

from collections.abc import Iterator
from operator import itemgetter
from pathlib import Path

from oracle.contests.packages.choosing import choose_tests
from oracle.contests.packages.layouts import LAYOUTS, Package
from oracle.contests.packages.submissions import submissions_for
from oracle.contests.packages.terms import Terms
from oracle.contests.replacing import earlier_files
from oracle.formats.files import write_folder
from oracle.formats.json_text import json_bytes
from oracle.tasks.settings import short_forms

_INDEX = "egz-package.json"


def write_package(folder: Path, terms: Terms, system: str, *, overwrite: bool) -> Package:
    """An earlier package there is replaced whole, and no other file is touched."""
    earlier = earlier_files(folder / _INDEX, "package", itemgetter("files"), overwrite=overwrite)
    tests = choose_tests(terms)
    package = Package(terms, tests, list(submissions_for(terms, tests)))
    write_folder(folder, _files(package, system), overwrite=overwrite, replaces=earlier)
    return package


def _files(package: Package, system: str) -> Iterator[tuple[str, bytes]]:
    """With the index last."""
    terms, names = package.terms, []
    for name, content in [*LAYOUTS[system](package), ("CONTENTS.txt", _contents(package))]:
        names.append(name)
        yield name, content.encode() if isinstance(content, str) else content
    limits = {"time_limit": terms.time_limit, "memory_limit": terms.memory_limit}
    settings = {
        **terms.domain.as_options(),
        "answer": terms.layout.answer,
        **short_forms(terms.layout),
    }
    head = {"format": "egz-package", "version": 1, "system": system, "title": terms.title}
    yield _INDEX, json_bytes({**head, **settings, **limits, "seed": terms.seed, "files": names})


def _contents(package: Package) -> str:
    lines = [
        "Submissions, under their expected verdicts",
        *(f"  {x.path}: {x.about}" for x in package.submissions),
        "",
        "Tests, and the mistakes that they expose",
        *(f"  {test.name}: {test.exposes}" for test in package.tests),
    ]
    return "\n".join(lines) + "\n"
