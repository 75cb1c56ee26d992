"""A solver's standard streams.

They are files rather than pipes. So nothing can block on them, a leftover child cannot hold one
open, and output takes none of the judge's memory until it has been found to be of sane size.
"""

import os
import tempfile

from oracle.truth.errors import printable

_EXCERPT = 2000


class Stream:
    def __init__(self) -> None:
        if hasattr(os, "memfd_create"):
            self.fd = os.memfd_create("egz")
        else:
            with tempfile.TemporaryFile() as file:
                self.fd = os.dup(file.fileno())

    def size(self) -> int:
        return os.fstat(self.fd).st_size

    def replace(self, data: bytes = b"") -> None:
        written = 0
        while written < len(data):
            written += os.pwrite(self.fd, data[written:], written)
        # Cutting afterwards keeps the page that the last content had.
        os.ftruncate(self.fd, written)
        os.lseek(self.fd, 0, os.SEEK_SET)

    def clear(self) -> None:
        """Empties the stream, with only one system call if nothing was written."""
        if os.lseek(self.fd, 0, os.SEEK_END):
            self.replace()

    def read(self) -> bytes:
        return os.pread(self.fd, self.size(), 0)

    def head(self) -> str:
        return excerpt(os.pread(self.fd, _EXCERPT + 1, 0))

    def last(self, count: int) -> bytes:
        return os.pread(self.fd, count, max(0, self.size() - count))

    def tail(self) -> str:
        """Returns the end, which is where a crash explains itself."""
        size = self.size()
        if size > _EXCERPT:
            return "..." + excerpt(self.last(_EXCERPT))
        return excerpt(self.read()) if size else ""


def excerpt(data: bytes) -> str:
    text = data[:_EXCERPT].decode(errors="replace").replace("\r\n", "\n")
    if len(data) > _EXCERPT:
        # Half of a number would read as another number.
        text = (text.rstrip("0123456789-") or text).rstrip() + " ..."
    return printable(text.rstrip())
