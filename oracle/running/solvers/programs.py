"""Finding the program of a command, or else the reason why it cannot run."""

import os
from collections.abc import Sequence
from contextlib import suppress

from oracle.system import shells
from oracle.system.programs import (
    PROGRAM_SUFFIX,
    fault_of_first_line,
    find_executable,
    is_executable,
)
from oracle.truth.errors import InputError

_SCRIPTS = (".py", ".sh", ".js", ".mjs", ".rb", ".pl", ".lua", ".php", ".java", ".kts")
_INTERPRETERS = {
    **{name: name for name in ("java", "kotlin", "python", "pypy")},
    **dict.fromkeys(("mono", "dotnet"), "csharp"),
    **dict.fromkeys(("node", "nodejs", "deno"), "javascript"),
    **dict.fromkeys(("ruby", "perl", "php", "lua"), "script"),
}


def find_program(command: Sequence[str]) -> str:
    name = command[0]
    program = find_executable(name)
    if cause := _why_not_found(name) if program is None else fault_of_first_line(program):
        raise InputError(f"cannot run {name}: {cause}")
    # An interpreter would complain of it on every case, which looks like a crash.
    for script in command[1:2]:
        is_named = script.endswith(_SCRIPTS) and not script.startswith("-") and " " not in script
        if is_named and not os.path.exists(script) and not find_executable(script):
            raise InputError(f"cannot run {shells.joined(command)}: there is no file {script}")
    return os.path.abspath(program or name)


def slower_language_of(program: str) -> str | None:
    """Tells a slower language by its interpreter, which a script names on its first line."""
    names = [program]
    with suppress(OSError), open(program, "rb") as file:
        if (line := file.readline(256)).startswith(b"#!"):
            names += os.fsdecode(line[2:]).split()
    stems = (os.path.basename(name).lower().removesuffix(PROGRAM_SUFFIX) for name in names)
    languages = (_INTERPRETERS.get(stem.rstrip("0123456789.")) for stem in stems)
    return next(filter(None, languages), None)


def _why_not_found(name: str) -> str:
    if os.path.isdir(name):
        return "it is a folder"
    if is_executable(name) and not os.path.dirname(name):
        return f"it is not on PATH; write ./{name}"
    if os.path.exists(name):
        return "it is not an executable file, nor a source in a language that we know; see --build"
    first, *rest = shells.words_of(name) or [name]
    if rest and (find_executable(first) or os.path.exists(first)):
        return f"it is quoted, and so is taken for one name; write -- {name}"
    return "not found"
