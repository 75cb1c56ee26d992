"""Statements tested against the oracle's dynamic programming, on every small case."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, permutations, product, takewhile
from math import gcd
from typing import Any

import egz_ref
import oracle
from egz_lab.claims.experiment import (
    Trials,
    accepted,
    cells,
    ready_to_grow,
    recovered,
    spread_out,
    sumset_with,
    traced_sumset,
)
from egz_lab.methods import solve_instance
from egz_ref.constants import next_k
from egz_ref.e_transform import e_transform
from egz_ref.enrichment import enrich
from egz_ref.growth import grow, keep_long_or_pair
from egz_ref.marking import Marking
from egz_ref.operations import Collision, drop, operation_1, operation_2, operation_2_not_coprime
from egz_ref.reached import Reached
from egz_ref.reductions import counting_sort
from egz_ref.run import Run
from egz_ref.special_cases import special_case
from egz_ref.sumset import Sumset
from egz_ref.trim import mark_in_phase, trim
from oracle import dp
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, SUBSET_SUM, Problem

_P = 211
"""Large enough that small progressions leave gaps, so that an inclusion can fail."""


def _solved(problem: Problem, sizes: Sequence[int], methods: Sequence[str]) -> Trials:
    for n in sizes:
        for instance, method in product(all_instances(problem, n), methods):
            indices = solve_instance(problem, instance, method, "off")
            yield accepted(problem.check, instance, indices, "indices"), (instance, method)


def every_method_finds_a_zero_sum() -> Trials:
    return _solved(EGZ, (1, 2, 3, 4, 5), egz_ref.METHODS)


def every_method_reaches_every_target() -> Trials:
    return _solved(SUBSET_SUM, (2, 3, 5), egz_ref.METHODS)


def _subsets(p: int) -> list[set[int]]:
    return [set(chosen) for size in range(1, p + 1) for chosen in combinations(range(p), size)]


def sumsets_are_large() -> Trials:
    """The e-transform shows min(p, |A| + |B| - 1) elements of A + B, from enough of B."""
    for p in (2, 3, 5):
        for A, B in product(_subsets(p), repeat=2):
            c, T = e_transform(Reached(p, sorted(A), Run("off")), sorted(B)[: p + 1 - len(A)])
            shown = {(c + a) % p for a in A} | set(T)
            sums = {(a + b) % p for a in A for b in B}
            yield shown <= sums and len(shown) == min(p, len(A) + len(B) - 1), (p, A, B)


def general_sets_are_added() -> Trials:
    for A, B in product(_subsets(7), repeat=2):
        if len(A) + len(B) - 1 <= 7:
            shift, T = egz_ref.add_set(7, A, B)
            yield accepted(oracle.check_added_set, 7, A, B, shift, T), (A, B)


def progressions_are_added() -> Trials:
    for A, b in product(_subsets(7), range(1, 7)):
        for k in range(7 - len(A) + 1):
            T = egz_ref.add_progression(7, A, b, k)
            yield accepted(oracle.check_added_progression, 7, A, b, k, T), (A, b, k)


def progressions_split_and_merge() -> Trials:
    for a, k1, k2 in product((1, 5, 30), range(6), range(6)):
        whole, _ = traced_sumset(31, {a: k1 + k2})
        yield dp.progression_sums(31, [(a, k1), (a, k2)]) == cells(whole), (a, k1, k2)


def constructions(sumset: Sumset) -> Iterator[Counter[int]]:
    differences = sumset.differences()
    for counts in product(*(range(sumset.A[i] + 1) for i in differences)):
        yield Counter(dict(zip(differences, counts, strict=True)))


def rewrites_soundly(p: int, lengths: dict[int, int], rewrite: Callable[[Sumset], object]) -> bool:
    """The new sumset, shifted, lies in the old, and each of its constructions is recovered."""
    sumset, _ = traced_sumset(p, lengths, "off")
    before = cells(sumset)
    rewrite(sumset)
    for construction in constructions(sumset):
        earlier = recovered(sumset, construction)
        moved = sum(i * k for i, k in earlier.items()) - sum(i * k for i, k in construction.items())
        if moved % p != sumset.shift or any(k > lengths.get(i, 0) for i, k in earlier.items()):
            return False
    return cells(sumset) <= before


def _collisions(largest: int) -> Iterator[Collision]:
    for (c, d), z in product(permutations(range(1, largest + 1), 2), (1, 17)):
        g = gcd(c, d)
        yield Collision(c, d // g * z % _P, d, c // g * z % _P)


def _rewrites(
    operation: Callable[[Sumset, Collision], object], collision: Collision, factor: int
) -> Trials:
    c, i, d, j = collision
    for more_i, more_j in product((0, 1, 5), repeat=2):
        lengths = {i: factor * c + more_i, j: factor * d + more_j}
        holds = rewrites_soundly(_P, lengths, lambda sumset: operation(sumset, collision))
        yield holds, (collision, lengths)


def drops_are_sound() -> Trials:
    for length in range(5):
        yield rewrites_soundly(_P, {1: 4, 9: 2}, partial(drop, i=1, length=length)), length


def operation_1_is_sound() -> Trials:
    for collision in _collisions(6):
        if collision.c > collision.d:
            yield from _rewrites(operation_1, collision, 1)


def operation_2_is_sound() -> Trials:
    for collision in _collisions(6):
        if gcd(collision.c, collision.d) == 1:
            yield from _rewrites(operation_2, collision, 1)


def corollary_12_is_sound() -> Trials:
    for collision in _collisions(6):
        yield from _rewrites(operation_2_not_coprime, collision, 2)


def phases_equal_smallest_first() -> Trials:
    """Definition 13 taken literally, with a search for the least multiplier at every step."""

    def smallest_first(sumset: Sumset, last_phase: int) -> None:
        marking = Marking(sumset, "trim")
        while not marking.is_special_case():
            waiting = [i for i in sumset.differences() if not marking.is_settled(i)]
            i = min(waiting, key=marking.C.__getitem__)
            if marking.C[i] >= last_phase:
                return
            mark_in_phase(marking, i, marking.C[i] + 1)

    def result(
        process: Callable[[Sumset, int], object], values: Sequence[int], k: int
    ) -> list[int]:
        sumset, _ = traced_sumset(7, Counter(values))
        process(sumset, k)
        return sumset.A

    for (_, values, target), k in product(all_instances(SUBSET_SUM, 7), (2, 3, 6)):
        if target == 0:
            yield result(trim, values, k) == result(smallest_first, values, k), (values, k)


def enrichment_stops_at_its_target() -> Trials:
    """It goes on until W is at the target, and no collision further."""
    for p, r in product((1009, 10007), (2, 3, 5)):
        lines: list[dict[str, int]] = []
        sumset = sumset_with(p, ready_to_grow(p, 2), Run("off", trace=egz_ref.Trace(lines.append)))
        enrich(sumset, r * p)
        *_, before, after = (line["W"] for line in lines if "W" in line)
        yield before < r * p and (after >= r * p or sumset.spanning > 0), (p, r, before, after)


def growth_leaves_fewer_progressions() -> Trials:
    """The paper's own step, on sumsets that start with too many.

    With the paper's weight, a p that can be run ends in Special Case I. With less, it does not.
    """
    for p, k, weight, spans in (
        (100003, 1000, 10, True),
        (30011, 8, 2, False),
        (30011, 5, 3, False),
    ):
        constants = egz_ref.Constants(growth_weight=weight)
        sumset, _ = traced_sumset(p, ready_to_grow(p, k), "step", constants)
        before, most = sumset.s, -(-p // next_k(k))
        grow(sumset, k)
        few = sumset.W >= p and sumset.s <= most < before
        state = {"p": p, "k": k, "W": sumset.W, "s": sumset.s, "most": most}
        yield max(sumset.A) >= p - 1 if spans else few, state


def growth_pairs_when_none_is_long() -> Trials:
    """`grow` comes here for no k below 729, so its second half is called directly."""
    for p, k in ((10007, 27), (30011, 40)):
        sumset, _ = traced_sumset(p, spread_out(p, k, next_k(k) - 1))
        keep_long_or_pair(sumset, k)
        few = sumset.W >= p and sumset.s <= -(-p // next_k(k))
        yield few, {"p": p, "k": k, "W": sumset.W, "s": sumset.s}


def _special_cases(kind: str) -> Trials:
    for p in (2, 3, 5, 7):
        for _, values, target in all_instances(SUBSET_SUM, p):
            sumset, steps = traced_sumset(p, Counter(values))
            counts = special_case(trim(sumset, last_phase=p))(target or 0)
            if steps[kind]:
                fits = all(k <= sumset.A[i] for i, k in enumerate(counts))
                yield fits and sum(i * k for i, k in enumerate(counts)) % p == target, values


def special_case_1_covers() -> Trials:
    return _special_cases("special-case-1")


def special_case_2_covers() -> Trials:
    return _special_cases("special-case-2")


def both_routes_invert() -> Trials:
    for p, route in product((2, 3, 5, 7, 41, 191, 1009), ("recurrence", "primitive-root")):
        yield egz_ref.inverses(p, route=route) == [0, *(pow(i, -1, p) for i in range(1, p))], p


def groups_use_up_the_values() -> Trials:
    """For n = pa, each level makes 2a - 1 disjoint groups of p, whose sums p divides."""
    for n in (4, 6, 12, 35):
        values, lines = [k**3 % 17 for k in range(2 * n - 1)], list[dict[str, Any]]()
        egz_ref.solve(n, values, checks="off", trace=egz_ref.Trace(lines.append))
        _, split, *rest = lines
        p, level = split["p"], takewhile(lambda line: line["step"] != "split", rest)
        groups = [line["items"] for line in level if line["step"] == "group"]
        disjoint = len(set().union(*groups)) == p * len(groups) == 2 * n - p
        yield disjoint and all(sum(values[k] for k in group) % p == 0 for group in groups), n


def counting_sort_is_stable() -> Trials:
    for keys in product(range(3), repeat=5):
        ordered = counting_sort(list(keys), 3)
        yield ordered == sorted(range(5), key=keys.__getitem__), keys


def prefix_sums_solve_their_case() -> Trials:
    for n in range(1, 6):
        for _, values, _ in all_instances(EGZ, n):
            if max(Counter(values).values()) >= n - 1:
                indices = egz_ref.solve_by_prefix_sums(n, values)
                yield accepted(oracle.check, n, values, indices), (n, values)
