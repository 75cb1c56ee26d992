"""The files that a user's solver depends on, so that a result is not kept past a change to one.

Its `import` statements show most of them before it runs. Watching it run shows the others: modules
that it loads by name, data, compiled libraries, and programs that it starts.
"""

import os
import sys
import sysconfig
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from hashlib import file_digest, sha256
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from oracle.running.solvers.functions import Function
from oracle.running.workers.workspace import Workspace
from oracle.system.shells import words_of

_INSTALLED = ("site-packages", "dist-packages")
_NEVER_THE_USERS = ("/proc", "/sys", "/dev", sysconfig.get_path("stdlib"))


class WatchedFunction(Function):
    """Leaves in the memo the name of each file that it, or a fork of it, opens."""

    def start(self, workspace: Workspace) -> None:
        seen: set[bytes] = set()

        def watch(event: str, details: tuple[Any, ...]) -> None:
            for mark, name in _files_in(event, details):
                if isinstance(name, str | bytes | os.PathLike):
                    entry = mark + os.fsencode(os.path.abspath(name)) + b"\0"
                    if entry not in seen:
                        seen.add(entry)
                        workspace.memo.write(entry)

        sys.addaudithook(watch)
        super().start(workspace)


def _files_in(event: str, details: tuple[Any, ...]) -> Iterable[tuple[bytes, object]]:
    if event == "open":
        return [(b"w" if details[2] & (os.O_WRONLY | os.O_RDWR) else b"r", details[0])]
    if event in ("import", "ctypes.dlopen"):
        return [(b"r", details[event == "import"])]
    if event == "subprocess.Popen":
        program, command = details[:2]
        words = words_of(command) if isinstance(command, str) else command
        return [(b"r", word) for word in (program, *words)]
    return ()


def files_read(memo: bytes) -> list[str]:
    """Without what it wrote itself. An installed package stands for all of its files."""
    entries = [(entry[:1], os.fsdecode(entry[1:])) for entry in memo.split(b"\0") if entry]
    written = {name for mark, name in entries if mark == b"w"}
    files = set()
    for name in {name for _, name in entries} - written:
        with suppress(ValueError):
            name = source_from_cache(name) if name.endswith(".pyc") else name
        path = Path(name)
        package = next((p for p in (path, *path.parents) if p.parent.name in _INSTALLED), None)
        ignored = "__pycache__" in path.parts or any(map(path.is_relative_to, _NEVER_THE_USERS))
        if os.path.isfile(name) and (package or not ignored):
            files.add(str(package or path))
    return sorted(files)


@cache
def stamp(name: str) -> str:
    """It changes when the file does, or a file in the package."""
    try:
        if not os.path.isdir(name):
            with open(name, "rb") as file:
                return file_digest(file, "sha256").hexdigest()[:12]
        paths = [path for path in sorted(Path(name).rglob("*")) if "__pycache__" not in path.parts]
        marks = [(path.name, path.stat().st_mtime_ns) for path in paths if path.is_file()]
        return sha256(repr(marks).encode()).hexdigest()[:12]
    except OSError:
        return "unreadable"
