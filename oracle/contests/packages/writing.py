"""A package on disk, with an index of what it holds."""

from collections.abc import Iterator
from operator import itemgetter
from pathlib import Path

from oracle.contests.packages.choosing import choose_tests
from oracle.contests.packages.layouts import LAYOUTS, Package
from oracle.contests.packages.submissions import submissions_for
from oracle.contests.packages.task import Task
from oracle.contests.replacing import earlier_files
from oracle.formats.files import write_folder
from oracle.formats.json_text import json_bytes

_INDEX = "egz-package.json"


def write_package(folder: Path, task: Task, system: str, *, overwrite: bool) -> Package:
    """An earlier package there is replaced whole, and no other file is touched."""
    earlier = earlier_files(folder / _INDEX, "package", itemgetter("files"), overwrite=overwrite)
    tests = choose_tests(task)
    package = Package(task, tests, list(submissions_for(task, tests)))
    write_folder(folder, _files(package, system), overwrite=overwrite, replaces=earlier)
    return package


def _files(package: Package, system: str) -> Iterator[tuple[str, bytes]]:
    """With the index last."""
    task, names = package.task, []
    for name, content in [*LAYOUTS[system](package), ("CONTENTS.txt", _contents(package))]:
        names.append(name)
        yield name, content.encode() if isinstance(content, str) else content
    limits = {"time_limit": task.time_limit, "memory_limit": task.memory_limit}
    settings = {
        **task.domain.as_options(),
        "answer": task.dialect.answer,
        **task.dialect.settings(),
    }
    head = {"format": "egz-package", "version": 1, "system": system, "title": task.title}
    yield _INDEX, json_bytes({**head, **settings, **limits, "seed": task.seed, "files": names})


def _contents(package: Package) -> str:
    lines = [
        "Submissions, under their expected verdicts",
        *(f"  {x.path}: {x.about}" for x in package.submissions),
        "",
        "Tests, and the mistakes that they expose",
        *(f"  {test.name}: {test.exposes}" for test in package.tests),
    ]
    return "\n".join(lines) + "\n"
