"""The public functions. They check their arguments, then hand over to the paper."""

from collections.abc import Iterable
from typing import SupportsIndex

from egz_ref import arguments
from egz_ref.constants import PAPER_CONSTANTS, Constants
from egz_ref.e_transform import e_transform
from egz_ref.fillgap import fill
from egz_ref.inverse_tables import ROUTES, inverse_table
from egz_ref.methods import METHODS, lemma_2
from egz_ref.prefix_sums import choose_by_prefix_sums
from egz_ref.reached import Reached
from egz_ref.reductions import choose_zero_sum
from egz_ref.run import CHECK_LEVELS, Run, Trace

Integers = Iterable[SupportsIndex]
TRANSCRIPT_VERSION = 1


def solve(
    n: SupportsIndex,
    values: Integers,
    *,
    method: str = "practical",
    checks: str = "step",
    constants: Constants = PAPER_CONSTANTS,
    trace: Trace | None = None,
) -> list[int]:
    """Theorem 1: the sorted indices of n of the 2n-1 values, whose sum n divides.

    `checks` is "off", "step" (what each step touches) or "full" (the whole state after every
    step, for small n). `constants` matters to the method "theoretical" alone.

    >>> solve(3, [4, -1, 7, 2, 10])
    [0, 2, 4]
    """
    n = arguments.positive("n", n)
    numbers = arguments.sequence(values, 2 * n - 1, f"n = {n}")
    run = _start(checks, constants, trace)
    _announce(run, method, problem="egz", n=n, values=numbers)
    indices = choose_zero_sum(n, numbers, method, run)
    run.record("answer", indices=indices)
    return indices


def subset_sum(
    p: SupportsIndex,
    values: Integers,
    target: SupportsIndex,
    *,
    method: str = "practical",
    checks: str = "step",
    constants: Constants = PAPER_CONSTANTS,
    trace: Trace | None = None,
) -> list[int]:
    """Lemma 2: the sorted indices of some of p-1 nonzero residues, which sum to the target.

    >>> subset_sum(5, [1, 1, 1, 2], 4)
    [0, 1, 3]
    """
    p, target = arguments.prime(p), arguments.integer("target", target)
    numbers = arguments.sequence(values, p - 1, f"p = {p}")
    residues = [value % p for value in numbers]
    if 0 in residues:
        raise ValueError(f"values[{residues.index(0)}] is 0 (mod {p}), which Lemma 2 excludes")
    run = _start(checks, constants, trace)
    _announce(run, method, problem="subset-sum", n=p, target=target, values=numbers)
    indices = lemma_2(p, residues, target % p, method, run)
    run.record("answer", indices=indices)
    return indices


def solve_by_prefix_sums(n: SupportsIndex, values: Integers) -> list[int]:
    """Section 9: Theorem 1 in O(n), for values of which n-1 are equal modulo n.

    >>> solve_by_prefix_sums(3, [1, 1, 0, 2, 2])
    [0, 2, 3]
    """
    n = arguments.positive("n", n)
    numbers = arguments.sequence(values, 2 * n - 1, f"n = {n}")
    return choose_by_prefix_sums(n, [value % n for value in numbers], Run())


def add_progression(
    p: SupportsIndex, cells: Integers, b: SupportsIndex, k: SupportsIndex
) -> list[int]:
    """Problem 6 for B = AP(b, k), by Lemma 23: k residues of A + B that are not in A, sorted.

    A is `cells`. Once it is read, this looks at O(log p + k) cells, so p may be huge.

    >>> add_progression(11, {0, 1, 5}, 3, 2)
    [4, 7]
    """
    p, b, k = arguments.prime(p), arguments.integer("b", b), arguments.integer("k", k)
    S = Reached(p, arguments.residue_set("cells", cells, p), Run(), sparse=True)
    if b % p == 0:
        raise ValueError(f"b must not be 0 (mod {p})")
    if not 0 <= k <= S.room():
        raise ValueError(f"k must be between 0 and p - |A| = {S.room()}, not {k}")
    return sorted(fill(S, b % p, k, pow(b, -1, p)))


def add_set(p: SupportsIndex, cells: Integers, summands: Integers) -> tuple[int, list[int]]:
    """Problem 6 for any B, by Proposition 7. A is `cells` and B is `summands`.

    Returns c and a sorted T of |B| - 1 residues: c + A and T are disjoint parts of A + B.

    >>> add_set(7, {0, 1}, {2, 3, 5})
    (2, [4, 6])
    """
    p = arguments.prime(p)
    A = arguments.residue_set("cells", cells, p)
    B = arguments.residue_set("summands", summands, p)
    if len(A) + len(B) - 1 > p:
        raise ValueError(f"|A| + |B| - 1 must be at most p = {p}, not {len(A) + len(B) - 1}")
    c, T = e_transform(Reached(p, A, Run(), sparse=True), B)
    return c, sorted(T)


def inverses(p: SupportsIndex, *, route: str = "recurrence") -> list[int]:
    """Section 8.2: every inverse modulo p in O(p), by "recurrence" or "primitive-root".

    >>> inverses(7)
    [0, 1, 4, 5, 2, 3, 6]
    """
    return inverse_table(arguments.prime(p), Run(), arguments.choice("route", route, ROUTES))


def _start(checks: str, constants: Constants, trace: Trace | None) -> Run:
    if not isinstance(constants, Constants):
        raise TypeError(f"constants must be a Constants, not {type(constants).__name__}")
    if not isinstance(trace, Trace | None):
        raise TypeError(f"trace must be a Trace, not {type(trace).__name__}")
    return Run(arguments.choice("checks", checks, CHECK_LEVELS), constants, trace)


def _announce(run: Run, method: str, **instance: object) -> None:
    arguments.choice("method", method, METHODS)
    run.record(
        "instance", format="egz-transcript", version=TRANSCRIPT_VERSION, method=method, **instance
    )
