"""Text that was copied from a web page or a chat."""

import re
from unicodedata import name

_FENCE = r"(?m)^[ \t]*+(?:```|~~~)[`~\w \t]*+$"
_INVISIBLE = r"[\xad\u200b\u200e\u200f\u2060\ufeff]"
_ODD_SPACE = r"[^\S \t\n]"


def as_typed(text: str) -> str:
    """Makes spaces plain, and drops Markdown's fences. Each line keeps its number."""
    return re.sub(_FENCE, "", re.sub(_ODD_SPACE, " ", re.sub(_INVISIBLE, "", text)))


def foreign_character(line: str) -> str | None:
    """Describes the first character outside quotes that is not ASCII, such as a curly quote."""
    found = re.search(r"[^\0-\x7f]", re.sub(r'"[^"]*"|\'[^\']*\'', "", line))
    if not found:
        return None
    if found[0] == "\N{REPLACEMENT CHARACTER}":
        return "that line is in an unknown encoding; save the file as UTF-8"
    what = name(found[0], f"character {ord(found[0]):#x}").lower()
    return f"that line has a {what}; type it again with plain characters"
