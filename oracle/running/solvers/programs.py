"""Finding the program of a command, or else the reason why it cannot run."""

import os
import shlex
import shutil
from collections.abc import Sequence
from contextlib import suppress

from oracle.truth.errors import InputError, brief

_SCRIPTS = (".py", ".sh", ".js", ".mjs", ".rb", ".pl", ".lua", ".php", ".java", ".kts")
_INTERPRETERS = {
    **{name: name for name in ("java", "kotlin", "python", "pypy")},
    **dict.fromkeys(("mono", "dotnet"), "csharp"),
    **dict.fromkeys(("node", "nodejs", "deno"), "javascript"),
    **dict.fromkeys(("ruby", "perl", "php", "lua"), "script"),
}


def find_program(command: Sequence[str]) -> str:
    name = command[0]
    program = shutil.which(name)
    if cause := _why_not_found(name) if program is None else _fault_of_first_line(program):
        raise InputError(f"cannot run {name}: {cause}")
    # An interpreter would complain of it on every case, which looks like a crash.
    for script in command[1:2]:
        is_named = script.endswith(_SCRIPTS) and not script.startswith("-") and " " not in script
        if is_named and not os.path.exists(script) and not shutil.which(script):
            raise InputError(f"cannot run {shlex.join(command)}: there is no file {script}")
    return os.path.abspath(program or name)


def slower_language_of(program: str) -> str | None:
    """Tells a slower language by its interpreter, which a script names on its first line."""
    names = [program]
    with suppress(OSError), open(program, "rb") as file:
        if (line := file.readline(256)).startswith(b"#!"):
            names += os.fsdecode(line[2:]).split()
    languages = (_INTERPRETERS.get(os.path.basename(name).rstrip("0123456789.")) for name in names)
    return next(filter(None, languages), None)


def _why_not_found(name: str) -> str:
    if os.path.isdir(name):
        return "it is a folder"
    if os.access(name, os.X_OK) and "/" not in name:
        return f"it is not on PATH; write ./{name}"
    if os.path.exists(name):
        return "it is not an executable file, nor a source in a language that we know; see --build"
    with suppress(ValueError):
        first, *rest = shlex.split(name)
        if rest and (shutil.which(first) or os.path.exists(first)):
            return f"it is quoted, and so is taken for one name; write -- {name}"
    return "not found"


def _fault_of_first_line(program: str) -> str | None:
    """Says what is wrong with a script's #! line. The system would only call the file missing."""
    with suppress(OSError), open(program, "rb") as file:
        line = file.readline(256)
        if line.startswith(b"\xef\xbb\xbf#!"):
            return "a byte-order mark stands before its #! line; save it without one"
        if line.startswith(b"#!") and line.endswith(b"\r\n"):
            return "its #! line ends in CRLF, as Windows saves it; convert the line ends to LF"
        words = os.fsdecode(line[2:]).split() if line.startswith(b"#!") else []
        if words and not os.path.exists(words[0]):
            return f"its #! line names {brief(words[0])}, which does not exist"
        if not words and line.isascii() and line.decode().strip().isprintable():
            return "it is text with no #! line; add one, or name its interpreter after --"
    return None
