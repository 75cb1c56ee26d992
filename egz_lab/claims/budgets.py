"""Complexity claims, held to explicit numbers of counted steps.

A budget is a bound for each kind of line in a transcript, taken from the proof and not from a
measurement. A kind that it does not name may not occur at all. Its `turns` bound the busiest loop,
which the judge's counter of work finds.

Counts alone cannot tell two methods apart. On every input that we know, `trim` makes no more marks
than `practical` is allowed, and `enrichment` stays within the budget of `linear`. So the checks
also look at what ran: how many phases, which stages, and in which order.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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
from egz_lab.claims.work import counting
from egz_lab.methods import CONSTANTS, solve_instance
from egz_ref import PAPER_CONSTANTS, SMALL_CONSTANTS, Constants, Trace, solve, subset_sum
from egz_ref.binary_search import find_edge
from egz_ref.claims import Claim
from egz_ref.coins import euclid
from egz_ref.concentration import concentrate
from egz_ref.constants import next_k
from egz_ref.e_transform import e_transform
from egz_ref.enrichment import enrich
from egz_ref.fillgap import fill
from egz_ref.growth import grow, keep_long_or_pair
from egz_ref.pairing import pair_up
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
    # Each operation 1 unmarks a cell, and is undone once, on its two differences.
    work = _steps(mark=marks, unmark=marks, operation_1=marks, recover=marks, stage=1)
    return work + _steps(turns=max(p, 2 * marks))


def enrichment_budget(p: int, s: int, gain: int) -> Budget:
    """Lemma 16: a collision gains 1 or more, lowers s, and unmarks at most 4/3 of its gain."""
    unmarks = 4 * gain / 3
    marks = p + unmarks
    work = _steps(mark=marks, unmark=unmarks, operation_2=s, recover=s, stage=1)
    return work + _steps(turns=marks + 2 * s)


def packing_budget(p: int, progressions: float) -> Budget:
    """Lemma 23 for each progression."""
    return _steps(pack=p, packing=1, stage=1, turns=p + progressions * log2(p))


def pairing_budget(p: int, k: int, cap: int) -> Budget:
    """At most p marks stay, and each of p/k^2 pairs takes back `cap`. O(p), as cap <= k^2."""
    s, pairs = -(-p // k), -(-p // k**2)
    merges = _steps(operation_2=pairs, recover=pairs)
    return merges + _steps(drop=2 * s + pairs, stage=1, turns=max(2 * p + pairs * cap, next_k(k)))


def growth_budget(p: int, k: int, constants: Constants) -> Budget:
    """Theorem 19, on at most p/k progressions."""
    s = -(-p // k)
    rest = pairing_budget(p, k, min(p, constants.cap_factor * next_k(k)))
    if constants != PAPER_CONSTANTS:
        rest += enrichment_budget(p, s, next_k(k) * s)
    enrichment = enrichment_budget(p, s, constants.growth_weight * p)
    return enrichment + trim_budget(p, s, k) + rest


def method_budget(method: str, p: int, constants: Constants = PAPER_CONSTANTS) -> Budget:
    """For one call of Lemma 2, with its recovery."""
    budget = _steps(special_case_1=1, special_case_2=1, turns=p)
    budget += _steps(instance=1, lemma_2=1, construct=1, subset=1, answer=1)
    k = p.bit_length()
    if method == "binary-search":
        return budget + packing_budget(p, 0) + _steps(turns=p * k)
    if method == "trim":
        return budget + trim_budget(p, p, p)
    if method == "enrichment":
        return budget + enrichment_budget(p, p, p * p)
    if method == "practical":
        return budget + trim_budget(p, p, k) + packing_budget(p, p / k)
    if method == "linear":
        return budget + enrichment_budget(p, p, 2 * p)
    budget += enrichment_budget(p, p, constants.opening_weight * p) + _steps(drop=p)
    budget += trim_budget(p, p, grown := constants.first_k)
    while grown < k:
        budget += growth_budget(p, grown, constants)
        grown = next_k(grown)
    return budget + packing_budget(p, p / grown + 1)


@contextmanager
def _turns_into(steps: Counter[str], size: int, *, most: int = 1009) -> Iterator[None]:
    """Counting makes a run many times slower, so above `most` only the transcript is counted."""
    if size > most:
        yield
        return
    with counting() as work:
        yield
    steps["turns"] = max(work.turns.values(), default=0)


def _instances() -> Iterator[Instance]:
    for p, family in product((101, 1009, 10007), SUBSET_SUM.families):
        yield plain_case(Domain(SUBSET_SUM), family, p, seed=p).instance
    yield odd_differences(10007)


def _within(steps: Counter[str], budget: Budget, p: int) -> tuple[bool, object]:
    excess = overspent(steps, budget)
    return not excess, {"p": p, "(steps, budget)": excess}


def _method(method: str, constants: str = "paper") -> Trials:
    for instance in _instances():
        trace = Trace()
        with _turns_into(trace.steps, instance.n):
            solve_instance(SUBSET_SUM, instance, method, "off", constants, trace)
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
        lines: list[dict[str, Any]] = []
        solve_instance(SUBSET_SUM, instance, "practical", "off", trace=Trace(lines.append))
        phases = max((line["c"] for line in lines if line["step"] == "mark"), default=0)
        has_packed, most = any(line["step"] == "packing" for line in lines), instance.n.bit_length()
        yield phases == most if has_packed else phases <= most, {"p": instance.n, "phases": phases}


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
        rounds = trace.checks[Claim.GROWTH_LEAVES_FEWER]
        yield rounds > 0 and trace.steps["pack"] == p - 1, {"p": p, **trace.steps}
        yield _within(trace.steps, method_budget("theoretical", p, PACKING_CONSTANTS), p)


def linear_takes_p() -> Trials:
    return _method("linear")


def trim_takes_min_of_p_log_k_and_sk() -> Trials:
    for (p, values, _), k in product(_instances(), (2, 10, 100)):
        sumset, steps = traced_sumset(p, Counter(values), "off")
        budget = trim_budget(p, sumset.s, k)
        with _turns_into(steps, p):
            trim(sumset, k)
        yield _within(steps, budget, p)


def enrichment_takes_rp() -> Trials:
    for (p, values, _), r in product(_instances(), (2, 10)):
        sumset, steps = traced_sumset(p, Counter(values), "off")
        budget = enrichment_budget(p, sumset.s, (r - 1) * p)
        with _turns_into(steps, p):
            enrich(sumset, r * p)
        yield _within(steps, budget, p)


def _growth(step: Callable[[Sumset, int], None], constants: Constants, *sizes: int) -> Trials:
    for p, k in product((1009, 10007), sizes):
        sumset, steps = traced_sumset(p, ready_to_grow(p, k), "step", constants)
        with _turns_into(steps, p):
            step(sumset, k)
        yield _within(steps, growth_budget(p, k, constants), p)


def growth_takes_p() -> Trials:
    yield from _growth(grow, PAPER_CONSTANTS, 3, 8, 27, 1000)
    for p, k in product((10007, 100003), (27, 64)):
        sumset, steps = traced_sumset(p, spread_out(p, k, next_k(k) - 1))
        with _turns_into(steps, p, most=10007):
            keep_long_or_pair(sumset, k)
        yield _within(steps, pairing_budget(p, k, next_k(k)), p)


def small_growth_takes_p_times_a_root_of_k() -> Trials:
    return _growth(grow_with_any_constants, SMALL_CONSTANTS, 3, 5, 9)


def growth_rounds_are_few() -> Trials:
    """k grows as a power of 4/3, so log k does by that factor."""
    for p, values, _ in growing_then_packing():
        sumset, _ = traced_sumset(p, Counter(values), "off", PACKING_CONSTANTS)
        with counting() as work:
            concentrate(sumset)
        rounds = work.calls["grow_with_any_constants"]
        most = log2(log2(p.bit_length()) / log2(PACKING_CONSTANTS.first_k)) / log2(4 / 3) + 1
        yield 0 < rounds <= most, {"p": p, "rounds": rounds}


def euclid_takes_log() -> Trials:
    """Neighbours in Fibonacci's series are its worst case."""
    neighbours = [(6765, 10946), (832040, 514229)]
    for a, b in [*product(range(1, 150), repeat=2), *neighbours]:
        with counting() as work:
            euclid(a, b)
        yield work.turns["euclid"] <= 2 + 1.45 * log2(min(a, b)), (a, b)


