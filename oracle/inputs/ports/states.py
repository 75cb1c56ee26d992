"""Makes the states of each piece: every small one, and others from a row of differences."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product
from math import isqrt
from random import Random

from oracle.inputs.ports.domain import PAPER, PAPERS_FIRST_K, PortDomain
from oracle.truth.replay.states import (
    MERGE,
    PAIR,
    TRADE,
    Gap,
    History,
    Lengths,
    Operation,
    State,
    apply,
)

_SMALL_KS = (2, 3, 3, 4, 5, 8)
_MOST_OPERATIONS = 6


def small_states(piece: str, p: int) -> Iterator[State]:
    """Yields candidates for every small state at p. The domain keeps those that are states.

    Lengths are small if they weigh at most p + 1, and a history if it is one operation.
    """
    if piece == "fillgap":
        sets = (S for size in range(1, p) for S in combinations(range(p), size))
        yield from (Gap(p, b, k, S) for S, b, k in product(sets, range(1, p), range(1, p)))
    elif piece == "recovery":
        yield from _single_operations(p)
    else:
        for weight in range(1, p + 2):
            goals = (weight + 1, 2 * p, p * p) if piece == "enrichment" else (1, 2, 3, p)
            for row in combinations_with_replacement(range(1, p), weight):
                A = _as_row(p, Counter(row))
                yield from (Lengths(p, goal, A) for goal in dict.fromkeys(goals))


def _single_operations(p: int) -> Iterator[History]:
    lengths = range(1, p - 1)
    for (i, j), length_of_i, length_of_j in product(permutations(range(1, p), 2), lengths, lengths):
        A = Counter({i: length_of_i, j: length_of_j})
        for operation in _operations_on(p, A, i, j):
            if apply(p, after := A.copy(), operation):
                used = sorted(+after)
                for counts in product(*(range(after[x] + 1) for x in used)):
                    construction = _as_row(p, Counter(dict(zip(used, counts, strict=True))))
                    yield History(p, _as_row(p, A), [operation], construction)


def _operations_on(p: int, A: Counter[int], i: int, j: int) -> list[Operation]:
    """Lists each collision of i and j with each kind of operation, which may not apply to it."""
    ratio = i * pow(j, -1, p)
    collisions = [(c, c * ratio % p) for c in range(1, A[i] + 1) if c * ratio % p <= A[j]]
    return [Operation(kind, c, i, d, j) for c, d in collisions for kind in (TRADE, MERGE, PAIR)]


def state_like(domain: PortDomain, p: int, row: Sequence[int], rng: Random) -> State:
    """Makes a state of the domain's piece, with the differences of a row in their proportions."""
    if domain.piece == "fillgap":
        return _gap(p, row, rng)
    if domain.piece == "recovery":
        return _history(p, row, rng)
    if domain.piece == "growth":
        ks = [PAPERS_FIRST_K] if domain.constants == PAPER else [k for k in _SMALL_KS if k < p]
        return _ready_to_grow(p, rng.choice(ks), row, rng)
    A = _at_some_weight(p, row, rng)
    if domain.piece == "trim":
        goal = rng.choice((1, 2, 3, p.bit_length(), p.bit_length(), isqrt(p), p))
    else:
        W = A.total()
        goal = rng.choice((W + 1, W + rng.randint(1, p), W + p, W + 10 * p, W + p * p))
    return Lengths(p, goal, _as_row(p, A))


def _at_some_weight(p: int, row: Sequence[int], rng: Random) -> Counter[int]:
    """Gives lengths that weigh less than p - 1, just that, or far more."""
    factor = rng.choice((0, 1, 1, 2, 10))
    if factor == 0:
        return Counter(rng.sample(row, rng.randint(1, p - 1)))
    # Only a row that is Special Case I as it stands may start as one.
    return Counter({i: max(k, min(factor * k, p - 2)) for i, k in Counter(row).items()})


def _ready_to_grow(p: int, k: int, row: Sequence[int], rng: Random) -> Lengths:
    """Gives the hypothesis of Theorem 19: at most p/k progressions, which weigh p or more."""
    differences = list(dict.fromkeys(row))
    if len(differences) == 1:
        differences.append(p - differences[0])
    differences = rng.sample(differences, min(len(differences), -(-p // k)))
    least = -(-rng.choice((1, 1, 2, 3, 10)) * p // len(differences))
    most = least + rng.choice((0, 1, least))
    longest = max(p - 2, 2)
    A = Counter({i: min(rng.randint(least, most), longest) for i in differences})
    return Lengths(p, k, _as_row(p, A))


def _gap(p: int, row: Sequence[int], rng: Random) -> Gap:
    """Makes S of the row's cells, of all the others, or of a stretch in the order of b."""
    b, cells = rng.choice((1, p - 1, rng.choice(row), rng.randrange(1, p))), set(row)
    stretch = {x * b % p for x in range(rng.randint(1, p - 1))}
    S = rng.choice((cells, set(range(p)) - cells, stretch, stretch ^ cells or {0}, {0}))
    S = S if len(S) < p else S - {b}
    room = p - len(S)
    k = rng.choice((1, min(2, room), room, rng.randint(1, room), rng.randint(1, room)))
    return Gap(p, b, k, rng.sample(sorted(S), len(S)))


def _history(p: int, row: Sequence[int], rng: Random) -> History:
    """Draws operations on a few of the row's differences, and a construction after them."""
    differences = [*row[:: max(1, len(row) // 4)], *(rng.choice(row) * k % p for k in (2, 3))]
    longest = min(p - 2, rng.choice((2, isqrt(p), 4 * isqrt(p))))
    start = Counter({i: rng.randint(1, longest) for i in differences})
    A, operations = start.copy(), []
    kinds = rng.choices((TRADE, MERGE), k=rng.randrange(_MOST_OPERATIONS))
    for kind in [*kinds, rng.choice((TRADE, MERGE, PAIR))]:
        possible = [x for i, j in permutations(+A, 2) for x in _operations_on(p, A, i, j)]
        for operation in rng.sample(possible, len(possible)):
            if operation.kind == kind and apply(p, A, operation):
                operations.append(operation)
                break
    counts = Counter({i: rng.choice((0, k, k, rng.randint(0, k))) for i, k in A.items()})
    return History(p, _as_row(p, start), operations, _as_row(p, counts))


def _as_row(p: int, entries: Counter[int]) -> list[int]:
    return [entries.get(i, 0) for i in range(p)]
