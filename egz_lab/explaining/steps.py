"""The checked steps of a transcript, one at a time, with what they have built so far."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.replaying import checked_steps
from oracle.truth.replay.ring import Ring
from oracle.truth.replay.states import History, state_from


@dataclass
class Level:
    """One use of Proposition 28: 2n - 1 residues modulo n, of which groups of p are made."""

    n: int
    residues: list[int]
    p: int = 0
    """It is 0 until the transcript tells it."""
    groups: list[Step] = field(default_factory=list)

    @property
    def groups_wanted(self) -> int:
        return 2 * self.n // self.p - 1


class Steps:
    """Replays lines that are known to hold. `kinds` has the kind of each, for looking ahead.

    ring    the state of the last call of Lemma 2, after the last step that was taken
    target  the target of that call. A piece has none
    levels  the levels of the reductions so far, of which the last is under way
    last    the last step of each kind
    made    how many steps of each kind have been taken
    """

    ring: Ring

    def __init__(self, lines: Iterable[tuple[int, Any]], kinds: Sequence[str]) -> None:
        self._cursor, self._kinds = Cursor(lines, "", partial=True), kinds
        self._checked = checked_steps(self._cursor, may_hold_several=True)
        self._taken = 0
        self.line = 0
        self.is_in_lemma = False
        self.target: int | None = None
        self.levels: list[Level] = []
        self.last: dict[str, Step] = {}
        self.made: Counter[str] = Counter()

    @property
    def last_kind(self) -> str:
        return self._kinds[self._taken - 1] if self._taken else ""

    @property
    def history(self) -> History | None:
        """The state from which the piece recovery starts, if the transcript is of that piece."""
        piece = self.last.get("piece")
        state = state_from(piece["name"], piece["input"]) if piece else None
        return state if isinstance(state, History) else None

    def next_kind(self, after: str = "") -> str:
        """Gives the kind of the next step, or "" at the end. It looks past steps of one kind."""
        upcoming = (self._kinds[k] for k in range(self._taken, len(self._kinds)))
        return next((kind for kind in upcoming if kind != after), "")

    def next_is(self, *kinds: str) -> bool:
        return self._taken < len(self._kinds) and self._kinds[self._taken] in kinds

    def peek(self) -> Step:
        """Gives the next step as it is written, so without the fields that may be left out."""
        return self._cursor.peek()

    def take(self) -> Step:
        step, ring = next(self._checked)
        kind = step["step"]
        self._taken += 1
        self.line, self.last[kind] = self._cursor.line, step
        self.made[kind] += 1
        self.is_in_lemma = ring is not None
        if kind == "lemma-2":
            self.target = step["target"]
        if ring:
            self.ring = ring
        else:
            self._follow_the_reductions(step)
        return step

    def take_all(self, *kinds: str) -> list[Step]:
        """Takes steps for as long as they are of these kinds."""
        taken = []
        while self.next_is(*kinds):
            taken.append(self.take())
        return taken

    def _follow_the_reductions(self, step: Step) -> None:
        if step["step"] == "instance":
            self.levels = [Level(step["n"], [value % step["n"] for value in step["values"]])]
        level = self.levels[-1]
        if step["step"] in ("split", "sort") and not level.p:
            # If n is prime, a transcript may leave out the split.
            level.p = step["p"] if step["step"] == "split" else level.n
        elif step["step"] == "group":
            level.groups.append(step)
            if len(level.groups) == level.groups_wanted:
                self.levels.append(Level(level.n // level.p, [x["value"] for x in level.groups]))
