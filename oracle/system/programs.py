"""Programs as files: which ones the system can run, and what those that we build need."""

import os
import shutil
import struct
import sys
from contextlib import suppress
from pathlib import Path

from oracle.system.stack import PROGRAM_STACK_BYTES
from oracle.truth.errors import brief

LONG_BITS = 8 * struct.calcsize("l")
"""The width of C's `long`, which is 32 on Windows."""
if sys.platform == "win32":
    PROGRAM_SUFFIX = ".exe"
    # Else a program takes the first DLLs of those names on PATH, which may be another compiler's.
    LINKER_FLAGS = "-static-libgcc -static-libstdc++"
elif sys.platform == "darwin":
    PROGRAM_SUFFIX = ""
    LINKER_FLAGS = f"-pthread -lm -Wl,-stack_size,{PROGRAM_STACK_BYTES:#x}"
else:
    PROGRAM_SUFFIX = ""
    LINKER_FLAGS = "-pthread -lm"
_RUN_BY_WINDOWS = (".exe", ".com", ".bat", ".cmd")
_PLACE_OF_THE_HEADER = 0x3C
_PLACE_OF_THE_STACK = 96
"""In the header of an .exe. The four low bytes of the size are here, for 32 bits and for 64."""


def is_executable(path: str | Path) -> bool:
    if sys.platform == "win32":
        return os.path.isfile(path) and os.fspath(path).lower().endswith(_RUN_BY_WINDOWS)
    return os.path.isfile(path) and os.access(path, os.X_OK)


def find_executable(name: str) -> str | None:
    """Looks on PATH, unless the name has a folder. On Windows its suffix may be left out."""
    suffixes = ("", *_RUN_BY_WINDOWS) if sys.platform == "win32" else ("",)
    found = (shutil.which(name + suffix) for suffix in suffixes)
    return next((path for path in found if path and is_executable(path)), None)


def fault_of_first_line(program: str) -> str | None:
    """Says what is wrong with a script's #! line. The system would only call the file missing."""
    if sys.platform == "win32":
        return None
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


def enlarge_its_stack(program: Path) -> None:
    """On Windows, edits the size in the header of a program that we have built.

    That works whatever the compiler, and each has another flag for it.
    """
    if sys.platform != "win32" or not program.is_file():
        return
    with program.open("r+b") as file:
        file.seek(_PLACE_OF_THE_HEADER)
        file.seek(header := int.from_bytes(file.read(4), "little"))
        if file.read(4) != b"PE\0\0":
            return
        file.seek(header + _PLACE_OF_THE_STACK)
        size = max(PROGRAM_STACK_BYTES, int.from_bytes(file.read(4), "little"))
        file.seek(header + _PLACE_OF_THE_STACK)
        file.write(size.to_bytes(4, "little"))
