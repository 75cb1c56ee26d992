"""Opens a transcript for the replay."""

import re
from collections.abc import Iterable, Iterator
from os import PathLike, fspath
from typing import Any

from oracle.tasks.formats.files import decode, display_name, read_bytes
from oracle.tasks.formats.json_text import parse_json
from oracle.truth.replay.cursor import Step
from oracle.truth.replay.replaying import replay_steps


def replay(transcript: str | PathLike[str] | Iterable[Step]) -> int:
    """Checks every step of a transcript, given as a path or as dicts. Returns how many.

    Raises BadStep for the first step that does not follow from those before it, and InputError
    for a file that is malformed or cut short. The time is linear in the transcript.
    """
    if isinstance(transcript, str | PathLike):
        path = fspath(transcript)
        return replay_bytes(read_bytes(path), display_name(path))
    return replay_steps(enumerate(transcript, start=1), "transcript")


def replay_bytes(data: bytes, name: str) -> int:
    return replay_steps(parse_lines(data, name), name)


def parse_lines(data: bytes, name: str) -> Iterator[tuple[int, Any]]:
    text = decode(data, name)
    for number, line in enumerate(re.finditer(r"(?m)^.*", text), start=1):
        if line[0].strip():
            yield number, parse_json(line[0], name, number)
