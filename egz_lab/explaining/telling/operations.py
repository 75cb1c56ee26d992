"""A collision, and the trade or the merge that resolves it."""

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures.bars import Bar, Bars, Part
from egz_lab.explaining.pictures.cells import Path
from egz_lab.explaining.pictures.coins import Coins, Purse
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.state import aim, progressions, ring_picture, state_pictures, totals
from egz_lab.explaining.words import count, number
from egz_ref.coins import frobenius
from egz_ref.marking import Marking
from egz_ref.operations import operation_1, operation_2, operation_2_not_coprime
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.ring import Ring

OPERATIONS = ("operation-1", "operation-2")
COLLISION = Topic("collision", "Section 3.3.3", Marking.try_next)
TRADE = Topic("trade", "Proposition 8", operation_1)
MERGE = Topic("merge", "Proposition 9", operation_2)
PAIR = Topic("merge", "Corollary 12", operation_2_not_coprime)


def name_of(ring: Ring, operation: int) -> str:
    """Names an operation by its number, which counts trades and merges together from 1."""
    is_a_trade = ring.operations[operation - 1]["step"] == "operation-1"
    return f"{'trade' if is_a_trade else 'merge'} #{operation}"


def collision_in_words(step: Step, p: int) -> str:
    c, i, d, j = (step[field] for field in "cidj")
    return f"Collision on cell {c * i % p}: {number(c)}*{i} = {number(d)}*{j} (mod {p})."


def tell_collision(narrator: Narrator) -> None:
    """Tells what the next step, an operation, is about to resolve."""
    ring, step = narrator.steps.ring, narrator.steps.peek()
    c, i, d, j = (step[field] for field in "cidj")
    why = f"So {count(c, 'copy')} of {i} and {count(d, 'copy')} of {j} have the same sum."
    paths = [
        Path(_multiples(ring, c, i), f"A solid arrow adds {i}."),
        Path(_multiples(ring, d, j), f"A dashed arrow adds {j}.", is_dashed=True),
    ]
    pictures = state_pictures(narrator, [c * i % ring.p], (i, j), paths)
    narrator.tell(COLLISION, collision_in_words(step, ring.p), why, pictures=pictures)


def tell_operation(narrator: Narrator) -> None:
    ring = narrator.steps.ring
    W = ring.W
    step = narrator.steps.take()
    change = f"gains {number(ring.W - W)}" if ring.W >= W else f"loses {number(W - ring.W)}"
    weight = f"W {change}, so {totals(ring)}."
    if step["step"] == "operation-1":
        _tell_trade(narrator, step, weight)
    else:
        _tell_merge(narrator, step, weight)


def _multiples(ring: Ring, c: int, i: int) -> list[int]:
    return [k * i % ring.p for k in range(min(c, ring.p) + 1)]


def _tell_trade(narrator: Narrator, step: Step, weight: str) -> None:
    ring = narrator.steps.ring
    c, i, d, j = (step[field] for field in "cidj")
    given, taken = step["times"] * d, step["times"] * c
    text = (
        f"Trade #{len(ring.operations)}, by operation 1: give {count(given, 'copy')} of {j}, "
        f"and get {count(taken, 'copy')} of {i}. {weight}"
    )
    why = (
        f"The new copies promise nothing false. If a sum ever needs more copies of {i} than there "
        f"were, it can use {count(d, 'copy')} of {j} in place of each {number(c)}."
    )
    had_i, had_j = ring.A[i] - taken, ring.A[j] + given
    gets = [Part(had_i), Part(taken, "added")]
    gives = [Part(ring.A[j]), Part(given, "free")]
    bars = [
        Bar(f"A[{i}]", gets, f"{number(had_i)} + {number(taken)} = {number(ring.A[i])}", i),
        Bar(f"A[{j}]", gives, f"{number(had_j)} - {number(given)} = {number(ring.A[j])}", j),
    ]
    trade = Bars("The trade", "The dashed copies are gained, and the hollow ones given.", bars)
    cells = [ring_picture(narrator, [c * i % ring.p])] if narrator.is_in_detail else []
    narrator.tell(TRADE, text, why, sketches=[trade], pictures=cells)


def _tell_merge(narrator: Narrator, step: Step, weight: str) -> None:
    ring = narrator.steps.ring
    i, j, z, shift = step["i"], step["j"], step["z"], step["shift"]
    v, w = step["c"] // step["gcd"], step["d"] // step["gcd"]
    purses = Purse(i, step["from_i"], w), Purse(j, step["from_j"], v)
    coins = Coins(purses, z, frobenius(v, w), step["length"], shift)
    text = (
        f"Merge #{len(ring.operations)}, by operation 2: "
        f"AP({i}, {number(step['from_i'])}) + AP({j}, {number(step['from_j'])}) "
        f"contains {shift} + AP({z}, {number(step['length'])}). {weight}"
    )
    why = (
        f"Take z = {z} as the unit. Then {i} = {number(w)}z and {j} = {number(v)}z, so their "
        f"copies are coins worth {number(w)} and {number(v)}, and {number(coins.total)} in all. "
    )
    if coins.start:
        F = number(coins.start)
        why += (
            f"They cannot pay {number(coins.start - 1)}, but they pay each amount from "
            f"({number(w)} - 1)({number(v)} - 1) = {F} on. The coins that are left out make the "
            f"same gaps at the top. A progression starts at 0, and this stretch starts at {F}. "
            f"That is where the shift comes from: {F}z = {shift} (mod {ring.p}). "
            "Every sum will be that much more than it seems"
        )
        why += "." if aim(narrator) is None else f", so we now aim at {aim(narrator)}."
    else:
        why += "One coin is worth 1, so they pay every amount from 0 on, and there is no shift."
    if coins.start + coins.length < coins.total - coins.start:
        why += " This merge takes only a part of the stretch."
    is_a_pair = step["gcd"] > 1 or ring.stage_name == "pairing"
    lengths = [progressions(ring, (i, j, z))] if narrator.is_in_detail else []
    narrator.tell(PAIR if is_a_pair else MERGE, text, why, sketches=[coins], pictures=lengths)
