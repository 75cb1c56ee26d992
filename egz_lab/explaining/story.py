"""From a transcript to its story. It is replayed first, so only steps that hold are told."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from sys import intern
from typing import Any, NamedTuple

from egz_lab.explaining.frames import Stage
from egz_lab.explaining.repairs import step_that_holds
from egz_lab.explaining.steps import Steps
from egz_lab.explaining.telling.faults import tell_bad_step, tell_stop
from egz_lab.explaining.telling.lemma import tell_piece
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.reductions import tell_run
from oracle.tasks.formats.transcripts import parse_lines
from oracle.truth.errors import BadStep, InputError
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.replaying import checked_steps


class Story(NamedTuple):
    stages: list[Stage]
    bad: BadStep | None


class Verdict(NamedTuple):
    kinds: list[str]
    """The kind of each step that holds."""
    bad: BadStep | None


def story_of(data: bytes, name: str, *, partial: bool = False, bounds: bool = False) -> Story:
    """Tells a transcript up to its bad step, if it has one. The flags are those of the replay."""
    kinds, bad = _verdict_on(data, name, partial=partial, bounds=bounds)

    def good_lines() -> Iterator[tuple[int, Any]]:
        return islice(parse_lines(data, name), len(kinds))

    steps = Steps(good_lines(), kinds)
    narrator = Narrator(steps)
    if steps.next_is("piece"):
        tell_piece(narrator)
    while steps.next_is("instance"):
        tell_run(narrator)
    assert not steps.next_kind(), "a step that holds has not been told"
    if bad:
        at_the_line = (step for line, step in parse_lines(data, name) if line == bad.line)
        written: dict[str, Any] = next(at_the_line, {})
        right = step_that_holds(written, steps, good_lines, bounds=bounds)
        tell_bad_step(narrator, bad, written, right)
    elif partial and steps.last_kind != "answer":
        tell_stop(narrator, f"The transcript stops here, at line {steps.line}.")
    elif steps.last_kind != "answer":
        tell_stop(narrator, "The piece ends here, and has reached what its statement promises.")
    return Story(narrator.stages, bad)


def step_over_the_bounds(data: bytes, name: str) -> BadStep | None:
    """Finds the first bad step under the bounds, if it is bad only under them."""
    with suppress(InputError):
        if bad := _verdict_on(data, name, partial=True, bounds=True).bad:
            plain = _verdict_on(data, name, partial=True, bounds=False).bad
            return bad if plain is None or plain.line > bad.line else None
    return None


def _verdict_on(data: bytes, name: str, *, partial: bool, bounds: bool) -> Verdict:
    """Replays as `egz replay` does, but looks for a bad step in any further runs too.

    A transcript is of one run. The judge saves several in one file if a failure needs them all.
    """
    verdict = _replay(Cursor(parse_lines(data, name), name, partial=partial, bounds=bounds))
    if verdict.bad and verdict.kinds[-1:] == ["answer"]:
        cursor = Cursor(parse_lines(data, name), name, partial=True, bounds=bounds)
        of_all_runs = _replay(cursor, may_hold_several=True)
        if of_all_runs.bad and of_all_runs.bad.line > verdict.bad.line:
            return of_all_runs
    return verdict


def _replay(cursor: Cursor, *, may_hold_several: bool = False) -> Verdict:
    kinds, last_line = [], 0
    try:
        for step, _ in checked_steps(cursor, may_hold_several=may_hold_several):
            kinds.append(intern(step["step"]))
            last_line = cursor.line
    except BadStep as bad:
        # The piece recovery can blame a step after it has passed it.
        return Verdict(kinds[:-1] if bad.line == last_line else kinds, bad)
    return Verdict(kinds, None)
