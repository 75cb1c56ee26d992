"""Running a build, or finding its result in the cache."""

import json
import os
import re
import shutil
import tempfile
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from oracle.running.builds.tools import BuildFailed, run_tool
from oracle.tasks.formats.files import cache_folder

FOLDER = "\0folder\0"
"""Stands for the folder that a build goes into, which has no name yet."""
COPIES = "source"
"""In that folder: the files that the compiler cannot take as they are."""
_LONGEST_TICK = 0.02
_KEPT_BUILDS = 200
_MANIFEST = "built-from.json"
_HEADER_PATHS = ("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH")
_STEERS_A_COMPILER = re.compile(
    r".*(?:PATH|FLAGS|_OPTS|_OPTIONS|_HOME)|(?:CCC|CLANG|GCC|LD|MONO|NIX|RUSTC|RUSTUP)_.*"
    r"|SDKROOT|SOURCE_DATE_EPOCH"
)


class BuildJob(NamedTuple):
    command: Sequence[str]
    sources: Sequence[Path]
    """Those that are known beforehand. The compiler may list more in a file called `uses`."""
    compiler: str
    """As `identify` gives it."""
    copies: dict[str, bytes] = {}  # noqa: RUF012
    mirrors: Path | None = None
    """The folder that the copies stand in for. Links to all else in it are put beside them."""
    reusable: bool = True


class Build(NamedTuple):
    folder: Path
    sources: list[Path]
    is_new: bool
    fingerprint: str | None
    """Two builds with one fingerprint are of the same things. It is None if we cannot know."""


class SourceChanged(Exception):
    """A source changed during its build, so we cannot tell which version the compiler saw."""


def identify(tool: str, version_flag: str) -> str:
    """Digests a compiler and what steers it. Its file is not enough: that may start another."""
    status = os.stat(path := os.path.realpath(shutil.which(tool) or "/"))
    version = ""
    with suppress(BuildFailed, OSError):
        version = run_tool([tool, version_flag]) if version_flag else ""
    variables = sorted(x for x in os.environ.items() if _STEERS_A_COMPILER.fullmatch(x[0]))
    # A new header may hide the one that was read.
    entries = (x for name in _HEADER_PATHS if os.getenv(name) for x in os.environ[name].split(":"))
    headers = [
        sorted([*x.glob("*"), *x.glob("*/*")]) for x in map(Path.absolute, map(Path, entries))
    ]
    return _digest(repr((path, status.st_ctime_ns, version, variables, headers)).encode())


def kept_or_new(job: BuildJob, *, rebuild: bool) -> Build:
    return (None if rebuild else cached(job)) or build(job)


def cached(job: BuildJob) -> Build | None:
    """Finds an earlier result that is whole, and whose every ingredient is the same today."""
    for folder in _entries_for(job) if job.reusable else ():
        with suppress(OSError, ValueError, LookupError, TypeError):
            stored = json.loads((folder / _MANIFEST).read_bytes())
            sources = list(map(Path, stored["read"]))
            if stored == _manifest(folder, sources, stored["variables"]):
                os.utime(folder)
                return Build(folder, sources, False, _fingerprint(job, stored))
    return None


def build(job: BuildJob) -> Build:
    """Builds anew. Earlier results of the same job are never used again."""
    for old in _entries_for(job):
        with suppress(OSError):
            (old / _MANIFEST).unlink()
    _forget_old_builds(cache := cache_folder("builds"))
    known = _contents(job.sources)
    folder = Path(tempfile.mkdtemp(prefix=f"{_key(job)}-", dir=cache))
    try:
        _put_copies(job, folder / COPIES)
        began = _next_tick(folder)
        try:
            run_tool([word.replace(FOLDER, str(folder)) for word in job.command])
        except BuildFailed as error:
            # Go names a file by the shortest way to it.
            places = "|".join(map(re.escape, (str(folder), os.path.relpath(folder))))
            raise BuildFailed(re.sub(rf"(?:\./)?(?:{places})", FOLDER, str(error))) from None
        listed, variables = _listed_in(folder / "uses")
        sources = sorted({*job.sources, *listed})
        manifest = _manifest(folder, sources, variables)
        # A user's own command may touch its sources, and its result is not kept.
        _require_unchanged(known, sources if job.reusable else [], range(began, _now(folder) + 1))
        # It is written last, so a build without it is never used.
        (folder / _MANIFEST).write_text(json.dumps(manifest))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return Build(folder, sources, True, _fingerprint(job, manifest))