def pairs_are_undone_in_log_k_each() -> Trials:
    """All the recovery of one pairing pass: p/k^2 pairs, with multipliers below k^(4/3)."""
    for p, k in product((10007, 100003), (27, 64)):
        sumset, _ = traced_sumset(p, spread_out(p, k, next_k(k)), "off")
        paired = pair_up(sumset, k)
        with counting() as work:
            sumset.recover(paired)
        pairs, turns = work.calls["pay"], work.turns["euclid"]
        are_few = 0 < pairs <= -(-p // k**2) and turns <= pairs * (2 + 1.45 * log2(next_k(k)))
        yield are_few, {"p": p, "k": k, "pairs": pairs, "turns": turns}


def _sets() -> Iterator[tuple[Reached, int]]:
    """Scattered sets and intervals, each with a difference to add."""
    rng = Random(23)
    for p, size, scattered in product((101, 10007, 2**61 - 1), (1, 7, 50), (True, False)):
        for _ in range(8):
            chosen = rng.sample(range(p), size) if scattered else list(range(size))
            yield Reached(p, chosen, Run("step"), sparse=True), rng.randrange(1, p)


def one_search_takes_log_p() -> Trials:
    for S, b in _sets():
        with counting() as work:
            find_edge(S, b, pow(b, -1, S.p))
        yield work.turns["find_edge"] <= S.p.bit_length(), (S.p, b, work.turns)


def fillgap_takes_log_p_plus_k() -> Trials:
    for k in (1, 2, 3, 10, 50):
        for S, b in _sets():
            with counting() as work:
                fill(S, b, k, pow(b, -1, S.p))
            yield work.calls["fillgap"] <= log2(S.p) + k, (S.p, b, k, work.calls["fillgap"])


def fillgap_can_need_log_p() -> Trials:
    for p in (101, 10007, 2**61 - 1):
        with counting() as work:
            fill(Reached(p, [0], Run("step"), sparse=True), p - 1, 1, p - 1)
        yield work.calls["fillgap"] >= log2(p) - 1, (p, work.calls["fillgap"])


def e_transform_takes_b_squared() -> Trials:
    for size in (2, 5, 30):
        for S, b in _sets():
            with counting() as work:
                e_transform(S, [b * c * c % S.p for c in range(size)])
            turns = work.turns["e_transform"] + work.turns["find_edge"]
            yield turns <= size * size / 2 + size * (S.p.bit_length() + 1), (S.p, size, work.turns)


def outsiders_take_p_in_all() -> Trials:
    for p in (101, 1009):
        S = Reached(p, [0], Run("step"))
        with counting() as work:
            while S.room():
                S.extend(S.outsider(), 1)
        yield work.turns["outsider"] < p, (p, work.turns)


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
        trace = Trace(lines.append)
        with _turns_into(trace.steps, n):
            solve_instance(EGZ, instance, "theoretical", "off", trace=trace)
        budget = _steps(instance=1, answer=1, split=log2(n), turns=8 * n)
        budget += _steps(sort=2 * n, equal_run=2 * n, group=2 * n)
        for line in lines:
            if line["step"] == "lemma-2":
                budget += method_budget("theoretical", line["p"])
        yield _within(trace.steps, budget, n)
        stages = [line["name"] for line in lines if line["step"] == "stage"]
        yield not stages or stages[0] == "enrichment", {"n": n, "stages": stages}


def sorting_uses_each_key_twice() -> Trials:
    """It reads the first link of the key's chain, and writes it. The keys count their own uses."""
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
        counting_sort(cast(list[int], keys), 101)
        looks = next(uses) - start - 1
        yield looks == 2 * size, {"items": size, "looks": looks}


def solving_sorts_by_counting() -> Trials:
    """Each level puts all its items into chains."""
    for n, items in ((101, 201), (2 * 503, 2011 + 3)):
        with counting() as work:
            solve(n, range(2 * n - 1), checks="off")
        yield work.turns["counting_sort"] == items, {"n": n, **work.turns}
