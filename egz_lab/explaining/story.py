"""A transcript as a list of frames: a sentence, the statement behind it, and the state."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from oracle.truth.errors import InputError
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.replaying import checked_steps
from oracle.truth.replay.ring import Ring

MAX_N = 128

_STAGES = {
    "trim": ("Lemma 17", "Trim: mark multiples in phases, and resolve collisions by operation 1."),
    "enrichment": (
        "Lemma 16",
        "Enrichment: mark multiples, and resolve collisions by operation 2.",
    ),
    "linear": ("Linear order", "Mark one progression at a time, and merge it with what it hits."),
    "pairing": ("Theorem 19", "Pairing: merge progressions whose middle multiples collide."),
    "packing": ("Section 5", "Begin with no marks."),
}


class Frame(NamedTuple):
    kind: str
    statement: str
    text: str
    ring: dict[str, Any] | None = None
    """The state of Lemma 2, if the step is inside one."""
    focus: int | None = None
    """The cell to look at."""


def frames_of(lines: Iterable[tuple[int, Any]], name: str) -> Iterator[Frame]:
    """Each step is replayed before it is told, so the last frame's answer has been checked."""
    before: dict[str, Any] | None = None
    instance: Step = {}
    for step, ring in checked_steps(Cursor(lines, name)):
        kind, state = step["step"], _snapshot(ring) if ring else None
        if kind == "piece":
            raise InputError(f"{name} is a piece, and no whole run; `egz replay` checks it")
        if kind == "instance":
            instance = step
            require_small(step["n"])
        if ring and kind.startswith("operation"):
            c, i, d, j = (step[field] for field in "cidj")
            cell = c * i % ring.p
            text = f"Collision on cell {cell}: {c}*{i} = {d}*{j} (mod {ring.p})."
            yield Frame("collision", "Section 3.3.3", text, before, cell)
        statement, text = _about_lemma(step, ring) if ring else _about_reduction(step, instance)
        yield Frame(kind, statement, text, state, step.get("cell") if ring else None)
        before = state


def require_small(n: int) -> None:
    if n > MAX_N:
        raise InputError(f"n = {n} is too large to watch: the limit is {MAX_N}")


def _snapshot(ring: Ring) -> dict[str, Any]:
    return {
        "p": ring.p,
        "W": ring.W,
        "s": ring.s,
        "shift": ring.shift,
        "lengths": [[i, ring.A[i], ring.C[i]] for i in sorted(+ring.A | +ring.C)],
        "marks": {cell: list(holder) for cell, holder in ring.marks.items()},
        "packed": dict(ring.added_by),
    }


def _about_reduction(step: Step, instance: Step) -> tuple[str, str]:
    n, values = instance["n"], instance["values"]
    match step["step"]:
        case "instance" if step["problem"] == "egz":
            return "Theorem 1", f"Choose {n} of {_list(values)}, with a sum that {n} divides."
        case "instance":
            return (
                "Lemma 2",
                f"Choose some of {_list(values)}, with sum {step['target']} (mod {n}).",
            )
        case "split" if step["p"] == step["n"]:
            p = step["p"]
            return (
                "Proposition 28",
                f"{p} is prime, so one group of {p} items is enough.",
            )
        case "split":
            p, a = step["p"], step["n"] // step["p"]
            text = f"{step['n']} = {p}*{a}: make {2 * a - 1} groups of {p} items"
            return "Proposition 28", f"{text}, each with a sum that {p} divides."
        case "sort":
            return (
                "Proposition 27",
                f"Sort by residue. The items, in order: {_list(step['items'])}.",
            )
        case "equal-run":
            return "Proposition 27", f"From place {step['start']} on, enough residues are equal."
        case "group":
            text = f"The items {_list(sorted(step['items']))} form a group"
            return "Proposition 28", f"{text}, of value {step['value']} at the next level."
    chosen = [values[i] for i in step["indices"]]
    total = f"sum to {sum(chosen)} = {sum(chosen) % n} (mod {n})"
    text = f"The values {_list(chosen)}, at the indices {_list(step['indices'])}, {total}."
    return "Answer", f"{text} The oracle has checked this answer."


def _about_lemma(step: Step, ring: Ring) -> tuple[str, str]:
    totals = f"W = {ring.W}, s = {ring.s}."
    match step["step"]:
        case "lemma-2":
            text = "Reach {target} (mod {p}) with some of the differences".format_map(step)
            return "Lemma 2", f"{text} {_list(step['values'])}. {totals}"
        case "stage":
            return _STAGES.get(step["name"], ("Stage", f"Begin {step['name']}, with no marks."))
        case "mark":
            return "Section 3.3.3", "Mark {c}*{i} = {cell}.".format_map(step)
        case "unmark":
            return "Section 3.3.3", "Unmark {c}*{i} = {cell}.".format_map(step)
        case "drop":
            return "Operation 0", "Cut A[{i}] to {length}. ".format_map(step) + totals
        case "operation-1":
            given, taken = step["times"] * step["d"], step["times"] * step["c"]
            text = f"Operation 1: trade AP({step['j']}, {given}) for AP({step['i']}, {taken})."
            return "Proposition 8", f"{text} {totals}"
        case "operation-2":
            text = "Operation 2: AP({i}, {from_i}) + AP({j}, {from_j}) "
            text += "contains {shift} + AP({z}, {length}). "
            return "Corollary 12" if step["gcd"] > 1 else "Proposition 9", text.format_map(
                step
            ) + totals
        case "special-case-1":
            i = step["i"]
            return (
                "Special Case I",
                f"A[{i}] = {ring.A[i]}: the multiples of {i} reach every residue.",
            )
        case "special-case-2":
            return "Special Case II", "Every nonzero residue is marked."
        case "packing":
            return (
                "Section 5",
                f"Packing: S starts as 0 and the marked cells, {step['size']} in all.",
            )
        case "pack":
            start = (step["cell"] - step["b"]) % ring.p
            return "Lemma 23", f"Add {start} + {step['b']} = {step['cell']} to S."
        case "construct":
            shifted = f"the target less the shift of {ring.shift}" if ring.shift else "the target"
            return "Section 8.5", f"Cell {step['cell']}, {shifted}, is {_terms(step['counts'])}."
        case "recover":
            return (
                "Section 8.5",
                f"Undo operation number {step['operation']}: use {_terms(step['counts'])}.",
            )
    return "Lemma 2", f"Take the differences at the places {_list(step['indices'])}."


def _list(numbers: list[int]) -> str:
    return f"[{', '.join(map(str, numbers))}]"


def _terms(counts: list[list[int]]) -> str:
    return " + ".join(f"{count}*{i}" for i, count in counts) or "the empty sum"
