"""Complexity claims, held to explicit numbers of counted steps.

A budget is a bound for each kind of step, taken from the proof and not from a measurement. A
kind that it does not name may not occur at all.

Counts alone cannot tell two methods apart. On every input that we know, `trim` makes no more marks
than `practical` is allowed, and `enrichment` stays within the budget of `linear`. So the checks
also look at what ran: how many phases, which stages, and in which order.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count, product
from math import log2
from operator import index
from random import Random
from typing import Any, cast

from egz_lab.claims.experiment import (
    PACKING_CONSTANTS,
    Trials,
    growing_then_packing,
    odd_differences,
    ready_to_grow,
    spread_out,
    traced_sumset,
)
from egz_lab.methods import CONSTANTS, solve_instance
from egz_ref import PAPER_CONSTANTS, SMALL_CONSTANTS, Constants, Trace, solve, subset_sum
from egz_ref.binary_search import find_edge
from egz_ref.coins import euclid
from egz_ref.concentration import concentrate
from egz_ref.constants import next_k
from egz_ref.e_transform import e_transform
from egz_ref.enrichment import enrich
from egz_ref.fillgap import fill
from egz_ref.growth import grow, keep_long_or_pair
from egz_ref.pairing import collisions, merge_pairs
from egz_ref.reached import Reached
from egz_ref.reductions import counting_sort
from egz_ref.run import Run
from egz_ref.small_growth import grow_with_any_constants
from egz_ref.sumset import Sumset
from egz_ref.trim import trim
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, SUBSET_SUM, Instance

Budget = Counter[str]


def _steps(**bounds: float) -> Budget:
    return Counter({kind.replace("_", "-"): int(bound) for kind, bound in bounds.items()})


def overspent(steps: Counter[str], budget: Budget) -> dict[str, tuple[int, int]]:
    return {kind: (made, budget[kind]) for kind, made in steps.items() if made > budget[kind]}


def trim_budget(p: int, s: int, k: int) -> Budget:
    """Lemma 17: phase 1 has s candidates, and phase t + 1 at most min(s, p/t)."""
    marks = s + sum(min(s, (p - 1) // t) for t in range(1, min(k, p)))
    work = _steps(phase=k, candidate=marks, mark=marks, unmark=marks, scan=3 * p + marks, stage=1)
    # Each operation 1 unmarks a cell, and is undone once.
    return work + _steps(operation_1=marks, undo=marks, recover=marks)


def enrichment_budget(p: int, s: int, gain: int) -> Budget:
    """Lemma 16: a collision gains 1 or more, lowers s, and unmarks at most 4/3 of its gain."""
    unmarks = 4 * gain / 3
    marks = p + unmarks
    work = _steps(candidate=marks + 2 * s, mark=marks, unmark=unmarks, scan=3 * p, stage=1)
    return work + _steps(operation_2=s, undo=s, recover=s, euclid=2 * s + gain + 2 * log2(p))


def packing_budget(p: int, progressions: float) -> Budget:
    """Lemma 23 for each progression."""
    searches = _steps(gap=p, fillgap=p + progressions * log2(p))
    return searches + _steps(candidate=p, pack=p, undo=p, scan=8 * p, packing=1, stage=1)


def pairing_budget(p: int, k: int, cap: int) -> Budget:
    """At most p marks stay, and each of p/k^2 pairs takes back `cap`. O(p), as cap <= k^2."""
    s, pairs = -(-p // k), -(-p // k**2)
    marks = _steps(pairing_mark=p + pairs * cap, pairing_unmark=pairs * cap)
    merges = _steps(operation_2=pairs, undo=pairs, recover=pairs, euclid=pairs * cap)
    return marks + merges + _steps(candidate=s, drop=2 * s + pairs, scan=8 * p, stage=1)


def growth_budget(p: int, k: int, constants: Constants) -> Budget:
    """Theorem 19, on at most p/k progressions."""
    s = -(-p // k)
    rest = _steps(growth=1) + pairing_budget(p, k, min(p, constants.cap_factor * next_k(k)))
    if constants != PAPER_CONSTANTS:
        rest += enrichment_budget(p, s, next_k(k) * s) + _steps(scan=6 * p)
    enrichment = enrichment_budget(p, s, constants.growth_weight * p)
    return enrichment + trim_budget(p, s, k) + rest


def method_budget(method: str, p: int, constants: Constants = PAPER_CONSTANTS) -> Budget:
    """For one call of Lemma 2, with its recovery."""
    budget = _steps(scan=5 * p, inverse=p, special_case_1=1, special_case_2=1)
    budget += _steps(instance=1, lemma_2=1, construct=1, subset=1, answer=1)
    k = p.bit_length()
    if method == "binary-search":
        return budget + packing_budget(p, 0) - _steps(gap=p, fillgap=p) + _steps(probe=p * k)
    if method == "trim":
        return budget + trim_budget(p, p, p)
    if method == "enrichment":
        return budget + enrichment_budget(p, p, p * p)
    if method == "practical":
        return budget + trim_budget(p, p, k) + packing_budget(p, p / k)
    if method == "linear":
        return budget + enrichment_budget(p, p, 2 * p) + _steps(scan=p)
    budget += enrichment_budget(p, p, constants.opening_weight * p) + _steps(drop=p, scan=2 * p)
    budget += trim_budget(p, p, grown := constants.first_k)
    while grown < k:
        budget += growth_budget(p, grown, constants)
        grown = next_k(grown)
    return budget + packing_budget(p, p / grown + 1)


def _instances() -> Iterator[Instance]:
    for p, family in product((101, 1009, 10007), SUBSET_SUM.families):
        yield plain_case(Domain(SUBSET_SUM), family, p, seed=p).instance
    yield odd_differences(10007)


def _within(steps: Counter[str], budget: Budget, p: int) -> tuple[bool, object]:
    excess = overspent(steps, budget)
    return not excess, {"p": p, "(steps, budget)": excess}


def _method(method: str, constants: str = "paper") -> Trials:
    for instance in _instances():
        solve_instance(SUBSET_SUM, instance, method, "off", constants, trace := Trace())
        budget = method_budget(method, instance.n, CONSTANTS[constants])
        yield _within(trace.steps, budget, instance.n)


def binary_search_takes_p_log_p() -> Trials:
    return _method("binary-search")


def trim_alone_takes_p_log_p() -> Trials:
    return _method("trim")


def enrichment_alone_takes_p_squared() -> Trials:
    return _method("enrichment")


def practical_takes_p_log_log_p() -> Trials:
    """No budget at a size that runs tells 10 phases from log p, so they are counted too."""
    yield from _method("practical")
    for instance in _instances():
        solve_instance(SUBSET_SUM, instance, "practical", "off", trace=(trace := Trace()))
        if trace.steps["packing"]:
            yield trace.steps["phase"] > log2(instance.n), {"p": instance.n, **trace.steps}


def theoretical_takes_p_log_log_log_p() -> Trials:
    yield from _method("theoretical")
    for instance in _instances():
        lines: list[dict[str, Any]] = []
        solve_instance(SUBSET_SUM, instance, "theoretical", "off", trace=Trace(lines.append))
        stages = [line["name"] for line in lines if line["step"] == "stage"]
        yield stages[0] == "enrichment", {"p": instance.n, "stages": stages}
    yield from _method("theoretical", "small")
    for instance in growing_then_packing():
        p, trace = instance.n, Trace()
        subset_sum(
            *instance.arguments(), method="theoretical", constants=PACKING_CONSTANTS, trace=trace
        )
        yield trace.steps["growth"] > 0 and trace.steps["pack"] == p - 1, {"p": p, **trace.steps}
        yield _within(trace.steps, method_budget("theoretical", p, PACKING_CONSTANTS), p)


def linear_takes_p() -> Trials:
    return _method("linear")


def trim_takes_min_of_p_log_k_and_sk() -> Trials:
    for (p, values, _), k in product(_instances(), (2, 10, 100)):
        sumset, steps = traced_sumset(p, Counter(values), "off")
        budget = trim_budget(p, sumset.s, k)
        trim(sumset, k)
        yield _within(steps, budget, p)


def enrichment_takes_rp() -> Trials:
    for (p, values, _), r in product(_instances(), (2, 10)):
        sumset, steps = traced_sumset(p, Counter(values), "off")
        budget = enrichment_budget(p, sumset.s, (r - 1) * p)
        enrich(sumset, r * p)
        yield _within(steps, budget, p)


def _growth(step: Callable[[Sumset, int], None], constants: Constants, *sizes: int) -> Trials:
    for p, k in product((1009, 10007), sizes):
        sumset, steps = traced_sumset(p, ready_to_grow(p, k), "step", constants)
        step(sumset, k)
        yield _within(steps, growth_budget(p, k, constants), p)


def growth_takes_p() -> Trials:
    yield from _growth(grow, PAPER_CONSTANTS, 3, 8, 27, 1000)
    for p, k in product((10007, 100003), (27, 64)):
        sumset, steps = traced_sumset(p, spread_out(p, k, next_k(k) - 1))
        keep_long_or_pair(sumset, k)
        yield _within(steps, pairing_budget(p, k, next_k(k)), p)


def small_growth_takes_p_times_a_root_of_k() -> Trials:
    return _growth(grow_with_any_constants, SMALL_CONSTANTS, 3, 5, 9)


def growth_rounds_are_few() -> Trials:
    """k grows as a power of 4/3, so log k does by that factor."""
    for p, values, _ in growing_then_packing():
        sumset, steps = traced_sumset(p, Counter(values), "off", PACKING_CONSTANTS)
        concentrate(sumset)
        rounds = log2(log2(p.bit_length()) / log2(PACKING_CONSTANTS.first_k)) / log2(4 / 3) + 1
        yield 0 < steps["growth"] <= rounds, {"p": p, "rounds": steps["growth"]}


def euclid_takes_log() -> Trials:
    for a, b in product(range(1, 150), repeat=2):
        euclid(a, b, Run("off", trace=(trace := Trace())))
        yield trace.steps["euclid"] <= 2 + 1.45 * log2(min(a, b)), (a, b)


def pairs_are_undone_in_log_k_each() -> Trials:
    """All the recovery of one pairing pass: p/k^2 pairs, with multipliers below k^(4/3)."""
    for p, k in product((10007, 100003), (27, 64)):
        sumset, steps = traced_sumset(p, spread_out(p, k, next_k(k)))
        paired = merge_pairs(sumset, collisions(sumset, k))
        steps.clear()
        sumset.recover(paired)
        pairs = -(-p // k**2)
        budget = _steps(undo=pairs, recover=pairs, euclid=pairs * (2 + 1.45 * log2(next_k(k))))
        yield steps["undo"] > 0, {"p": p, "k": k, "pairs": 0}
        yield _within(steps, budget, p)


def _sets() -> Iterator[tuple[Reached, int, Counter[str]]]:
    """Scattered sets and intervals, each with a difference to add."""
    rng = Random(23)
    for p, size, scattered in product((101, 10007, 2**61 - 1), (1, 7, 50), (True, False)):
        for _ in range(8):
            chosen = rng.sample(range(p), size) if scattered else list(range(size))
            trace = Trace()
            S = Reached(p, chosen, Run("step", trace=trace), sparse=True)
            yield S, rng.randrange(1, p), trace.steps


def one_search_takes_log_p() -> Trials:
    for S, b, steps in _sets():
        find_edge(S, b, pow(b, -1, S.p))
        yield steps["probe"] <= S.p.bit_length(), (S.p, b, steps)


def fillgap_takes_log_p_plus_k() -> Trials:
    for k in (1, 2, 3, 10, 50):
        for S, b, steps in _sets():
            fill(S, b, k, pow(b, -1, S.p))
            yield steps["fillgap"] <= log2(S.p) + k, (S.p, b, k, steps)


def fillgap_can_need_log_p() -> Trials:
    for p in (101, 10007, 2**61 - 1):
        fill(Reached(p, [0], Run("step", trace=(trace := Trace())), sparse=True), p - 1, 1, p - 1)
        yield trace.steps["fillgap"] >= log2(p) - 1, (p, trace.steps)


def e_transform_takes_b_squared() -> Trials:
    for size in (2, 5, 30):
        for S, b, steps in _sets():
            e_transform(S, [b * c * c % S.p for c in range(size)])
            work = steps["transform"] + steps["probe"]
            yield work <= size * size / 2 + size * (S.p.bit_length() + 1), (S.p, size, steps)


def outsiders_take_p_in_all() -> Trials:
    for p in (101, 1009):
        S = Reached(p, [0], Run("step", trace=(trace := Trace())))
        trace.steps.clear()
        while S.room():
            S.extend(S.outsider(), 1)
        yield trace.steps["scan"] < p, (p, trace.steps)


def reductions_add_linear_work() -> Trials:
    """The sizes of all calls of Lemma 2 sum to under 4n, and those of all pools to under 8n."""
    for n, family in product((101, 128, 210, 1001, 2 * 503), ("uniform", "coset", "all-low")):
        instance = plain_case(Domain(), family, n, seed=n).instance
        lines: list[dict[str, Any]] = []
        solve_instance(EGZ, instance, "linear", "off", trace=Trace(lines.append))
        calls = sum(line["p"] for line in lines if line["step"] == "lemma-2")
        pools = sum(len(line["items"]) for line in lines if line["step"] == "sort")
        yield calls <= 4 * n and pools <= 8 * n, (n, family, calls, pools)


def solving_takes_n_log_log_log_n() -> Trials:
    """Theorem 1 as a whole: the budget of each call of Lemma 2, and O(n) for the reductions."""
    for n, family in product((2 * 503, 10007), ("uniform", "plus-minus", "packing")):
        lines: list[dict[str, Any]] = []
        instance = plain_case(Domain(), family, n, seed=n).instance
        solve_instance(EGZ, instance, "theoretical", "off", trace=(trace := Trace(lines.append)))
        budget = _steps(instance=1, answer=1, split=log2(n), level=log2(n) + 1, division=2 * n)
        budget += _steps(
            sort=2 * n, equal_run=2 * n, group=2 * n, pool=2 * n, sorting=8 * n, scan=64 * n
        )
        for line in lines:
            if line["step"] == "lemma-2":
                budget += method_budget("theoretical", line["p"])
        yield _within(trace.steps, budget, n)


def sorting_looks_at_no_key_more_than_twice() -> Trials:
    """Once to find its bucket, and once more if it opens it.

    The keys count their own uses, so nothing rests on what the sort says of itself.
    """
    uses = count()

    class Key:
        def __init__(self, item: int) -> None:
            self.number = item * item % 101

        def __index__(self) -> int:
            next(uses)
            return self.number

        def __eq__(self, other: Any) -> bool:
            return index(self) == index(other)

        def __lt__(self, other: Any) -> bool:
            return index(self) < index(other)

    for size in (10, 1000):
        keys, start = [Key(item) for item in range(size)], next(uses)
        counting_sort(cast(list[int], keys), 101, Run("off"))
        looks = next(uses) - start - 1
        buckets = len({key.number for key in keys})
        yield looks == size + buckets, {"items": size, "buckets": buckets, "looks": looks}


def solving_sorts_by_counting() -> Trials:
    """Each level puts its items into buckets and takes them out again."""
    for n, items in ((101, 201), (2 * 503, 2011 + 3)):
        solve(n, range(2 * n - 1), checks="off", trace=(trace := Trace()))
        yield trace.steps["sorting"] == 2 * items, {"n": n, **trace.steps}
