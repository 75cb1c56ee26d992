"""A file with no name, which a process shares with those that it starts."""

import mmap
import os
import sys
import tempfile
from typing import Any, Self

if sys.platform == "win32":
    import msvcrt


class SharedFile:
    """All who hold it share one position. It goes when the last of them has closed it, or died."""

    def __init__(self) -> None:
        if hasattr(os, "memfd_create"):
            self.fd: int = os.memfd_create("egz")
        else:
            with tempfile.TemporaryFile() as file:
                self.fd = os.dup(file.fileno())

    @property
    def handle(self) -> int:
        """The number under which a process inherits it."""
        if sys.platform == "win32":
            return msvcrt.get_osfhandle(self.fd)
        return self.fd

    @classmethod
    def inherited(cls, handle: int) -> Self:
        file = cls.__new__(cls)
        if sys.platform == "win32":
            file.fd = msvcrt.open_osfhandle(handle, 0)
        else:
            file.fd = handle
        return file

    def __reduce__(self) -> tuple[Any, ...]:
        """Packs the file for a process that has inherited it."""
        return self.inherited, (self.handle,)

    def size(self) -> int:
        return os.fstat(self.fd).st_size

    def replace(self, data: bytes = b"") -> None:
        """Leaves the position at the start."""
        if data:
            os.lseek(self.fd, 0, os.SEEK_SET)
            self.write(data)
        # Cutting afterwards keeps the page that the last content had.
        os.ftruncate(self.fd, len(data))
        os.lseek(self.fd, 0, os.SEEK_SET)

    def write(self, data: bytes) -> None:
        written = 0
        while written < len(data):
            written += os.write(self.fd, data[written:])

    def clear(self) -> None:
        """Empties the file, with only one system call if nothing was written."""
        if os.lseek(self.fd, 0, os.SEEK_END):
            self.replace()

    def read(self, most: int = sys.maxsize, start: int = 0) -> bytes:
        """Leaves the position where it is. On Windows, nobody may be writing meanwhile."""
        count = min(most, self.size())
        if sys.platform != "win32":
            return os.pread(self.fd, count, start)
        position = os.lseek(self.fd, 0, os.SEEK_CUR)
        os.lseek(self.fd, start, os.SEEK_SET)
        data = os.read(self.fd, count)
        os.lseek(self.fd, position, os.SEEK_SET)
        return data

    def last(self, count: int) -> bytes:
        return self.read(count, max(0, self.size() - count))

    def mapped(self) -> mmap.mmap:
        """Gives the content as memory, which is read and written with no system call."""
        return mmap.mmap(self.fd, self.size())

    def close(self) -> None:
        os.close(self.fd)
