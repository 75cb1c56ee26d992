"""A cursor that hands out the lines of a transcript in order."""

from collections.abc import Iterable
from typing import Any

from oracle.truth.errors import BadStep, CutShort, brief
from oracle.truth.replay.kinds import KINDS, Step, require_shape
from oracle.truth.versions import require_format


class Cursor:
    """Hands out well-formed steps, and blames the last one handed out.

    If it is `partial`, the transcript may stop anywhere. With `bounds`, each stage is also held to
    its number of steps.
    """

    def __init__(
        self,
        lines: Iterable[tuple[int, Any]],
        name: str,
        *,
        partial: bool = False,
        bounds: bool = False,
    ) -> None:
        self.name, self.partial, self.bounds = name, partial, bounds
        self._lines = iter(lines)
        self._ahead: tuple[int, Step] | None = None
        self.line = 0
        self.kind = ""
        self.taken = 0

    def is_at_the_end(self) -> bool:
        if self._ahead is None:
            self._ahead = self._read()
        return self._ahead is None

    def has_ended(self) -> bool:
        """Whether the run is over. The end of a partial transcript says nothing of that."""
        if self.partial:
            self.peek()
        return self.is_at_the_end()

    def peek(self) -> Step:
        if self.is_at_the_end():
            state = f"ends at line {self.line}, before its answer" if self.line else "is empty"
            raise CutShort(f"{self.name}: the transcript {state}; is the file cut short?")
        assert self._ahead is not None
        return self._ahead[1]

    def take(self, *kinds: str, statement: str | None = None) -> Step:
        """Hands out the next step, which must be of one of these kinds, as the statement says."""
        self.peek()
        assert self._ahead is not None
        (self.line, step), self._ahead = self._ahead, None
        self.kind = step["step"]
        self.taken += 1
        if self.kind not in kinds:
            statement = statement or KINDS[kinds[0]].statement
            raise self.bad(f"expected {' or '.join(kinds)} here", statement)
        return step

    def require_end(self, last: str = "the answer", statement: str = "Theorem 1") -> None:
        if not self.is_at_the_end():
            self.take(*KINDS)
            raise self.bad(f"nothing may follow {last}", statement)

    def bad(self, cause: str, statement: str | None = None, erratum: str | None = None) -> BadStep:
        statement = statement or KINDS[self.kind].statement
        return BadStep(self.line, self.kind, cause, statement, erratum)

    def bad_end(self, cause: str, statement: str, erratum: str | None = None) -> BadStep:
        """Blames the end of a piece, which counts as the line after its last."""
        return BadStep(self.line + 1, "end", cause, statement, erratum)

    def require(self, holds: bool, cause: str, statement: str | None = None) -> None:
        if not holds:
            raise self.bad(cause, statement)

    def expect(self, step: Step, statement: str | None = None, **fields: Any) -> None:
        """Requires the values that follow from the steps before. A missing field gets its value."""
        for field, value in fields.items():
            if step.setdefault(field, value) != value:
                raise self.bad(difference(field, step[field], value), statement)

    def _read(self) -> tuple[int, Step] | None:
        for number, step in self._lines:
            place = f"{self.name}, line {number}"
            if not self.taken:
                require_format(step, place, "egz-transcript", 1)
            require_shape(step, place)
            # It is a copy, since fields get filled in and the step may be a caller's own.
            return number, dict(step)
        return None


def difference(field: str, found: Any, wanted: Any) -> str:
    """Says where the value of a field differs from the one that it should have."""
    if not isinstance(wanted, list):
        return f"{field} is {brief(found)}, and should be {brief(wanted)}"
    if len(found) != len(wanted):
        return f"{field} has {len(found)} entries, and should have {len(wanted)}"
    k = next(k for k, entry in enumerate(wanted) if found[k] != entry)
    return difference(f"{field}[{k}]", found[k], wanted[k])
