"""Replays a whole transcript: the instance, its derivation, and the answer."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from os import PathLike, fspath
from typing import Any

from oracle.formats.files import display_name, read_bytes
from oracle.problems import PROBLEMS
from oracle.transcripts.lemma import Checked, replay_lemma
from oracle.transcripts.reading import Cursor, Step, parse_lines
from oracle.transcripts.reductions import replay_reductions


def replay(transcript: str | PathLike[str] | Iterable[Step]) -> int:
    """Checks every step of a transcript, given as a path or as dicts. Returns how many.

    Raises BadStep for the first step that does not follow from those before it, and InputError
    for a file that is malformed or cut short. The time is linear in the transcript.
    """
    if isinstance(transcript, str | PathLike):
        path = fspath(transcript)
        return replay_bytes(read_bytes(path), display_name(path))
    return _count_steps(enumerate(transcript, start=1), "transcript")


def replay_bytes(data: bytes, name: str) -> int:
    return _count_steps(parse_lines(data, name), name)


def _count_steps(lines: Iterable[tuple[int, Any]], name: str) -> int:
    cursor = Cursor(lines, name)
    deque(checked_steps(cursor), maxlen=0)
    return cursor.taken


def checked_steps(cursor: Cursor) -> Iterator[Checked]:
    step = cursor.take("instance")
    problem = PROBLEMS[step["problem"]]
    try:
        instance = problem.instance(step["n"], *(step[name] for name in problem.parameters[1:]))
    except ValueError as error:
        raise cursor.bad(str(error)) from None
    yield step, None

    n, *targets = instance.head
    residues, targets = ([x % n for x in numbers] for numbers in (instance.values, targets))
    derived = yield from _DERIVATIONS[problem.name](cursor, n, residues, *targets)
    step = cursor.take("answer")
    cursor.expect(step, indices=sorted(derived))
    # Cannot fail after the steps above. If it does, the fault is this checker's.
    problem.check(instance, step["indices"], "indices")
    cursor.require_end()
    yield step, None


_DERIVATIONS: dict[str, Callable[..., Generator[Checked, None, list[int]]]] = {
    "egz": replay_reductions,
    "subset-sum": replay_lemma,
}
