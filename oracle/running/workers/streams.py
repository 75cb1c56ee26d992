"""A solver's standard streams.

They are files rather than pipes. So nothing can block on them, a leftover child cannot hold one
open, and output takes none of the judge's memory until it has been found to be of sane size.
"""

from oracle.system.shared import SharedFile
from oracle.system.shells import text_of
from oracle.truth.errors import printable

_EXCERPT = 2000
_INNER_BYTES = bytes(range(0x80, 0xC0))
"""In UTF-8, these never start a character."""


class Stream(SharedFile):
    """A shared file that a report may quote."""

    def head(self) -> str:
        return excerpt(self.read(_EXCERPT + 1))

    def tail(self) -> str:
        """Returns the end, which is where a crash explains itself."""
        size = self.size()
        if size > _EXCERPT:
            # The cut may fall inside a character.
            return "..." + excerpt(self.last(_EXCERPT).lstrip(_INNER_BYTES))
        return excerpt(self.read()) if size else ""


def excerpt(data: bytes) -> str:
    text = text_of(data[:_EXCERPT])
    if len(data) > _EXCERPT:
        # Half of a number would read as another number.
        text = (text.rstrip("0123456789-") or text).rstrip() + " ..."
    return printable(text.rstrip())
