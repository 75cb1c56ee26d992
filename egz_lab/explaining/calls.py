"""The calls of fillgap. A transcript has only the cells that they add, so we watch them again."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from egz_ref.claims import Claim
from egz_ref.fillgap import fill
from egz_ref.reached import Reached
from egz_ref.run import Run, Trace


class Call(NamedTuple):
    """fillgap(x, y). A position x stands for the cell xb."""

    x: int
    y: int

    @property
    def mid(self) -> int:
        return (self.x + self.y) // 2

    def __str__(self) -> str:
        return f"fillgap({self.x}, {self.y})"


Stack = tuple[Call, ...]


class Addition(NamedTuple):
    """How one cell came into S."""

    calls: list[Stack]
    """The stack at the start of each call that has begun since the cell before."""
    stack: Stack
    """Its last call adds the cell."""
    cell: int


def watch_fillgap(S: Reached, b: int, k: int) -> list[Addition]:
    """Lets the reference add k cells of S + AP(b, k) to S."""
    watcher = _Watcher()
    S.run = Run(trace=watcher)
    fill(S, b, k, pow(b, -1, S.p))
    return watcher.additions


class _Watcher(Trace):
    """A call checks one claim as it begins, one as it adds its cell, and one as it ends."""

    def __init__(self) -> None:
        super().__init__()
        self.additions: list[Addition] = []
        self._stack: Stack = ()
        self._calls: list[Stack] = []

    def checked(self, claim: str, state: Mapping[str, Any]) -> None:
        if claim == Claim.FILLGAP_STARTS_AT_GAP:
            self._stack += (Call(state["x"], state["y"]),)
            self._calls.append(self._stack)
        elif claim == Claim.CELL_EXTENDS_S:
            self.additions.append(Addition(self._calls, self._stack, state["cell"]))
            self._calls = []
        elif claim == Claim.FILLGAP_FILLS:
            self._stack = self._stack[:-1]
