"""Replays the transcript of one run, and ties it to that run's input and to its answers."""

from codecs import BOM_UTF8
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.inputs.problems import Instance, Problem
from oracle.judging.runs.parts import parts_at_the_end, parts_shown_by
from oracle.running.workers.faults import BAD_STEP, MALFORMED, OVER_BOUND, Fault
from oracle.tasks.formats.json_text import json_bytes
from oracle.tasks.formats.transcripts import parse_lines
from oracle.truth.answers import to_indices
from oracle.truth.errors import BadStep, CutShort, InputError, OverBound, brief
from oracle.truth.replay.cursor import Cursor, difference
from oracle.truth.replay.errata import of_a_stop
from oracle.truth.replay.kinds import STATEMENT_OF_A_PROBLEM, Step
from oracle.truth.replay.replaying import checked_steps
from oracle.truth.replay.ring import Ring

_NAME = "its transcript"


class Evidence(NamedTuple):
    """What a failure keeps of a transcript."""

    data: bytes
    """It is fit for `egz replay`, so that of a piece starts with the piece's state."""
    bad_line: int | None = None
    statement: str | None = None
    erratum: str | None = None


@dataclass
class Replay:
    data: bytes
    bad: BadStep | None = None
    unreadable: str = ""
    """Why the transcript could not be read to its end, if so."""
    is_of_this_input: bool = False
    answers: list[tuple[int, list[int]]] = field(default_factory=list)
    """The line and the indices of each answer."""
    parts: set[str] = field(default_factory=set)
    stage_names: set[str] = field(default_factory=set)
    last_ring: Ring | None = None
    """The state of Lemma 2, if the transcript ends inside one."""

    @property
    def evidence(self) -> Evidence:
        if self.bad:
            return Evidence(self.data, self.bad.line, self.bad.statement, self.bad.erratum)
        if self.last_ring and not self.unreadable and (erratum := of_a_stop(self.last_ring)):
            return Evidence(self.data, None, "Theorem 26", erratum)
        return Evidence(self.data)

    def fault(self) -> Fault | None:
        if self.bad:
            return fault_of_a_step(self.bad)
        return Fault(MALFORMED, "transcript", self.unreadable) if self.unreadable else None


def fault_of_a_step(bad: BadStep) -> Fault:
    kind = OVER_BOUND if isinstance(bad, OverBound) else BAD_STEP
    return Fault(kind, bad.statement or "", str(bad))


def replay_of(
    data: bytes,
    problem: Problem,
    instances: Sequence[Instance],
    piece: str,
    *,
    has_ended_well: bool,
) -> Replay:
    """Checks what a solver wrote. Unless its run has ended well, it may stop anywhere."""
    if piece:
        data = _opening_of(piece, instances[0]) + data.removeprefix(BOM_UTF8)
    replay = Replay(data)
    cursor = Cursor(parse_lines(data, _NAME), _NAME, partial=not has_ended_well, bounds=True)
    try:
        _follow(replay, cursor, problem, instances, piece)
    except BadStep as bad:
        replay.bad = bad
    except CutShort:
        stop = f"stops after line {cursor.line}" if cursor.line else "is empty"
        advice = "before its answer; is the file flushed and closed?"
        replay.unreadable = f"{_NAME} {stop}, {'in mid-line' if piece else advice}"
    except InputError as error:
        replay.unreadable = str(error)
    if has_ended_well and not piece and not replay.fault() and len(replay.answers) < len(instances):
        replay.unreadable = f"{_NAME} has {len(replay.answers)} of the {len(instances)} cases"
    return replay


def _opening_of(piece: str, state: Instance) -> bytes:
    head = {"step": "piece", "format": "egz-transcript", "version": 1}
    return json_bytes({**head, "name": piece, "input": [state.n, *state.values]})


def _follow(
    replay: Replay, cursor: Cursor, problem: Problem, instances: Sequence[Instance], piece: str
) -> None:
    ring, waiting = None, iter(instances)
    for step, ring in checked_steps(cursor, may_hold_several=True):
        kind = step["step"]
        if kind == "piece" and not piece:
            raise cursor.bad("expected instance here", STATEMENT_OF_A_PROBLEM[problem.name])
        if kind == "instance":
            _require_the_input(cursor, step, problem, next(waiting, None))
            replay.is_of_this_input = True
        elif kind == "answer":
            replay.answers.append((cursor.line, step["indices"]))
        elif kind == "stage":
            replay.stage_names.add(step["name"])
        if kind not in ("mark", "pack"):
            replay.parts.update(parts_shown_by(step, ring))
    replay.last_ring = ring
    if ring and piece:
        replay.parts.update(parts_at_the_end(ring))


def _require_the_input(
    cursor: Cursor, step: Step, problem: Problem, given: Instance | None
) -> None:
    """Requires the solver's own input. The values may have been reduced modulo n."""
    statement = STATEMENT_OF_A_PROBLEM[problem.name]
    if given is None:
        raise cursor.bad("the input has no further case", statement)
    cause = ""
    if step["problem"] != problem.name:
        cause = difference("problem", step["problem"], problem.name)
    elif step["n"] != given.n:
        cause = difference("n", step["n"], given.n)
    else:
        names = [*problem.parameters[2:], *(f"values[{k}]" for k in range(len(given.values)))]
        told = [*(step[name] for name in problem.parameters[2:]), *step["values"]]
        for name, found, wanted in zip(names, told, [*given.head[1:], *given.values], strict=True):
            if (found - wanted) % given.n:
                cause = difference(name, found, wanted)
                break
    if cause:
        raise cursor.bad(f"this transcript is of another input: {cause}", statement)


def another_answer(
    replay: Replay,
    problem: Problem,
    instances: Sequence[Instance],
    written: Sequence[Sequence[int]],
    answer_format: str,
) -> BadStep | None:
    """Finds a case whose answer is right, and is not the one in which its transcript ends."""
    for (line, derived), instance, answer in zip(replay.answers, instances, written, strict=True):
        chosen = to_indices(instance.values, answer, answer_format)
        # An answer in values does not say which of two equal ones it takes.
        names = instance.values if answer_format == "values" else range(len(instance.values))
        if Counter(names[k] for k in chosen) != Counter(names[k] for k in derived):
            cause = f"the steps lead to the indices {brief(derived)}, and it gave another answer"
            return BadStep(line, "answer", cause, STATEMENT_OF_A_PROBLEM[problem.name])
    return None
