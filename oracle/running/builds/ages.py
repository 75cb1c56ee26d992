"""Says when a compiler is older than the sources that people submit today."""

import re
import shlex
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from oracle.running.builds.languages import CPP, CSHARP, GO, JAVA, KOTLIN, RUST, C, Language
from oracle.running.builds.tools import BuildFailed, require_tool, run_tool
from oracle.truth.errors import InputError

Version = tuple[int, ...]
_VERSION = re.compile(r"(?<![\d._])\d+(?:\.\d+)+|(?<=javac )\d+")
_FIRST_WITH_A_BARE_MAIN = (25,)


class _Recent(NamedTuple):
    version: Version
    """A compiler from this version on builds nearly all that is submitted."""
    flag: str
    examples: str
    """Of what an older one may lack."""


_RECENT = {
    C: _Recent((14,), "--version", "C23's bool and nullptr"),
    CPP: _Recent((14,), "--version", "<format> and <print>"),
    RUST: _Recent((1, 85), "--version", "isqrt and the edition 2024"),
    GO: _Recent((1, 22), "version", "min, max and a range over an integer"),
    JAVA: _Recent((25,), "-version", "records, getFirst and IO.readln"),
    KOTLIN: _Recent((2,), "-version", "readln, sumOf and ..<"),
    # Mono has stopped at version 6, and its compiler in the middle of C# 7.
    CSHARP: _Recent((7,), "--version", "local functions and top-level statements"),
}


def why_it_may_be_too_old(language: Language, source: Path) -> list[str]:
    """Gives a line to add to a failed build, or none. The error may also be the source's own."""
    if language not in _RECENT:
        return []
    recent, (tool, version) = _RECENT[language], _installed(language, source)
    if not version or version >= recent.version:
        return []
    return [
        f"If {source.name} builds elsewhere, then this {tool} is too old for it: version "
        f"{_written(version)} may lack {recent.examples}. Put a newer one first on PATH, or build "
        "it yourself and judge the command."
    ]


def require_bare_mains(source: Path) -> None:
    """An older Java may build such a source, and would then fail to start it on every input."""
    _, version = _installed(JAVA, source)
    if version and version < _FIRST_WITH_A_BARE_MAIN:
        raise InputError(
            f"Java {_written(version)} is too old for {source.name}: it takes Java "
            f"{_written(_FIRST_WITH_A_BARE_MAIN)} to run a main that is not a class's "
            "public static void main(String[])"
        )


def _installed(language: Language, source: Path) -> tuple[str, Version]:
    """Returns the compiler's name, and its version if it tells that."""
    tool = require_tool(shlex.split(language.compiler)[0], language.install, source.name)
    with suppress(BuildFailed):
        if found := _VERSION.search(run_tool([tool, _RECENT[language].flag])):
            return tool, tuple(map(int, found[0].split(".")))
    return tool, ()


def _written(version: Version) -> str:
    return ".".join(map(str, version))
