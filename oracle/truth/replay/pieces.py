"""Replays a piece: the same steps as in a whole run, from a given state to the end of one stage.

At that end, the state is held to the conclusion of the stage's statement.
"""

from collections import Counter
from collections.abc import Callable, Iterator

from oracle.truth.arithmetic import four_thirds_power
from oracle.truth.errors import brief, plural
from oracle.truth.replay import errata
from oracle.truth.replay.bounds import Bounds
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.lemma import MOVES, Checked, make_move, replay_recovery
from oracle.truth.replay.ring import Ring
from oracle.truth.replay.stages import StageRules
from oracle.truth.replay.states import (
    PIECES,
    TRADE,
    Gap,
    History,
    Lengths,
    as_counter,
    longest_weigh,
    require_hypothesis,
    state_from,
)

STATEMENTS = {
    "trim": "Lemma 17",
    "enrichment": "Lemma 16",
    "growth": "Theorem 19",
    "fillgap": "Lemma 23",
    "recovery": "Section 8.5",
}
_SPECIAL_CASES = ("special-case-1", "special-case-2")


def replay_piece(cursor: Cursor) -> Iterator[Checked]:
    opening = cursor.take("piece")
    piece = opening["name"]
    cursor.require(piece in PIECES, f"name must be one of {', '.join(PIECES)}")
    try:
        require_hypothesis(piece, state := state_from(piece, opening["input"]))
    except ValueError as error:
        raise cursor.bad(str(error), STATEMENTS[piece]) from None
    A = Counter({state.b: state.k}) if isinstance(state, Gap) else as_counter(state.A)
    ring = Ring(state.p, A, cursor)
    ring.stage_name = piece
    if isinstance(state, Gap):
        ring.S = set(state.S)
    yield opening, ring
    # Growth has stages of its own. Any other piece keeps its rules, whatever the port calls it.
    if piece != "growth" and not cursor.has_ended() and cursor.peek()["step"] == "stage":
        yield cursor.take("stage") | {"name": piece}, ring
    if isinstance(state, Gap):
        yield from _fillgap(ring, state)
    elif isinstance(state, History):
        yield from _recovery(ring, state)
    else:
        yield from _marking(ring, piece, state)


def _marking(ring: Ring, piece: str, state: Lengths) -> Iterator[Checked]:
    cursor, statement, rules = ring.cursor, STATEMENTS[piece], StageRules(ring)
    bounds = Bounds(
        ring,
        last_phase=state.goal if piece == "trim" else None,
        target_weight=state.goal if piece == "enrichment" else None,
    )
    moves = [kind for kind in MOVES if kind != "stage" or piece == "growth"]
    while not cursor.has_ended():
        step = cursor.take(*moves, *_SPECIAL_CASES, statement=statement)
        if step["step"] in moves:
            make_move(step, rules, bounds)
            yield step, ring
        else:
            _check_special_case(ring, step)
            yield step, ring
            cursor.require_end("a special case", "Section 3.3.5")
    if not ring.is_spanned and not (len(ring.marks) == ring.p - 1 and ring.is_tidy):
        _CONCLUSIONS[piece](ring, state)


def _check_special_case(ring: Ring, step: Step) -> None:
    if step["step"] == "special-case-1":
        ring.special_case_1(step)
    # With W below p - 1, the multiples run out before they cover Z_p.
    elif not _has_run_out(ring):
        ring.special_case_2(step)


def _has_run_out(ring: Ring) -> bool:
    return len(ring.marks) == ring.W and ring.is_tidy


def _lemma_17(ring: Ring, state: Lengths) -> None:
    k, bad_end = state.goal, ring.cursor.bad_end
    if not ring.is_tidy:
        raise bad_end(ring.untidiness(), "Lemma 17")
    for i, length in sorted(ring.A.items()):
        if ring.C[i] < min(k, length):
            cause = f"phase {k} is not over: ({ring.C[i] + 1}, {i}) is not marked"
            raise bad_end(cause, "Lemma 17", errata.of_a_missing_mark(ring, i))
    if ring.W < (W := sum(state.A)):
        raise bad_end(f"W has fallen from {W} to {ring.W}", "Lemma 17")


def _lemma_16(ring: Ring, state: Lengths) -> None:
    bad_end = ring.cursor.bad_end
    if ring.W < state.goal and not _has_run_out(ring):
        cause = (
            f"W = {brief(ring.W)} has not reached {brief(state.goal)}, and no special case holds"
        )
        raise bad_end(cause, "Lemma 16", errata.of_an_early_end(ring))
    if ring.s > (s := len(as_counter(state.A))):
        raise bad_end(f"s has risen from {s} to {ring.s}", "Lemma 16")


def _theorem_19(ring: Ring, state: Lengths) -> None:
    # Any k from p on asks for one progression. Rounding down accepts a port that rounds either way.
    count = -(-ring.p // four_thirds_power(min(state.goal, ring.p)))
    weight = longest_weigh(list(ring.A.values()), count)
    if weight < ring.p:
        cause = f"p/k^(4/3) is {count}, and so many progressions weigh at most {weight}"
        erratum = errata.of_an_early_end(ring) if ring.stage_name == "enrichment" else None
        raise ring.cursor.bad_end(f"{cause}, not {ring.p}", "Theorem 19", erratum)


_CONCLUSIONS: dict[str, Callable[[Ring, Lengths], None]] = {
    "trim": _lemma_17,
    "enrichment": _lemma_16,
    "growth": _theorem_19,
}


def _fillgap(ring: Ring, state: Gap) -> Iterator[Checked]:
    cursor = ring.cursor
    if not cursor.has_ended() and cursor.peek()["step"] == "packing":
        cursor.expect(step := cursor.take("packing"), "Lemma 23", size=len(ring.S))
        yield step, ring
    while not cursor.has_ended():
        step = cursor.take("pack")
        cursor.expect(step, b=state.b)
        cursor.require(ring.packed[state.b] < state.k, f"k = {state.k} cells are added already")
        ring.pack(step)
        yield step, ring
    if (added := ring.packed[state.b]) < state.k:
        raise cursor.bad_end(f"it added {plural(added, 'cell')}, and k = {state.k}", "Lemma 23")


def _recovery(ring: Ring, state: History) -> Iterator[Checked]:
    cursor = ring.cursor
    for number, (kind, c, i, d, j) in enumerate(state.operations, start=1):
        wanted = f"operation {number} is to resolve the collision of ({c}, {i}) and ({d}, {j})"
        if cursor.has_ended():
            raise cursor.bad_end(wanted, "Section 8.5")
        step = cursor.take("operation-1" if kind == TRADE else "operation-2")
        multiples = {(step["c"], step["i"]), (step["d"], step["j"])}
        cursor.require(multiples == {(c, i), (d, j)}, wanted)
        MOVES[step["step"]](ring, step)
        yield step, ring
    ring.counts = counts = as_counter(state.counts)
    for i, count in counts.items():
        too_short = f"the paper's operations leave {count} or more of {i}, and A[{i}] = {ring.A[i]}"
        cursor.require(count <= ring.A[i], too_short)
    yield from replay_recovery(ring, counts, may_end=True)
    cursor.require_end("the recovery of operation 1", "Section 8.5")
