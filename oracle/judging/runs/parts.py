"""The parts of the paper that a transcript can show: stages, operations and special cases."""

from collections.abc import Iterator

from oracle.truth.replay.kinds import Step
from oracle.truth.replay.ring import Ring

TRADE, MERGE, PAIR = "operation 1", "operation 2", "operation 2 with a common factor"
UNDONE_TRADE, UNDONE_MERGE = "recovery of operation 1", "recovery of operation 2"
SPECIAL_CASES = ("Special Case I", "Special Case II")
_STAGES = ("trim", "enrichment", "linear", "pairing")
_OF_A_KIND = {
    "equal-run": "equal residues",
    "unmark": "unmarking",
    "drop": "operation 0",
    "operation-1": TRADE,
    "special-case-1": SPECIAL_CASES[0],
    "special-case-2": SPECIAL_CASES[1],
    "packing": "packing",
}
_OPERATIONS = ("operation 0", TRADE, MERGE, PAIR, "unmarking")
_OF_LEMMA_2 = (*_STAGES, "packing", *_OPERATIONS, *SPECIAL_CASES, UNDONE_TRADE, UNDONE_MERGE)
POSSIBLE = {
    "egz": ("composite n", "equal residues", *_OF_LEMMA_2),
    "subset-sum": _OF_LEMMA_2,
    "trim": (TRADE, "unmarking", *SPECIAL_CASES),
    "enrichment": (MERGE, "unmarking", *SPECIAL_CASES),
    "growth": ("enrichment", "trim", "pairing", *_OPERATIONS, SPECIAL_CASES[0]),
    "fillgap": (),
    "recovery": (TRADE, MERGE, PAIR, UNDONE_TRADE, UNDONE_MERGE),
}
"""By the problem or the piece, in the order in which a report names them."""


def parts_shown_by(step: Step, ring: Ring | None) -> Iterator[str]:
    kind = step["step"]
    if kind in _OF_A_KIND:
        yield _OF_A_KIND[kind]
    elif kind == "stage" and step["name"] in _STAGES:
        yield step["name"]
    elif kind == "split" and step["p"] < step["n"]:
        yield "composite n"
    elif kind == "operation-2":
        yield PAIR if step["gcd"] > 1 else MERGE
    elif kind == "recover" and ring:
        undone = ring.operations[step["operation"] - 1]
        yield UNDONE_TRADE if undone["step"] == "operation-1" else UNDONE_MERGE


def parts_at_the_end(ring: Ring) -> Iterator[str]:
    """Yields the special case in which a piece ends. A piece need not write that line."""
    if ring.is_spanned:
        yield SPECIAL_CASES[0]
    elif len(ring.marks) == ring.p - 1:
        yield SPECIAL_CASES[1]
