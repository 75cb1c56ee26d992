"""The lines of a transcript: their shape, and a cursor that hands them out in order."""

from collections.abc import Iterable
from typing import Any

from oracle.truth.errors import BadStep, InputError, brief
from oracle.truth.integers import all_plain_ints
from oracle.truth.rules import EgzRules, SubsetSumRules
from oracle.truth.versions import require_format

Step = dict[str, Any]

RECORDED = {rules.name: rules for rules in (EgzRules(), SubsetSumRules())}
"""The problems that the format has steps for."""
FIELDS = {
    "instance": "problem n values",
    "split": "n p",
    "sort": "items",
    "equal-run": "start",
    "lemma-2": "p target values",
    "stage": "name",
    "mark": "c i cell marked",
    "unmark": "c i cell marked",
    "drop": "i length W s",
    "operation-1": "c i d j times W s",
    "operation-2": "c i d j gcd from_i from_j z length shift W s",
    "special-case-1": "i",
    "special-case-2": "",
    "packing": "size",
    "pack": "cell b size",
    "construct": "cell counts",
    "recover": "operation counts",
    "subset": "indices",
    "group": "items value",
    "answer": "indices",
}


class Cursor:
    """Hands out well-formed steps, and blames the last one handed out."""

    def __init__(self, lines: Iterable[tuple[int, Any]], name: str) -> None:
        self.name = name
        self._lines = iter(lines)
        self._ahead: tuple[int, Step] | None = None
        self.line = 0
        self.kind = ""
        self.taken = 0

    def peek(self) -> Step:
        if self._ahead is None:
            self._ahead = self._read()
        if self._ahead is None:
            state = f"ends at line {self.line}, before its answer" if self.line else "is empty"
            raise InputError(f"{self.name}: the transcript {state}; is the file cut short?")
        return self._ahead[1]

    def take(self, *kinds: str) -> Step:
        """Hands out the next step, which must be of one of these kinds."""
        self.peek()
        assert self._ahead is not None
        (self.line, step), self._ahead = self._ahead, None
        self.kind = step["step"]
        self.taken += 1
        if self.kind not in kinds:
            raise self.bad(f"expected {' or '.join(kinds)} here")
        return step

    def require_end(self) -> None:
        if extra := self._read():
            raise BadStep(extra[0], extra[1]["step"], "nothing may follow the answer")

    def bad(self, cause: str) -> BadStep:
        return BadStep(self.line, self.kind, cause)

    def require(self, holds: bool, cause: str) -> None:
        if not holds:
            raise self.bad(cause)

    def expect(self, step: Step, **fields: Any) -> None:
        """Requires that these fields have the values which follow from the steps before."""
        for field, value in fields.items():
            if step[field] != value:
                raise self.bad(_difference(field, step[field], value))

    def _read(self) -> tuple[int, Step] | None:
        for number, step in self._lines:
            place = f"{self.name}, line {number}"
            if not self.taken:
                require_format(step, place, "egz-transcript", 1)
            _require_shape(step, place)
            return number, step
        return None


def _difference(field: str, found: Any, wanted: Any) -> str:
    if not isinstance(wanted, list):
        return f"{field} is {brief(found)}, and should be {brief(wanted)}"
    if len(found) != len(wanted):
        return f"{field} has {len(found)} entries, and should have {len(wanted)}"
    k = next(k for k, entry in enumerate(wanted) if found[k] != entry)
    return _difference(f"{field}[{k}]", found[k], wanted[k])


def _require_shape(step: Any, place: str) -> None:
    kind = step.get("step") if isinstance(step, dict) else None
    if not isinstance(kind, str) or kind not in FIELDS:
        raise InputError(f'{place}: expected an object with a known "step", found {brief(kind)}')
    fields = FIELDS[kind].split()
    for field in fields:
        if shape := _missing_shape(field, step.get(field)):
            raise InputError(f'{place}: this {kind} step needs "{field}" to be {shape}')
        if field == "problem":
            fields += RECORDED[step["problem"]].parameters[2:]


def _missing_shape(field: str, value: Any) -> str | None:
    if field == "name":
        return None if isinstance(value, str) else "a string"
    if field == "problem":
        is_known = isinstance(value, str) and value in RECORDED
        return None if is_known else " or ".join(f'"{name}"' for name in RECORDED)
    if field == "counts":
        pairs = isinstance(value, list) and all(_are_integers(x) and len(x) == 2 for x in value)
        return None if pairs else "a list of [difference, count] pairs"
    if field in ("values", "items", "indices"):
        return None if _are_integers(value) else "a list of integers"
    return None if type(value) is int else "an integer"


def _are_integers(value: Any) -> bool:
    return isinstance(value, list) and all_plain_ints(value)
