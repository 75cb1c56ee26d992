"""One source file for a contest system, from the files in cpp/ and python/.

Each of those builds or imports as it stands. Here a line that includes a neighbour becomes that
neighbour's text, and each line of a block of settings gets its value.
"""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from egz_contest.packages.terms import Terms

_SETTINGS = re.compile(r"(?s)---- Settings\n.*?---- End of settings")
_SETTING = re.compile(r"(?m)\b([A-Z_]+) = .*?(?=;?$)")


class _Language(NamedTuple):
    folder: str
    include: re.Pattern[str]
    """Its group is the name of a neighbour, without the suffix."""
    suffix: str
    literal: Callable[[Any], str]
    blank_lines: int


def _cpp_literal(value: str | bool | float | list[int] | list[str]) -> str:
    if isinstance(value, str):
        # Three octal digits cannot run on into the next character, as a hexadecimal escape can.
        plain = re.sub(rb"[^\w .,:!-]", lambda byte: b"\\%03o" % ord(byte[0]), value.encode())
        return f'"{plain.decode()}"'
    if isinstance(value, list):
        return "{" + ", ".join(map(str, value)) + "}"
    # To a compiler, -2^63 would be the negation of a number that does not fit.
    return f"{value + 1} - 1" if value == -(2**63) else str(value).lower()


_CPP = _Language("cpp", re.compile(r'(?m)^#include "([\w/]+)\.hpp"\n'), ".hpp", _cpp_literal, 1)
_PYTHON = _Language(
    "python", re.compile(r"(?m)^(?:# isort.*\n)?from \.(\w+) import .*\n"), ".py", ascii, 2
)


def program(name: str, terms: Terms, instead: Mapping[str, str] = {}, **settings: Any) -> str:
    """`instead` names the neighbours to take in place of one. "egz" stands for the problem."""
    language = _PYTHON if name.endswith(".py") else _CPP
    folder, included = Path(__file__).with_name(language.folder), set()
    instead = {"egz": terms.domain.problem.name.replace("-", "_"), **instead}
    settings |= terms.settings()

    def text_of(file: str) -> str:
        if file in included:
            return ""
        included.add(file)
        return language.include.sub(neighbour, (folder / file).read_text("utf-8"))

    def neighbour(line: re.Match[str]) -> str:
        gap = "\n" * language.blank_lines
        names = instead.get(line[1], line[1]).split()
        return "".join(text_of(name + language.suffix) + gap for name in names)

    def setting(line: re.Match[str]) -> str:
        return f"{line[1]} = {language.literal(settings[line[1]])}"

    text = re.sub(r"\n{3,}", "\n" * (language.blank_lines + 1), text_of(name)).strip() + "\n"
    return _SETTINGS.sub(lambda block: _SETTING.sub(setting, block[0]), text)
