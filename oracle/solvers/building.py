"""Running a build, or finding its result in the cache."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from oracle.formats.files import cache_folder

FOLDER = "\0folder\0"
"""Stands in a command for the folder that the build goes into, which has no name yet."""
_KEPT_BUILDS = 200
_MANIFEST = "built-from.json"


class Job(NamedTuple):
    command: Sequence[str]
    sources: Sequence[Path]
    """Those that are known beforehand. The compiler may list more in a file called `uses`."""
    generated: dict[str, bytes]
    """Files to put into the folder first."""
    reusable: bool = True


class Build(NamedTuple):
    folder: Path
    sources: list[Path]


class BuildFailed(Exception):
    """Its text is what the compiler said."""


def build(job: Job) -> Build:
    """An earlier result is used while the tool, the command and every file read are the same."""
    cache = cache_folder("builds")
    tool = os.path.realpath(shutil.which(job.command[0]) or "/")
    recipe = tool, os.stat(tool).st_mtime_ns, job.command, job.generated, _contents(job.sources)
    key = _digest(repr(recipe).encode())
    for folder in cache.glob(f"{key}-*") if job.reusable else ():
        with suppress(OSError, ValueError):
            stored = json.loads((folder / _MANIFEST).read_bytes())
            if stored == _contents(sources := list(map(Path, stored))):
                os.utime(folder)
                return Build(folder, sources)
    _forget_old_builds(cache)
    folder = Path(tempfile.mkdtemp(prefix=f"{key}-", dir=cache))
    try:
        for name, data in job.generated.items():
            (folder / name).write_bytes(data)
        run_tool([word.replace(FOLDER, str(folder)) for word in job.command])
        sources = sorted({*job.sources, *_listed_in(folder / "uses")})
        # It is written last, so a build without it is never used.
        (folder / _MANIFEST).write_text(json.dumps(_contents(sources)))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return Build(folder, sources)


def run_tool(command: Sequence[str]) -> str:
    """What it printed."""
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    said = done.stdout.decode(errors="replace").strip()
    if done.returncode:
        raise BuildFailed(said or f"it ended with status {done.returncode}")
    return said


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:24]


def _contents(files: Sequence[Path]) -> dict[str, str]:
    return {str(file): _digest(file.read_bytes()) for file in files}


def _listed_in(rules: Path) -> list[Path]:
    """The files in a rule for make, which escapes the spaces in their names."""
    text = os.fsdecode(rules.read_bytes()) if rules.exists() else ""
    words = re.findall(r"(?:\\[ #]|[^\s])+", text.replace("\\\n", " "))
    paths = (Path(re.sub(r"\\([ #])|\$(\$)", r"\1\2", word)).absolute() for word in words)
    return [path for path in paths if rules.parent not in path.parents and os.path.isfile(path)]


def _forget_old_builds(cache: Path) -> None:
    with suppress(OSError):
        by_age = sorted(cache.iterdir(), key=lambda folder: -folder.stat().st_mtime)
        for folder in by_age[_KEPT_BUILDS:]:
            shutil.rmtree(folder, ignore_errors=True)
