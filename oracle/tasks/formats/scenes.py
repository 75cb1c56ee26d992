"""What a person needs to see of a transcript at its bad step: the last steps, and the state."""

from collections import deque
from collections.abc import Iterable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from itertools import islice, takewhile
from typing import Any, NamedTuple

from oracle.tasks.formats.transcripts import parse_lines
from oracle.truth.errors import BadStep, InputError, brief
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.errata import REPAIRS
from oracle.truth.replay.kinds import KINDS, Step
from oracle.truth.replay.replaying import checked_steps
from oracle.truth.replay.ring import Ring
from oracle.truth.replay.stages import STAGES

_STEPS_BEFORE, _SHOWN_ENTRIES = 5, 24
_NEARLY_THE_SAME = 0.75


class Scene(NamedTuple):
    steps: list[str]
    """Each starts with the number of its line. An arrow points to the bad one."""
    state: dict[str, str]
    """A, C, the marks and so on, as they were before the bad step."""


def scene_of(data: bytes, bad_line: int | None = None) -> Scene:
    """Replays a transcript up to its bad line, or else as far as it can be read."""
    steps: deque[str] = deque(maxlen=_STEPS_BEFORE)
    ring = None
    with suppress(InputError, BadStep):
        before = takewhile(lambda line: line[0] != bad_line, parse_lines(data, ""))
        cursor = Cursor(before, "", partial=True)
        for step, ring_after in checked_steps(cursor, may_hold_several=True):
            steps.append(f"   {cursor.line}: {_in_short(step)}")
            ring = ring_after
    shown = list(steps)
    if bad_line:
        at_the_line = (_in_short(x) for number, x in parse_lines(data, "") if number == bad_line)
        shown.append(f"-> {bad_line}: {next(at_the_line, '(the end)')}")
    return Scene(shown, _state_of(ring) if ring else {})


def rows_on_a_bad_step(
    statement: str | None, erratum: str | None, scene: Scene
) -> list[tuple[str, str]]:
    """Gives the labels and texts with which a report and `egz replay` both explain a bad step."""
    as_printed = ""
    if erratum:
        as_printed = f"the port does what the paper prints in {erratum}. But {REPAIRS[erratum]}"
    named = [("breaks", statement or ""), ("erratum", as_printed)]
    return [*named, ("steps", "\n".join(scene.steps)), *scene.state.items()]


def warning_on_a_name(name: str) -> str | None:
    """Warns of a stage whose name is nearly one of the paper's, and which so loses its rules."""
    if name in STAGES:
        return None
    plain = name.strip().lower()
    meant = get_close_matches(plain, STAGES, n=1, cutoff=_NEARLY_THE_SAME)
    meant = meant or [x for x in STAGES if plain.startswith(x[:4])]
    if not meant:
        return None
    return f"the stage {brief(name)} is not held to the rules of {meant[0]!r}; is that its name?"


def _in_short(step: Step) -> str:
    kind = KINDS[step["step"]]
    names = [name for name in f"{kind.required} {kind.optional}".split() if name in step]
    return " ".join([step["step"], *(f"{name}={_value(step[name])}" for name in names)])


def _value(value: Any) -> str:
    return brief(value).replace(" ", "") if isinstance(value, list) else brief(value)


def _state_of(ring: Ring) -> dict[str, str]:
    marks = (f"{cell}=({c},{i})" for cell, (c, i) in sorted(ring.marks.items()))
    state = {
        "A": f"{_array('A', ring.A)}, so W = {brief(ring.W)} and s = {ring.s}",
        "C": _array("C", ring.C),
        "marks": _listed(marks, len(ring.marks)) or "none",
    }
    if ring.S:
        state["S"] = _listed(map(str, sorted(ring.S)), len(ring.S))
    if ring.counts is not None:
        state["counts"] = _array("counts", ring.counts)
    return state


def _array(name: str, entries: Mapping[int, int]) -> str:
    used = sorted(i for i, entry in entries.items() if entry)
    return _listed((f"{name}[{i}]={brief(entries[i])}" for i in used), len(used)) or "all 0"


def _listed(words: Iterable[str], count: int) -> str:
    shown = " ".join(islice(words, _SHOWN_ENTRIES))
    return f"{shown} ... ({count} in all)" if count > _SHOWN_ENTRIES else shown
