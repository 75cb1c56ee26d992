"""Opens a transcript for the replay."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from os import PathLike, fspath
from typing import Any

from oracle.tasks.formats.files import decode, display_name, read_bytes
from oracle.tasks.formats.json_text import parse_json
from oracle.truth.errors import CutShort, InputError
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.replaying import checked_steps


def replay(
    transcript: str | PathLike[str] | Iterable[Step], *, partial: bool = False, bounds: bool = False
) -> int:
    """Checks every step of a transcript, given as a path or as dicts. Returns how many.

    Raises BadStep for the first step that does not follow from those before it, and InputError
    for a file that is malformed or cut short. With `partial`, one that stops early is checked as
    far as it goes. With `bounds`, each stage is also held to its number of steps. The time is
    linear in the transcript.
    """
    lines: Iterable[tuple[int, Any]]
    if isinstance(transcript, str | PathLike):
        name = display_name(path := fspath(transcript))
        lines = parse_lines(read_bytes(path), name)
    else:
        name, lines = "transcript", enumerate(transcript, start=1)
    return _count_steps(Cursor(lines, name, partial=partial, bounds=bounds))


def replay_bytes(data: bytes, name: str) -> int:
    return _count_steps(Cursor(parse_lines(data, name), name))


def _count_steps(cursor: Cursor) -> int:
    deque(checked_steps(cursor), maxlen=0)
    return cursor.taken


def parse_lines(data: bytes, name: str) -> Iterator[tuple[int, Any]]:
    """Yields each line that is not blank with its number. Half of a last line raises CutShort."""
    text = decode(data, name)
    for number, line in enumerate(re.finditer(r"(?m)^.*", text), start=1):
        if not line[0].strip():
            continue
        try:
            step = parse_json(line[0], name, number)
        except InputError as error:
            is_unfinished = line.end() == len(text) and not line[0].rstrip().endswith("}")
            raise CutShort(str(error)) if is_unfinished else error from None
        yield number, step