def _fingerprint(job: BuildJob, manifest: dict[str, object]) -> str | None:
    if not job.reusable:
        return None
    return _digest(repr((_key(job), manifest["read"], manifest["variables"])).encode())


def _key(job: BuildJob) -> str:
    return _digest(repr((job, _contents(job.sources))).encode())


def _entries_for(job: BuildJob) -> Iterable[Path]:
    return cache_folder("builds").glob(f"{_key(job)}-*")


def _manifest(folder: Path, sources: list[Path], variables: Iterable[str]) -> dict[str, object]:
    made = [
        Path(parent, name)
        for parent, _, names in os.walk(folder)
        for name in names
        if name != _MANIFEST and not os.path.islink(Path(parent, name))
    ]
    return {
        "read": _contents(sources),
        "variables": {name: _digest(repr(os.getenv(name)).encode()) for name in variables},
        "made": _contents(made),
        "runs": os.access(folder / "program", os.X_OK),
    }


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:24]


def _contents(files: Sequence[Path]) -> dict[str, str]:
    return {str(file): _digest(file.read_bytes()) for file in files}


def _now(folder: Path) -> int:
    """Reads the clock that dates files, which lags behind the usual one."""
    os.utime(folder)
    return folder.stat().st_ctime_ns


def _next_tick(folder: Path) -> int:
    """Waits for that clock to tick, so that a file saved just before a build is dated earlier."""
    before, deadline = _now(folder), time.monotonic() + _LONGEST_TICK
    while (now := _now(folder)) == before and time.monotonic() < deadline:
        time.sleep(0.001)
    return now


def _require_unchanged(known: dict[str, str], sources: list[Path], building: range) -> None:
    changed = [name for name, digest in known.items() if _digest(Path(name).read_bytes()) != digest]
    changed += [str(file) for file in sources if file.stat().st_ctime_ns in building]
    if changed:
        raise SourceChanged(changed[0])


def _put_copies(job: BuildJob, into: Path) -> None:
    def link_the_rest(theirs: Path, ours: Path) -> None:
        for entry in theirs.iterdir():
            if (twin := ours / entry.name).is_dir():
                link_the_rest(entry, twin)
            elif not twin.exists():
                twin.symlink_to(entry)

    for name, data in job.copies.items():
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        (into / name).write_bytes(data)
    if job.mirrors:
        link_the_rest(job.mirrors, into)


def _listed_in(rules: Path) -> tuple[list[Path], list[str]]:
    """Reads the files in a rule for make, and the variables that Rust used."""
    text = os.fsdecode(rules.read_bytes()) if rules.exists() else ""
    words = set(re.findall(r"(?:\\[ #]|[^\s])+", text.replace("\\\n", " ")))
    paths = (Path(re.sub(r"\\([ #])|\$(\$)", r"\1\2", word)).absolute() for word in words)
    ours = rules.parent.resolve()
    # The user's own links stay links, so that it is noticed when one is turned to another file.
    paths = (path.resolve() if rules.parent in path.parents else path for path in paths)
    files = [path for path in paths if ours not in path.parents and os.path.isfile(path)]
    return files, re.findall(r"(?m)^# env-dep:([^=\n]+)", text)


def _forget_old_builds(cache: Path) -> None:
    with suppress(OSError):
        by_age = sorted(cache.iterdir(), key=lambda folder: -folder.stat().st_mtime)
        for folder in by_age[_KEPT_BUILDS:]:
            shutil.rmtree(folder, ignore_errors=True)
