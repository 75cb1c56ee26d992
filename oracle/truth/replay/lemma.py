"""Replays one call of Lemma 2: the rewritings, an ending, and the way back to the values."""

from collections import Counter
from collections.abc import Generator, Iterator

from oracle.truth.errors import brief
from oracle.truth.replay.bounds import Bounds
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.ring import Rewrite, Ring
from oracle.truth.replay.stages import StageRules

Checked = tuple[Step, Ring | None]
"""A step that holds, with the state of Lemma 2 after it, if it is inside one."""

MOVES = {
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


def make_move(step: Step, rules: StageRules, bounds: Bounds | None) -> None:
    """Applies a move to the ring. It must be sound, and keep the rules and bounds of its stage."""
    if bounds and step["step"] == "stage":
        bounds.check_the_end_of_a_stage()
    MOVES[step["step"]](rules.ring, step)
    rules.check_move(step)
    if bounds:
        bounds.check_move(step)


def replay_lemma(
    cursor: Cursor, p: int, values: list[int], target: int, source: str = "Lemma 2"
) -> Generator[Checked, None, list[int]]:
    """Returns the chosen indices. `source` is the statement that gives the values."""
    step = cursor.take("lemma-2")
    cursor.expect(step, source, p=p, values=values, target=target)
    cursor.require(0 not in values, "a value is 0: an equal-run belongs here", source)
    ring = Ring(p, Counter(values), cursor)
    rules, bounds = StageRules(ring), Bounds(ring) if cursor.bounds else None
    yield step, ring
    while (step := cursor.take(*MOVES, *_ENDINGS, statement="Section 3.3.3"))["step"] in MOVES:
        make_move(step, rules, bounds)
        yield step, ring
    ending = step
    _ENDINGS[ending["step"]](ring, ending)
    yield ending, ring
    while ring.S and cursor.peek()["step"] == "pack":
        step = cursor.take("pack")
        # A port may leave trim early if its target is marked, and it then packs nothing.
        if bounds and not ring.packed:
            bounds.check_the_end_of_a_stage(before_packing=True)
        ring.pack(step)
        yield step, ring

    step = cursor.take("construct")
    ring.counts = counts = _construction(ring, step, (target - ring.shift) % p)
    rules.check_construction(ending, step["cell"], +counts)
    yield step, ring
    yield from replay_recovery(ring, counts)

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
    is_reached = not ring.S or cell in ring.S
    cursor.require(is_reached, f"packing has not reached cell {cell}", "Theorem 26")
    counts = Counter(_counts(cursor, step))
    for i, count in counts.items():
        cursor.require(0 < i < ring.p, f"a difference must be 1 to {ring.p - 1}")
        cursor.require(0 <= count <= ring.A[i], f"the count of {i} must be 0 to {brief(ring.A[i])}")
    total = sum(i * count for i, count in counts.items()) % ring.p
    cursor.require(total == cell, f"the counts sum to {total} (mod {ring.p}), not {cell}")
    return counts


def replay_recovery(
    ring: Ring, counts: Counter[int], *, may_end: bool = False
) -> Iterator[Checked]:
    """Undoes the rewritings, last first. One that leaves the counts alone needs no line.

    In a whole run more steps follow. A piece `may_end` here.
    """
    cursor = ring.cursor
    for rewrite in reversed(ring.rewrites):
        has_ended = may_end and cursor.has_ended()
        ahead = {} if has_ended else cursor.peek()
        is_undone_next = ahead.get("step") == "recover" and ahead["operation"] == rewrite.number
        if rewrite.number and is_undone_next:
            step = cursor.take("recover")
            cause = _undo(ring, rewrite, counts, _counts(cursor, step))
            cursor.require(not cause, cause)
            yield step, ring
        elif cause := _undo(ring, rewrite, counts, {}):
            cause = f"operation {rewrite.number} has to be recovered first: {cause}"
            if has_ended:
                raise cursor.bad_end(cause, "Section 8.5")
            cursor.take(ahead["step"])
            raise cursor.bad(cause, "Section 8.5")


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
