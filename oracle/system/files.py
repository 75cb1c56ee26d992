"""Replacing and linking files."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path

_WAITS_FOR_AN_OPEN_FILE = (0.01, 0.03, 0.1, 0.3, 0.6)
_LARGEST_COPY = 1 << 20


def replace(new: Path, old: Path) -> None:
    """Gives `new` the name `old`, in one step.

    Windows refuses while either is open. A virus scanner soon lets go, so we wait for a second.
    """
    if sys.platform != "win32":
        return os.replace(new, old)
    for seconds in _WAITS_FOR_AN_OPEN_FILE:
        try:
            return os.replace(new, old)
        except PermissionError as error:
            number = error.errno
        time.sleep(seconds)
    raise PermissionError(number, f"{old.name} is open in another program, or is read-only")


def link(name: Path, target: Path) -> bool:
    """Makes `name` lead to `target`. Returns whether it will go on doing so after any edit.

    On Windows, most users may not make symbolic links. A file then gets a hard link, or a copy if
    it is small, and a folder gets nothing.
    """
    with suppress(OSError):
        name.symlink_to(target, target_is_directory=target.is_dir())
    if name.is_symlink():
        return True
    try:
        name.hardlink_to(target)
    except OSError:
        with suppress(OSError):
            if target.is_file() and target.stat().st_size <= _LARGEST_COPY:
                name.write_bytes(target.read_bytes())
    return False
