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

from oracle.running.builds.tools import BuildFailed, run_script, run_tool
from oracle.system.caches import cache_folder
from oracle.system.files import link
from oracle.system.programs import PROGRAM_SUFFIX, enlarge_its_stack, find_executable, is_executable
from oracle.system.shells import text_of

FOLDER = "\0folder\0"
"""Stands for the folder that a build goes into, which has no name yet."""
PROGRAM = f"program{PROGRAM_SUFFIX}"
"""In that folder: the executable."""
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
    script: str = ""
    """The user's own line for a shell. The command is then only the words for its {source}."""


class Build(NamedTuple):
    folder: Path
    sources: list[Path]
    is_new: bool
    fingerprint: str | None
    """Two builds with one fingerprint are of the same things. It is None if we cannot know."""

    @property
    def program(self) -> Path:
        return self.folder / PROGRAM


class SourceChanged(Exception):
    """A source changed during its build, so we cannot tell which version the compiler saw."""


def identify(tool: str, version_flag: str) -> str:
    """Digests a compiler and what steers it. Its file is not enough: that may start another."""
    path = os.path.realpath(find_executable(tool) or "/")
    version = ""
    with suppress(BuildFailed, OSError):
        version = run_tool([tool, version_flag]) if version_flag else ""
    variables = sorted(x for x in os.environ.items() if _STEERS_A_COMPILER.fullmatch(x[0]))
    # A new header may hide the one that was read.
    lists = filter(None, map(os.getenv, _HEADER_PATHS))
    entries = (entry for paths in lists for entry in paths.split(os.pathsep))
    headers = [
        sorted([*x.glob("*"), *x.glob("*/*")]) for x in map(Path.absolute, map(Path, entries))
    ]
    return _digest(repr((path, _dates_of(path), version, variables, headers)).encode())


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
        # We would not notice an edit to a file for which a copy stands in.
        if not _put_copies(job, folder / COPIES):
            job = job._replace(reusable=False)
        began = _next_tick(folder)
        _run(job, folder)
        listed, variables = _listed_in(folder / "uses")
        sources = sorted({*job.sources, *listed})
        manifest = _manifest(folder, sources, variables)
        # A user's own command may touch its sources, and its result is not kept.
        _require_unchanged(known, sources if job.reusable else [], range(began, _now(folder) + 1))
        # It is written last, so a build without it is never used.
        if job.reusable:
            (folder / _MANIFEST).write_text(json.dumps(manifest))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return Build(folder, sources, True, _fingerprint(job, manifest))


def _run(job: BuildJob, folder: Path) -> None:
    words = [word.replace(FOLDER, str(folder)) for word in job.command]
    try:
        if job.script:
            run_script(job.script, {"{output}": [str(folder / PROGRAM)], "{source}": words})
        else:
            run_tool(words)
    except BuildFailed as error:
        ways = [str(folder), folder.as_posix()]
        # Go names a file by the shortest way to it. From another drive there is none.
        with suppress(ValueError):
            ways.append(os.path.relpath(folder))
        places = "|".join(map(re.escape, ways))
        raise BuildFailed(re.sub(rf"(?:\./)?(?:{places})", FOLDER, str(error))) from None
    enlarge_its_stack(folder / PROGRAM)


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
        "runs": is_executable(folder / PROGRAM),
    }


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:24]


def _contents(files: Sequence[Path]) -> dict[str, str]:
    return {str(file): _digest(file.read_bytes()) for file in files}


def _now(folder: Path) -> int:
    """Reads the clock that dates files, which lags behind the usual one."""
    os.utime(folder)
    return folder.stat().st_mtime_ns


def _dates_of(file: str | Path) -> tuple[int, int]:
    """Gives both, as a move may keep the first, and on Windows an edit keeps the second."""
    status = os.stat(file)
    return status.st_mtime_ns, status.st_ctime_ns


def _next_tick(folder: Path) -> int:
    """Waits for that clock to tick, so that a file saved just before a build is dated earlier."""
    before, deadline = _now(folder), time.perf_counter() + _LONGEST_TICK
    while (now := _now(folder)) == before and time.perf_counter() < deadline:
        time.sleep(0.001)
    return now


def _require_unchanged(known: dict[str, str], sources: list[Path], building: range) -> None:
    changed = [name for name, digest in known.items() if _digest(Path(name).read_bytes()) != digest]
    changed += [str(file) for file in sources if any(x in building for x in _dates_of(file))]
    if changed:
        raise SourceChanged(changed[0])


def _put_copies(job: BuildJob, into: Path) -> bool:
    """Returns whether all else that the copies may reach is there as true links."""
    for name, data in job.copies.items():
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        (into / name).write_bytes(data)
    return _link_the_rest(job.mirrors, into) if job.mirrors else True


def _link_the_rest(theirs: Path, ours: Path) -> bool:
    are_links = []
    for entry in theirs.iterdir():
        if (twin := ours / entry.name).is_dir():
            are_links.append(_link_the_rest(entry, twin))
        elif not twin.exists():
            are_links.append(link(twin, entry))
    return all(are_links)


def _listed_in(rules: Path) -> tuple[list[Path], list[str]]:
    """Reads the files in a rule for make, and the variables that Rust used."""
    text = text_of(rules.read_bytes(), "surrogateescape") if rules.exists() else ""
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
