"""The states from which a piece starts, and their form on a solver's stdin.

Each is a row of integers that starts with the prime p. docs/porting.md defines them for users.
"""

from collections import Counter
from collections.abc import Sequence
from math import gcd
from typing import NamedTuple

from oracle.truth.arithmetic import is_prime
from oracle.truth.errors import brief

PARAMETERS = {
    "trim": ("p", "k", "A"),
    "enrichment": ("p", "W", "A"),
    "growth": ("p", "k", "A"),
    "fillgap": ("p", "b", "k", "S"),
    "recovery": ("p", "A", "operations", "counts"),
}
"""The parts of each piece's state, as a Python function gets them."""
PIECES = tuple(PARAMETERS)
TRADE, MERGE, PAIR = 1, 2, 3
"""The operations of Proposition 8, Proposition 9 and Corollary 12, as `recovery` numbers them."""
_OPERATION_WIDTH = 5


class Lengths(NamedTuple):
    """The state of trim, enrichment or growth."""

    p: int
    goal: int
    """The k of trim and of growth, or the weight that enrichment is to reach."""
    A: Sequence[int]

    def lines(self) -> list[Sequence[int]]:
        return [(self.p, self.goal), self.A]


class Gap(NamedTuple):
    """The state of fillgap: k cells of S + AP(b, k) are to be added to S."""

    p: int
    b: int
    k: int
    S: Sequence[int]

    def lines(self) -> list[Sequence[int]]:
        return [(self.p, self.b, self.k, len(self.S)), self.S]


class Operation(NamedTuple):
    kind: int
    c: int
    i: int
    d: int
    j: int


class History(NamedTuple):
    """The state of recovery: operations to make on A, and a construction to take back."""

    p: int
    A: Sequence[int]
    operations: Sequence[Operation]
    counts: Sequence[int]

    def lines(self) -> list[Sequence[int]]:
        return [(self.p, len(self.operations)), self.A, *self.operations, self.counts]


State = Lengths | Gap | History


def numbers_of(state: State) -> list[int]:
    return [number for line in state.lines() for number in line]


def state_from(piece: str, numbers: Sequence[int]) -> State:
    """Cuts a row of integers into the state of a piece. Raises ValueError if they do not fit."""
    head = 4 if piece == "fillgap" else 2
    _require(len(numbers) >= head, f"the input of {piece} starts with {head} numbers")
    (p, second, *others), rest = numbers[:head], list(numbers[head:])
    wanted = p
    if piece == "fillgap":
        wanted = others[1]
    elif piece == "recovery":
        wanted = 2 * p + _OPERATION_WIDTH * second
    _require(len(rest) == wanted, f"expected {brief(wanted)} more numbers, found {len(rest)}")
    if piece == "fillgap":
        return Gap(p, second, others[0], rest)
    if piece == "recovery":
        _require(p > 0 and second >= 0, "p and the number of operations may not be negative")
        starts = range(p, len(rest) - p, _OPERATION_WIDTH)
        operations = [Operation(*rest[k : k + _OPERATION_WIDTH]) for k in starts]
        return History(p, rest[:p], operations, rest[len(rest) - p :])
    return Lengths(p, second, rest)


def require_hypothesis(piece: str, state: State) -> None:
    """Raises ValueError unless the piece's statement says something of this state."""
    p = state.p
    # A set may be tiny beside its p, and trial division must not take for ever.
    _require(p < 2**40 and is_prime(p), f"p must be a prime below 2^40, not {brief(p)}")
    if isinstance(state, Gap):
        are_cells = len(set(state.S)) == len(state.S) > 0 and all(0 <= x < p for x in state.S)
        _require(are_cells, f"S must be one or more different cells from 0 to {p - 1}")
        _require(0 < state.b < p, f"b must be 1 to {p - 1}")
        _require(0 < state.k <= p - len(state.S), "k must be 1 or more, and S have room for k")
        return
    A = state.A
    are_lengths = A[0] == 0 and min(A) == 0 and 0 < max(A) < p
    _require(are_lengths, f"A[0] must be 0, and the other lengths 0 to {p - 1}, but not all 0")
    if isinstance(state, History):
        # A port may give a pair more length than Corollary 12 does, which would change the rest.
        pairs = [x for x in state.operations[:-1] if x.kind == PAIR]
        _require(not pairs, f"only the last operation may be of kind {PAIR}")
        final = as_counter(A)
        for operation in state.operations:
            _require(apply(p, final, operation), f"the operation {tuple(operation)} does not apply")
        fits = all(0 <= count <= final[i] for i, count in enumerate(state.counts))
        _require(fits, "the counts must fit the lengths after the last operation")
    elif piece == "trim":
        _require(state.goal >= 1, "k must be at least 1")
    elif piece == "enrichment":
        _require(state.goal > sum(A), "the weight to reach must be above the sum of A")
    else:
        _require(state.goal >= 2, "k must be at least 2")
        _require(longest_weigh(A, -(-p // state.goal)) >= p, "some p/k progressions must weigh p")


def as_counter(row: Sequence[int]) -> Counter[int]:
    return Counter({i: entry for i, entry in enumerate(row) if entry})


def longest_weigh(lengths: Sequence[int], count: int) -> int:
    """Adds up the lengths of so many of the longest progressions."""
    return sum(sorted(filter(None, lengths), reverse=True)[:count])


def apply(p: int, A: Counter[int], operation: Operation) -> bool:
    """Makes an operation as the paper does, if it applies and leads to no Special Case I."""
    kind, c, i, d, j = operation
    collides = 0 < i < p and 0 < j < p and i != j and (c * i - d * j) % p == 0
    copies = 2 if kind == PAIR else 1
    if not (collides and 0 < copies * c <= A[i] and 0 < copies * d <= A[j]):
        return False
    g = gcd(c, d)
    if kind == TRADE and c > d and g == 1:
        from_i, from_j, z, length = 0, A[j] // d * d, i, A[j] // d * c
    elif kind == MERGE and g == 1:
        from_i, from_j, z = A[i], A[j], i * pow(d, -1, p) % p
        length = from_i * d + from_j * c - 2 * (c - 1) * (d - 1)
    elif kind == PAIR:
        from_i, from_j, z, length = 2 * c, 2 * d, g * i * pow(d, -1, p) % p, 2 * c * d // g
    else:
        return False
    taken = Counter({i: from_i, j: from_j})
    if A[z] - taken[z] + length >= p - 1:
        return False
    A.subtract(taken)
    A[z] += length
    return True


def _require(holds: bool, cause: str) -> None:
    if not holds:
        raise ValueError(cause)
