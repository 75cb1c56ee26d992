#!/usr/bin/env python3
"""Any sequence of operations on any sumset: each must stay inside the last, and be recoverable."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from itertools import permutations, product
from math import gcd
from typing import NamedTuple

from egz_ref.operations import Collision, drop, operation_1, operation_2, operation_2_not_coprime
from egz_ref.run import Run
from egz_ref.sumset import Sumset, as_pairs
from fuzz.decoding import decode_size, fold, to_words
from fuzz.events import EventTrace
from fuzz.targets import Target, confirm
from oracle import dp
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM

_PRIMES = Domain(SUBSET_SUM, min_n=5, max_n=211)
_PROGRESSIONS, _MOVES, _LARGEST_MULTIPLIER = 5, 8, 6


class Case(NamedTuple):
    p: int
    lengths: dict[int, int]
    moves: list[int]
    """Each picks one of the operations that apply at its turn."""


def decode(data: bytes) -> Case:
    size, *words = to_words(data, 2 + 2 * _PROGRESSIONS)
    p = decode_size(size, _PRIMES)
    pairs = zip(words[:_PROGRESSIONS], words[_PROGRESSIONS:], strict=False)
    lengths = {fold(i, 1, p - 1): fold(length, 0, 14) for i, length in pairs}
    return Case(p, lengths, words[2 * _PROGRESSIONS :][:_MOVES])


def possible_moves(sumset: Sumset) -> list[Callable[[], object]]:
    A, differences = sumset.A, sumset.differences()
    moves: list[Callable[[], object]] = []
    multipliers = range(1, _LARGEST_MULTIPLIER + 1)
    for (i, j), c, d in product(permutations(differences, 2), multipliers, multipliers):
        if (c * i - d * j) % sumset.p == 0 and c <= A[i] and d <= A[j]:
            applicable = (
                (operation_2_not_coprime, 2 * c <= A[i] and 2 * d <= A[j]),
                (operation_2, gcd(c, d) == 1),
                (operation_1, c > d),
            )
            moves += [partial(op, sumset, Collision(c, i, d, j)) for op, ok in applicable if ok]
    return moves + [partial(drop, sumset, i, A[i] // 2) for i in differences]


def check(case: Case) -> Iterable[object]:
    p, trace = case.p, EventTrace()
    sumset = Sumset(p, list(Counter(case.lengths).elements()), Run("full", trace=trace))
    before = dp.progression_sums(p, case.lengths.items())
    for choice in case.moves:
        moves = possible_moves(sumset)
        if not moves or sumset.W > 2 * p:
            break
        moves[choice % len(moves)]()
        after = {(x + sumset.shift) % p for x in dp.progression_sums(p, enumerate(sumset.A))}
        confirm(after <= before, f"the new sumset has {sorted(after - before)}, the old has not")
        before = after
    values = [i for i in sumset.differences() for _ in range(min(sumset.A[i], p))]
    for cell in sorted(before):
        indices = dp.subset_sum(p, values, cell - sumset.shift) or []
        copies = Counter(values[k] for k in indices)
        sumset.recover(counts := [copies[i] for i in range(p)])
        fits = all(count <= case.lengths.get(i, 0) for i, count in enumerate(counts))
        reached = sum(i * count for i, count in enumerate(counts)) % p
        confirm(fits and reached == cell, f"{cell} is recovered as {as_pairs(counts)}")
    return trace.events


TARGET = Target(decode, check)


if __name__ == "__main__":
    from fuzz.harness import main

    main("operations")
