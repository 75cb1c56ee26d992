#!/usr/bin/env python3
"""Problem 6 from any set S: by fillgap, by binary search, and by the e-transform."""

from collections.abc import Iterable
from math import log2
from typing import NamedTuple

import egz_ref
import oracle
from egz_ref.binary_search import find_edge
from egz_ref.claims import Claim
from egz_ref.fillgap import fill
from egz_ref.reached import Reached
from egz_ref.run import Run
from fuzz.decoding import decode_size, fold, to_words
from fuzz.events import EventTrace
from fuzz.targets import Target, confirm
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM

_PRIMES = Domain(SUBSET_SUM, max_n=509)


class Case(NamedTuple):
    p: int
    S: list[int]
    b: int
    k: int


def decode(data: bytes) -> Case:
    size, b, k, *words = to_words(data, 4)
    p = decode_size(size, _PRIMES)
    S = list(dict.fromkeys(word % p for word in words))
    return Case(p, S, fold(b, 1, p - 1), fold(k, 0, p - len(S)))


def check(case: Case) -> Iterable[object]:
    p, cells, b, k = case
    inverses = egz_ref.inverses(p)
    confirm(inverses == egz_ref.inverses(p, route="primitive-root"), "the inverses differ")
    run = Run("full", trace=(trace := EventTrace()))
    added = fill(S := Reached(p, cells, run), b, k, inverses[b])
    oracle.check_added_progression(p, cells, b, k, added)
    calls = trace.checks[Claim.FILLGAP_STARTS_AT_GAP]
    confirm(calls <= k + log2(p), f"fillgap was called {calls} times")
    for cell in added[-3:]:
        start, path = S.walk_back(cell)
        confirm(start in cells and (start + sum(path)) % p == cell, f"{cell} has no way back")
    if k:
        edge = find_edge(Reached(p, cells, run), b, inverses[b])
        oracle.check_added_progression(p, cells, b, 1, [edge])
    B = list(dict.fromkeys(cell * b % p for cell in cells))[: k + 1]
    oracle.check_added_set(p, cells, B, *egz_ref.add_set(p, cells, B))
    return trace.events


TARGET = Target(decode, check)


if __name__ == "__main__":
    from fuzz.harness import main

    main("packing")
