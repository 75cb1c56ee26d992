"""Source files as their authors saved them, and as a compiler needs them."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from oracle.running.builds.languages import CPP, Language
from oracle.tasks.formats.files import decode, read_bytes

# In Shift JIS, GBK and Big5 a character may end in the byte of a backslash. At the end of a
# comment, that would swallow the next line.
_FALSE_BACKSLASH = re.compile(rb"(?<=[\x80-\xff])\\(?=\r?\n)")
_NAMES_ITS_CODE_PAGE = re.compile(rb"(?i)(?:.*\n)?[ \t\f]*#.*?coding[:=][ \t]*+(?!utf)")
_WORD = re.compile(r"[\w$]+")


def readable(data: bytes, name: str, language: Language) -> bytes:
    """Returns the same bytes, mended only if the compiler would refuse or misread them."""
    if 0 in data[:64]:
        return decode(data, name).encode()
    data = data.rstrip(b"\x1a")
    try:
        data.decode()
    except UnicodeDecodeError:
        if language.needs_utf8 and not _NAMES_ITS_CODE_PAGE.match(data):
            return decode(data, name).encode()
        return _FALSE_BACKSLASH.sub(b"", data)
    return data


def with_companions(path: Path, root: Path, language: Language) -> dict[Path, bytes]:
    """Reads a file, and in turn each source beside it or below `root` that one of them names.

    A word that only happens to be a file's name counts too, which does no harm.
    """
    found = {path: read_bytes(path)}
    while language.names_files_by:
        text = b"\n".join(found.values()).replace(b"\0", b"").decode(errors="replace").lower()
        words = {"__init__", *_WORD.findall(text)}
        named = [x for folder in {path.parent, root} for x in _named(folder, words, text, language)]
        if not (new := sorted(set(named).difference(found))):
            break
        found |= {file: read_bytes(file) for file in new}
    return found


def _named(folder: Path, words: set[str], text: str, language: Language) -> Iterator[Path]:
    by_name = language.names_files_by == "name"
    suffixes = (".c", *CPP.suffixes) if by_name else language.suffixes
    for entry in folder.iterdir() if os.access(folder, os.R_OK) else ():
        if not words.issuperset(_WORD.findall(entry.stem.lower()) or [""]):
            continue
        if entry.suffix.lower() in suffixes and os.path.isfile(entry):
            is_named = not by_name or entry.name.lower() in text
            if is_named and os.access(entry, os.R_OK):
                yield entry
        elif os.path.isdir(entry) and not entry.is_symlink():
            yield from _named(entry, words, text, language)
