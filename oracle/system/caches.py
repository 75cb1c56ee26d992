"""The folder for what we keep from one run to the next."""

import atexit
import os
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp


def cache_folder(name: str) -> Path:
    """Makes a folder in the user's cache, or failing that one that lasts for this process."""
    from platformdirs import user_cache_path

    with suppress(OSError, RuntimeError):
        if (folder := user_cache_path("egz-ref", appauthor=False) / name).is_absolute():
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    atexit.register(shutil.rmtree, folder := Path(mkdtemp(prefix="egz-")), ignore_errors=True)
    return folder
