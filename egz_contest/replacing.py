"""Which files of an earlier suite or package go when a new one is written into its folder."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from oracle.tasks.formats.files import require_writable
from oracle.tasks.formats.json_text import read_stored
from oracle.truth.errors import InputError


def earlier_files(
    index: Path, kind: str, names_in: Callable[[dict[str, Any]], list[str]], *, overwrite: bool
) -> list[str]:
    """Those that its index names. Whatever that says, nothing outside the folder is among them."""
    require_writable(index, overwrite=overwrite)
    if not index.exists():
        return []
    try:
        names, folder = names_in(read_stored(index, f"egz-{kind}", 1)), index.parent.resolve()
        places = [(folder / name).parent.resolve() / Path(name).name for name in names]
        if type(names) is list and all(folder in x.parents and not x.is_dir() for x in places):
            return names
        cause = f"{index} names something that is no file of the {kind}"
    except InputError as error:
        cause = str(error)
    except (KeyError, TypeError, ValueError):
        cause = f"{index} is damaged"
    raise InputError(f"cannot tell which files the earlier {kind} has, so none is changed: {cause}")
