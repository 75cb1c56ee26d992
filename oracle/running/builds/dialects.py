"""C and C++ as they are written for a site whose compilers are for Windows, such as POJ."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from oracle.running.builds.languages import CPP, C, Language
from oracle.running.builds.outlines import COMMENT_OR_STRING
from oracle.tasks.formats.files import decode, read_bytes

_FORMAT = re.compile(rb'(%[-+ #*.\d]*|")I64(?=[diouxX])')
_TYPE = re.compile(rb"\b__?int64\b")
_WORDS_OF_A_TYPE = re.compile(r"\b(?:(?:long|unsigned|signed|int|double)\b\s*)+")


def with_standard_formats(source: bytes) -> bytes:
    """Turns %I64d into %lld. glibc would take it for 32 bits, in a field of 64 columns."""
    return _FORMAT.sub(rb"\1ll", source)


def with_windows_types(variants: Iterable[str], sources: Iterable[bytes]) -> tuple[str, ...]:
    """Tries each variant with `__int64` defined, and then without, as the source may define it."""
    names = sorted({name.decode() for source in sources for name in _TYPE.findall(source)})
    if not names:
        return tuple(variants)
    defined = " ".join(f"-D{name}='long long'" for name in names)
    return tuple(flags for variant in variants for flags in (f"{variant} {defined}", variant))


def notes_on_dialect(path: Path, language: Language) -> Iterator[str]:
    if language in (C, CPP) and _FORMAT.search(_text_of(path).encode()):
        yield "we read %I64d as %lld, as a site on Windows does. On a site on Linux it would fail"


def line_with_a_long(path: Path, language: Language) -> str | None:
    """Finds the first FILE:LINE with a `long` that is no `long long` and no `long double`."""
    if language not in (C, CPP):
        return None
    code = COMMENT_OR_STRING.sub(lambda text: "\n" * text[0].count("\n") + " ", _text_of(path))
    for found in _WORDS_OF_A_TYPE.finditer(code):
        words = found[0].split()
        if words.count("long") == 1 and "double" not in words:
            line = code.count("\n", 0, found.start() + found[0].index("long")) + 1
            return f"{path.name}:{line}"
    return None


def _text_of(path: Path) -> str:
    return decode(read_bytes(path), path.name)
