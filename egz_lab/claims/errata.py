"""Where the paper's text is wrong: each printed form fails here, and each repair holds."""

from collections import Counter
from collections.abc import Callable
from math import gcd
from typing import Any, NamedTuple

import egz_ref
from egz_lab.claims.experiment import cells, sumset_with, traced_sumset
from egz_ref.marking import Marking
from egz_ref.operations import Collision, merged_length, operation_2, operation_2_not_coprime
from egz_ref.packing import starting_set
from egz_ref.run import Run
from egz_ref.trim import mark_in_phase, trim
from oracle import dp


class Shown(NamedTuple):
    holds: bool
    observed: str


Demonstration = tuple[Shown, Shown]
"""The printed form, then the repaired one."""


class Erratum(NamedTuple):
    where: str
    printed: str
    repaired: str
    counterexample: str
    show: Callable[[], Demonstration]


def _corollary_12() -> Demonstration:
    sumset, _ = traced_sumset(29, {2: 8, 4: 4})
    old = cells(sumset)

    def fits(z: int) -> Shown:
        shifts = [c for c in range(29) if all((c + k * z) % 29 in old for k in range(9))]
        return Shown(bool(shifts), f"{len(shifts)} shifts of AP({z}, 8) lie in the sumset")

    return fits(2 * pow(2, -1, 29) % 29), fits(
        operation_2_not_coprime(sumset, Collision(4, 2, 2, 4)).z
    )


class _Merged(NamedTuple):
    """The values 1, 1, 1, 2 in Z_5, once (1, 2) has met (2, 1)."""

    z: int
    W: int
    s: int


def _merged() -> _Merged:
    sumset, _ = traced_sumset(5, {1: 3, 2: 1})
    return _Merged(operation_2(sumset, Collision(1, 2, 2, 1)).z, sumset.W, sumset.s)


def _order_of_updates() -> Demonstration:
    A, merged = Counter({1: 3, 2: 1}), _merged()
    A[merged.z] += merged_length(1, 2, A[2], A[1])
    A[1] = A[2] = 0
    printed, repaired = (Shown(W >= 4, f"W goes from 4 to {W}") for W in (A.total(), merged.W))
    return printed, repaired


def _gain_of_enrichment() -> Demonstration:
    gain = _merged().W - 4
    return (
        Shown(3 * gain >= 4, f"W gains {gain}, and (A[i] + A[j])/3 is 4/3"),
        Shown(gain >= 1, f"W gains {gain}, and only the one multiple of 2 is given up"),
    )


def _any_multiplier() -> Demonstration:
    def first_collision(order: list[tuple[int, int]]) -> Shown:
        pairs = ((a, b) for k, b in enumerate(order) for a in order[:k])
        (d, j), (c, i) = next((a, b) for a, b in pairs if (a[0] * a[1] - b[0] * b[1]) % 7 == 0)
        return Shown(gcd(c, d) == 1, f"({c}, {i}) meets ({d}, {j}), with gcd {gcd(c, d)}")

    in_order = [(1, 1), (2, 1), (3, 1), (4, 1), (1, 2), (2, 2)]
    return first_collision([(4, 1), (2, 2)]), first_collision(in_order)


def _size_of_t() -> Demonstration:
    outside = len(dp.subset_sums(5, [1, 1]) - {0, 1})
    added = len(egz_ref.add_set(5, {0, 1}, {0, 1})[1])
    return (
        Shown(outside >= 2, f"A + B has {outside} element outside A"),
        Shown(added == 1, f"T has {added} element"),
    )


def _zero_difference() -> Demonstration:
    def grows(b: int) -> Shown:
        size = len(dp.subset_sums(5, [b]))
        return Shown(size > 1, f"{{0}} + {{0, {b}}} has size {size}")

    return grows(0), grows(1)


def _empty_sets() -> Demonstration:
    def large_enough(B: set[int]) -> Shown:
        size = len({(a + b) % 5 for a in (0, 1) for b in B})
        return Shown(size >= 1 + len(B), f"|A + B| is {size}, and |A| + |B| - 1 is {1 + len(B)}")

    return large_enough(set()), large_enough({0})


def _diversity() -> Demonstration:
    s = _merged().s
    return Shown(s >= 2, f"s goes from 2 to {s}"), Shown(s <= 2, f"s goes from 2 to {s}")


def _invariant_index() -> Demonstration:
    sumset, _ = traced_sumset(11, {1: 3})
    k, a = trim(sumset, last_phase=2).mark[2] or (0, 0)
    A = sumset.A
    return Shown(k <= A[2], f"k = {k}, A[2] = {A[2]}"), Shown(
        k <= A[a], f"k = {k}, A[{a}] = {A[a]}"
    )


def _mark_after_operation() -> Demonstration:
    marking = Marking(traced_sumset(11, {1: 2, 2: 1})[0], "trim")
    for i in (1, 2):
        mark_in_phase(marking, i, 1)
    before = marking.C[1]
    mark_in_phase(marking, 1, 2)
    return (
        Shown(before == 2, f"without the mark, phase 2 ends with C[1] = {before}"),
        Shown(marking.C[1] == 2, f"phase 2 ends with C[1] = {marking.C[1]}"),
    )


