"""Which file states the task of a command. It is read first, as it gives the flags' defaults."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise, takewhile
from typing import Any

from egz_cli.contest_calls import protocol_in
from egz_cli.display import complain
from oracle.tasks.settings import Settings, overridden
from oracle.tasks.task_files import NO_TASK, USUAL_FILE, TaskFile, read_task
from oracle.truth.errors import InputError, InputErrorInDetail

_HAVE_A_REPORT = ("judge", "fuzz", "sweep")


def values_of(flag: str, arguments: list[str]) -> list[str]:
    """As they were typed, because they are needed before the parser has run, or if it fails."""
    words = takewhile("--".__ne__, arguments)
    parts = (word.split("=", 1) if word.startswith("--") else [word] for word in words)
    return [value for name, value in pairwise(x for part in parts for x in part) if name == flag]


def task_file_of(arguments: list[str]) -> TaskFile | None:
    """A task is one value, so egz.toml adds nothing to the one that --task names."""
    if {"--help", "-h", "--version"} & set(arguments[:2]) or arguments[:1] == ["init"]:
        return None
    if named := values_of("--task", arguments):
        return None if named[-1] == NO_TASK else read_task(named[-1])
    return read_task(USUAL_FILE) if os.path.exists(USUAL_FILE) else None


def settings_of(file: TaskFile | None, typed: Settings) -> dict[str, Any]:
    """What was typed, over the file's settings. The file itself is under the key "task"."""
    return overridden(file.settings if file else {}, typed) | {"task": file}


@contextmanager
def named_in_the_end(file: TaskFile | None, arguments: list[str]) -> Iterator[None]:
    """A forgotten egz.toml must not change a result in silence, nor cause an error unnamed."""
    # A contest system takes stderr for the checker's message.
    is_unseen = file and not values_of("--task", arguments) and not protocol_in(arguments)
    needs_a_note = is_unseen and arguments and arguments[0] not in _HAVE_A_REPORT
    try:
        yield
    except InputError as error:
        needs_a_note = False
        if not file or not str(error):
            raise
        if isinstance(error, InputErrorInDetail):
            raise InputErrorInDetail(f"{error}\nThe task is {file}.") from None
        raise InputError(f"{error} (the task is {file})") from None
    finally:
        if needs_a_note:
            complain(f"the task is {file}")
