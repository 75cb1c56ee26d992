"""Replays one call of Lemma 2: the rewritings, an ending, and the way back to the values."""

from collections import Counter
from collections.abc import Generator, Iterator

from oracle.truth.errors import brief
from oracle.truth.replay.cursor import Cursor, Step
from oracle.truth.replay.ring import Rewrite, Ring
from oracle.truth.replay.stages import StageRules

Checked = tuple[Step, Ring | None]
"""A step that holds, with the state of Lemma 2 after it, if it is inside one."""

_MOVES = {
    "stage": Ring.stage,
    "mark": Ring.mark,
    "unmark": Ring.unmark,
    "drop": Ring.drop,
    "operation-1": Ring.operation_1,
    "operation-2": Ring.operation_2,
}
_ENDINGS = {
    "special-case-1": Ring.special_case_1,
    "special-case-2": Ring.special_case_2,
    "packing": Ring.packing,
}
_HANDLERS = _MOVES | _ENDINGS


def replay_lemma(
    cursor: Cursor, p: int, values: list[int], target: int
) -> Generator[Checked, None, list[int]]:
    """Returns the chosen indices."""
    step = cursor.take("lemma-2")
    cursor.expect(step, p=p, values=values, target=target)
    cursor.require(0 not in values, "a value is 0: an equal-run belongs here")
    ring = Ring(p, values, cursor)
    rules = StageRules(ring)
    yield step, ring
    while step["step"] not in _ENDINGS:
        step = cursor.take(*_HANDLERS)
        _HANDLERS[step["step"]](ring, step)
        rules.check_move(step)
        yield step, ring
    ending = step
    while ring.S and cursor.peek()["step"] == "pack":
        step = cursor.take("pack")
        ring.pack(step)
        yield step, ring

    step = cursor.take("construct")
    counts = _construction(ring, step, (target - ring.shift) % p)
    rules.check_construction(ending, step["cell"], +counts)
    yield step, ring
    yield from _recovery(ring, counts)

    step = cursor.take("subset")
    indices: list[int] = step["indices"]
    cursor.require(all(0 <= k < p - 1 for k in indices), f"indices must be 0 to {p - 2}")
    cursor.require(len(set(indices)) == len(indices), "an index is repeated")
    chosen = Counter(values[k] for k in indices)
    cursor.require(chosen == counts, "these values are not the recovered construction")
    yield step, ring
    return indices


def _construction(ring: Ring, step: Step, cell: int) -> Counter[int]:
    cursor = ring.cursor
    cursor.expect(step, cell=cell)
    cursor.require(not ring.S or cell in ring.S, f"packing has not reached cell {cell}")
    counts = Counter(_counts(cursor, step))
    for i, count in counts.items():
        cursor.require(0 < i < ring.p, f"a difference must be 1 to {ring.p - 1}")
        cursor.require(0 <= count <= ring.A[i], f"the count of {i} must be 0 to {brief(ring.A[i])}")
    total = sum(i * count for i, count in counts.items()) % ring.p
    cursor.require(total == cell, f"the counts sum to {total} (mod {ring.p}), not {cell}")
    return counts


def _recovery(ring: Ring, counts: Counter[int]) -> Iterator[Checked]:
    """Undoes the rewritings, last first. One that leaves the counts alone needs no line."""
    cursor = ring.cursor
    for rewrite in reversed(ring.rewrites):
        ahead = cursor.peek()
        if rewrite.number and ahead["step"] == "recover" and ahead["operation"] == rewrite.number:
            step = cursor.take("recover")
            cause = _undo(ring, rewrite, counts, _counts(cursor, step))
            cursor.require(not cause, cause)
            yield step, ring
        elif cause := _undo(ring, rewrite, counts, {}):
            cursor.take(ahead["step"])
            raise cursor.bad(f"operation {rewrite.number} has to be recovered first: {cause}")


def _undo(ring: Ring, rewrite: Rewrite, counts: Counter[int], new: dict[int, int]) -> str:
    """Applies the new counts, and says what is wrong with them, if anything."""
    if not new.keys() <= rewrite.before.keys():
        return f"only the counts of {sorted(rewrite.before)} may change"
    moved = sum(i * (count - counts[i]) for i, count in new.items()) % ring.p
    for i, length in rewrite.before.items():
        counts[i] = new.get(i, counts[i])
        if not 0 <= counts[i] <= length:
            return f"the count of {i} is {brief(counts[i])}, and must be 0 to {brief(length)}"
    if moved != rewrite.shift:
        return f"the sum moves by {moved} (mod {ring.p}), and the shift is {rewrite.shift}"
    return ""


def _counts(cursor: Cursor, step: Step) -> dict[int, int]:
    counts = dict(step["counts"])
    cursor.require(len(counts) == len(step["counts"]), "a difference is listed twice")
    return counts