def _phase_condition() -> Demonstration:
    sumset, _ = traced_sumset(11, {7: 2})
    marked = trim(sumset, last_phase=1).C[7] == 1
    return (
        Shown(marked == (7 <= sumset.A[7]), "7 <= A[7] is false, yet phase 1 has to mark (1, 7)"),
        Shown(marked == (1 <= sumset.A[7]), "1 <= A[7], and phase 1 marks (1, 7)"),
    )


def _candidates() -> Demonstration:
    lines: list[dict[str, Any]] = []
    run = Run(trace=egz_ref.Trace(lines.append))
    trim(sumset_with(17, dict.fromkeys(range(1, 17), 2), run), last_phase=2)
    count = sum(line["c"] == 2 for line in lines if line["step"] == "mark")
    observed = f"phase 2 operates on {count} multiples"
    return (
        Shown(count <= 17 / 2, f"{observed}, and n/t is 8.5"),
        Shown(count <= 17 / 1, f"{observed}, and n/(t - 1) is 17"),
    )


def _predecessor() -> Demonstration:
    (y,) = egz_ref.add_progression(5, {0}, 1, 1)
    observed = f"y = {y} is added to S = {{0}}"
    return Shown(y - 1 not in {0}, observed), Shown(y - 1 in {0}, observed)


def _halves() -> Demonstration:
    mid = (0 + 3) // 2
    observed = f"the halves have lengths {mid} and {3 - mid}"
    return Shown(mid >= 3 - mid, observed), Shown(mid <= 3 - mid, observed)


def _start_of_packing() -> Demonstration:
    sumset, _ = traced_sumset(11, {1: 5, 10: 5})
    marking = trim(sumset, last_phase=4)
    unmarked = sumset.W - marking.marked

    def fills(start: int) -> Shown:
        return Shown(start + unmarked == 11, f"S grows from {start} cells to {start + unmarked}")

    return fills(marking.marked), fills(starting_set(marking).size)


_VALUES = "p = 5 and the values 1, 1, 1, 2, with the multiples of 1 marked first"

ERRATA = (
    Erratum(
        "Corollary 12",
        "the new difference is z = a/w",
        "z = ga/w",
        "p = 29, a = 2, b = 4, v = 4, w = 2",
        _corollary_12,
    ),
    Erratum(
        "3.3.3, step 2(b)",
        "add to A[z], then zero A[i] and A[j]",
        "zero first, then add, as z may be i or j",
        _VALUES,
        _order_of_updates,
    ),
    Erratum(
        "Lemma 16, proof",
        "v = A[i], w = A[j], and W gains (A[i] + A[j])/3",
        "v = c, w = d; if one of them is 1, unmark only the progression that is not z",
        _VALUES,
        _gain_of_enrichment,
    ),
    Erratum(
        "Definition 14",
        "enrichment may mark any c",
        "only i is free, and c = C[i] + 1; Claim 2 needs that",
        "p = 7 and the values 1, 1, 1, 1, 2, 2",
        _any_multiplier,
    ),
    Erratum(
        "Section 1.1",
        "T has as many elements as B",
        "one fewer",
        "A = B = {0, 1} in Z_5",
        _size_of_t,
    ),
    Erratum(
        "Proposition 22, Lemma 23",
        "any b and any S",
        "b is not 0, and S is not empty",
        "S = {0} in Z_5",
        _zero_difference,
    ),
    Erratum(
        "Theorem 3, Problem 6",
        "any A and B",
        "neither is empty",
        "A = {0, 1} in Z_5, and B empty",
        _empty_sets,
    ),
    Erratum(
        "Section 2.2",
        "enrichment does not decrease s",
        "it does not increase s",
        _VALUES,
        _diversity,
    ),
    Erratum(
        "Section 3.3.2",
        "mark[i] = (k, a) has k <= A[i]",
        "k <= A[a]",
        "p = 11, A[1] = 3, and the cell 2",
        _invariant_index,
    ),
    Erratum(
        "3.3.3, step 2(a)",
        "the marking operation ends with operation 1",
        "(c, i) is then marked",
        "p = 11, A[1] = 2, A[2] = 1",
        _mark_after_operation,
    ),
    Erratum(
        "Proposition 15",
        "phase k marks (k, i) if i <= A[i]",
        "if k <= A[i]",
        "p = 11, A[7] = 2",
        _phase_condition,
    ),
    Erratum(
        "Lemma 17, proof",
        "phase t operates on at most n/t multiples",
        "at most n/(t - 1), as each has C[i] = t - 1",
        "p = 17 and A[i] = 2 for every i",
        _candidates,
    ),
    Erratum(
        "Lemma 23, proof",
        "y is added when y - 1 is not in S",
        "when y - 1 is in S",
        "p = 5, S = {0}, b = 1",
        _predecessor,
    ),
    Erratum(
        "Lemma 23, midpoint",
        "the left half is never the shorter",
        "it is never the longer",
        "x = 0, y = 3",
        _halves,
    ),
    Erratum(
        "Theorem 26, proof",
        "S starts as the marked cells",
        "as the marked cells and 0; and a length is cut to the room that is left",
        "p = 11, A[1] = A[10] = 5",
        _start_of_packing,
    ),
)
