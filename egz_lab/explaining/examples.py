"""Small runs, each chosen to show one idea."""

from collections import Counter
from collections.abc import Sequence
from io import BytesIO
from random import Random
from typing import Any, NamedTuple

import egz_ref
from oracle.tasks.formats.json_text import json_bytes


class Example(NamedTuple):
    shows: str
    problem: str
    arguments: Sequence[Any]
    """Those of `egz_ref.solve`, or of `egz_ref.subset_sum`."""
    method: str = "practical"
    constants: egz_ref.Constants = egz_ref.PAPER_CONSTANTS

    def transcript(self) -> bytes:
        lines = BytesIO()
        trace = egz_ref.Trace(lambda step: lines.write(json_bytes(step)))
        solve: Any = egz_ref.solve if self.problem == "egz" else egz_ref.subset_sum
        solve(*self.arguments, method=self.method, constants=self.constants, trace=trace)
        return lines.getvalue()


def _with_lengths(p: int, lengths: dict[int, int], target: int) -> tuple[int, list[int], int]:
    return p, list(Counter(lengths).elements()), target


def _at_random(p: int, seed: int, target: int) -> tuple[int, list[int], int]:
    random = Random(seed)
    return p, [random.randrange(1, p) for _ in range(p - 1)], target


_VALUES = [8, 1, 12, 0, 6, 3, 10, 5, 2, 11, 3, 7, 0, 6, 12, 1, 3, 8, 10, 2, 0, 11, 6, 3, 1]
DEFAULTS = {
    "egz": Example("a whole run", "egz", (13, _VALUES)),
    "subset-sum": Example("Lemma 2", "subset-sum", _with_lengths(13, {6: 4, 7: 2, 8: 4, 9: 2}, 2)),
}
"""The first leads to the second. Its answer needs both trades, and cells that fillgap added."""

EXAMPLES = {
    "trim": Example(
        "phases and trades", "subset-sum", _with_lengths(11, {1: 1, 2: 2, 4: 2, 5: 2, 7: 3}, 1)
    ),
    "operation-2": Example(
        "two coins, and a shift", "subset-sum", _with_lengths(13, {1: 6, 10: 6}, 7), "enrichment"
    ),
    "fillgap": Example("calls and their stack", "subset-sum", _with_lengths(19, {5: 11, 7: 7}, 3)),
    "growth": Example(
        "rounds, the cut and pairing",
        "subset-sum",
        _at_random(2003, seed=8124, target=1),
        "theoretical",
        egz_ref.Constants(first_k=3, growth_weight=3, cap_factor=128),
    ),
    "recovery": Example(
        "undoing merges",
        "subset-sum",
        _with_lengths(17, {5: 3, 6: 2, 9: 2, 12: 2, 13: 3, 14: 1, 15: 3}, 5),
        "linear",
    ),
    "reductions": Example("groups, for n = 6", "egz", (6, [1, 0, 5, 3, 5, 0, 2, 5, 3, 5, 3])),
}
