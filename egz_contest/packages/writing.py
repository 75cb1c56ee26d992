"""A package on disk, with an index of what it holds."""

from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from egz_contest.packages.choosing import choose_tests
from egz_contest.packages.editorial import editorial
from egz_contest.packages.remaking import remaking_files
from egz_contest.packages.submissions import submissions_for
from egz_contest.packages.systems import SYSTEMS, Package
from egz_contest.packages.terms import Terms
from egz_contest.replacing import earlier_files
from oracle.tasks.formats.files import write_folder
from oracle.tasks.formats.json_text import json_bytes

_INDEX = "egz-package.json"


class Written(NamedTuple):
    package: Package
    kept: list[str]
    """Files that the setter added to the earlier package, under names that this one would use."""


def write_package(folder: Path, terms: Terms, system: str, *, overwrite: bool) -> Written:
    """An earlier package there is replaced whole, and no other file is touched."""
    earlier = earlier_files(folder / _INDEX, "package", itemgetter("files"), overwrite=overwrite)
    tests = choose_tests(terms)
    package = Package(terms, tests, list(submissions_for(terms, tests)))
    files = _files(package, system)
    kept = [name for name in files if earlier and name not in earlier and (folder / name).exists()]
    ours = {
        name: files[str(content)] if isinstance(content, Path) and str(content) in kept else content
        for name, content in files.items()
        if name not in kept
    }
    head = {"format": "egz-package", "version": 1, "system": system}
    ours[_INDEX] = json_bytes({**head, **terms.as_options(), "files": list(ours)})
    write_folder(folder, ours.items(), overwrite=overwrite, replaces=earlier)
    return Written(package, kept)


def _files(package: Package, system: str) -> dict[str, bytes | Path]:
    files = dict(SYSTEMS[system](package))
    contents = {name: files[str(x)] if isinstance(x, Path) else x for name, x in files.items()}
    tests = {name: content for name, content in contents.items() if isinstance(content, bytes)}
    files |= remaking_files(package.terms, system, tests)
    files |= {"editorial.md": editorial(package.terms), "CONTENTS.txt": _contents(package)}
    return {name: x.encode() if isinstance(x, str) else x for name, x in files.items()}


def _contents(package: Package) -> str:
    lines = [
        "Submissions, under their expected verdicts",
        *(f"  {x.path}: {x.about}" for x in package.submissions),
        "",
        "Tests, and the mistakes that they aim at",
        *(f"  {test.name}: {test.exposes}" for test in package.tests),
    ]
    return "\n".join(lines) + "\n"
