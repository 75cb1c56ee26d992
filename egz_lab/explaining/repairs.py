"""What should have stood in place of a bad step.

We propose what the paper would do in the state before it. The replay then tries each proposal, so
one that is shown is known to hold.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from math import gcd
from typing import Any

from egz_lab.explaining.steps import Steps
from egz_ref.methods import first_copies
from egz_ref.operations import Collision, Merge, Trade, merged_length, paired_length
from oracle.truth.arithmetic import prime_factors
from oracle.truth.errors import BadStep
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import KINDS, Step
from oracle.truth.replay.reductions import pairs_meant_by
from oracle.truth.replay.replaying import checked_steps
from oracle.truth.replay.ring import Ring
from oracle.truth.replay.states import MERGE, PAIR, TRADE, History, as_counter

Lines = Iterable[tuple[int, Any]]


def step_that_holds(
    written: Step, steps: Steps, good_lines: Callable[[], Lines], *, bounds: bool
) -> Step | None:
    """Finds a step that may follow the good lines. One of the written kind comes first.

    `steps` has taken all the good lines. At the end of a piece, `written` is empty.
    """
    proposals = list(_proposals(written, steps))
    for proposal in sorted(proposals, key=lambda step: step["step"] != written.get("step")):
        lines = chain(good_lines(), [(steps.line + 1, proposal)])
        cursor = Cursor(lines, "", partial=True, bounds=bounds)
        try:
            ((step, _),) = deque(checked_steps(cursor, may_hold_several=True), maxlen=1)
        except BadStep:
            continue
        return step
    return None


def _proposals(written: Step, steps: Steps) -> Iterator[Step]:
    if not steps.last_kind:
        return
    if history := steps.history:
        yield from _in_the_piece_recovery(steps, history)
    elif not steps.is_in_lemma or steps.last_kind == "subset":
        yield from _in_the_reductions(written, steps)
    elif steps.ring.counts is not None:
        yield from _in_recovery(steps, steps.ring.counts)
    else:
        yield from _in_rewriting(written, steps)
    if written:
        # The replay fills in the fields that follow from the steps before.
        optional = KINDS[written["step"]].optional.split()
        yield {name: value for name, value in written.items() if name not in optional}


def _in_rewriting(written: Step, steps: Steps) -> Iterator[Step]:
    ring = steps.ring
    for c, i in sorted(ring.marks.values(), reverse=True):
        if c > ring.A[i]:
            yield {"step": "unmark", "c": c, "i": i}
            break
    longest = max(ring.A, key=ring.A.__getitem__)
    yield {"step": "special-case-1", "i": longest}
    yield {"step": "special-case-2"}
    if ring.S:
        yield from _in_packing(written, ring)
    else:
        yield from _in_marking(written, ring)
        yield {"step": "packing"}
    if steps.target is not None:
        cell = (steps.target - ring.shift) % ring.p
        if cell == 0 or cell in ring.marks or cell in ring.S:
            yield {"step": "construct", "counts": _as_pairs(ring.construction(cell))}
        yield {"step": "construct", "counts": [[longest, cell * pow(longest, -1, ring.p) % ring.p]]}


def _in_marking(written: Step, ring: Ring) -> Iterator[Step]:
    resolve = {"trim": _trade, "pairing": _pair}.get(ring.stage_name, _merge)
    if written.get("step") in ("operation-1", "operation-2"):
        collision = Collision(*(written[field] for field in "cidj"))
        if min(collision) > 0:
            yield resolve(ring, collision)
    # The difference that the step names is tried first, and then the one that is furthest behind.
    unsettled = [i for i, length in sorted(ring.A.items()) if ring.C[i] < length]
    named = [i for i in unsettled if i == written.get("i")]
    for i in named + sorted(unsettled, key=ring.C.__getitem__)[:1]:
        c = ring.C[i] + 1
        holder = ring.marks.get(c * i % ring.p)
        yield (
            resolve(ring, Collision(c, i, *holder)) if holder else {"step": "mark", "c": c, "i": i}
        )


def _trade(ring: Ring, collision: Collision) -> Step:
    return {
        "step": "operation-1",
        **collision._asdict(),
        "times": ring.A[collision.j] // collision.d,
    }


def _merge(ring: Ring, collision: Collision) -> Step:
    c, i, d, j = collision
    t, s = ring.A[i], ring.A[j]
    lengths = {"from_i": t, "from_j": s, "length": merged_length(c, d, t, s)}
    return {"step": "operation-2", **collision._asdict(), **lengths}


def _pair(ring: Ring, collision: Collision) -> Step:
    c, _, d, _ = collision
    lengths = {"from_i": 2 * c, "from_j": 2 * d, "length": paired_length(c, d, gcd(c, d))}
    return {"step": "operation-2", **collision._asdict(), **lengths}


def _in_packing(written: Step, ring: Ring) -> Iterator[Step]:
    with_copies = [b for b, length in sorted(ring.A.items()) if ring.C[b] + ring.packed[b] < length]
    for b in sorted(with_copies, key=lambda b: b != written.get("b"))[:1]:
        outside = {(cell + b) % ring.p for cell in ring.S} - ring.S
        if outside:
            cell = written["cell"] if written.get("cell") in list(outside) else min(outside)
            yield {"step": "pack", "cell": cell, "b": b}


def _in_the_piece_recovery(steps: Steps, history: History) -> Iterator[Step]:
    ring = steps.ring
    if len(ring.operations) < len(history.operations):
        kind, c, i, d, j = history.operations[len(ring.operations)]
        make = {TRADE: _trade, MERGE: _merge, PAIR: _pair}[kind]
        yield make(ring, Collision(c, i, d, j))
    else:
        yield from _in_recovery(steps, ring.counts or as_counter(history.counts))


def _in_recovery(steps: Steps, counts: Counter[int]) -> Iterator[Step]:
    ring = steps.ring
    as_array = [counts[i] for i in range(ring.p)]
    undone = steps.last["recover"]["operation"] if steps.last_kind == "recover" else None
    for number, before, shift, step in reversed(ring.rewrites):
        is_still_to_undo = number > 0 and (undone is None or number < undone)
        if is_still_to_undo and (shift or any(counts[i] > before[i] for i in before)):
            _undoing(step, before).recover(as_array)
            touched = dict.fromkeys([step["i"], step["j"], *before])  # in the reference's order
            changed = [[i, as_array[i]] for i in touched if as_array[i] != counts[i]]
            yield {"step": "recover", "operation": number, "counts": changed}
            return
    if "lemma-2" in steps.last:
        indices = first_copies(steps.last["lemma-2"]["values"], as_array)
        yield {"step": "subset", "indices": indices}


def _undoing(step: Step, before: dict[int, int]) -> Trade | Merge:
    c, i, d, j = (step[field] for field in "cidj")
    if step["step"] == "operation-1":
        return Trade(Collision(c, i, d, j), before)
    v, w = c // step["gcd"], d // step["gcd"]
    return Merge(i, j, step["z"], v, w, step["from_i"], step["length"], step["shift"], before)


def _in_the_reductions(written: Step, steps: Steps) -> Iterator[Step]:
    level, last = steps.levels[-1], steps.last_kind
    if last == "instance" and steps.last[last]["problem"] == "subset-sum":
        yield {"step": "lemma-2"}
    elif last == "sort":
        a = [level.residues[item] % level.p for item in steps.last[last]["items"]]
        starts = [k for k in range(level.p) if a[k] == a[k + level.p - 1]]
        yield {"step": "equal-run", "start": starts[0]} if starts else {"step": "lemma-2"}
    elif last in ("equal-run", "subset"):
        yield from _after_a_choice(steps)
    elif level.n == 1:
        yield _answer(steps, [0])
    elif last != "answer":
        p = level.p or prime_factors(level.n)[-1]
        yield {"step": "split", "p": p}
        used = {item for group in level.groups for item in group["items"]}
        named = written["items"] if written.get("step") == "sort" else []
        everything = range(len(level.residues))
        items = [
            x for x in dict.fromkeys([*named, *everything]) if x in everything and x not in used
        ]
        yield {
            "step": "sort",
            "items": sorted(items[: 2 * p - 1], key=lambda x: level.residues[x] % p),
        }


def _after_a_choice(steps: Steps) -> Iterator[Step]:
    level, choice = steps.levels[-1], steps.last[steps.last_kind]
    if steps.last["instance"]["problem"] == "subset-sum":
        yield {"step": "answer", "indices": sorted(choice["indices"])}
        return
    items = steps.last["sort"]["items"]
    if choice["step"] == "equal-run":
        group = items[choice["start"] : choice["start"] + level.p]
    else:
        pairs = pairs_meant_by(steps.last["lemma-2"], level.p, items, level.residues)[0]
        group = pairs.group(set(choice["indices"]))
    yield {"step": "group", "items": group}
    yield _answer(steps, group)


def _answer(steps: Steps, items: list[int]) -> Step:
    """Gives the answer for which these items of the last level stand."""
    for level in reversed(steps.levels[:-1]):
        items = [item for group in items for item in level.groups[group]["items"]]
    return {"step": "answer", "indices": sorted(items)}


def _as_pairs(counts: Counter[int]) -> list[list[int]]:
    return [[i, copies] for i, copies in sorted(counts.items())]
