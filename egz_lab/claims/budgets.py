"""Complexity claims, held to explicit numbers of counted steps.

A budget is a bound for each kind of step, taken from the proof and not from a measurement. A
kind that it does not name may not occur at all.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from math import log2
from random import Random

from egz_lab.claims.experiment import Trials, traced_sumset
from egz_lab.solving.reference import CONSTANTS, solve_instance
from egz_ref import PAPER_CONSTANTS, SMALL_CONSTANTS, Constants, Trace
from egz_ref.binary_search import find_edge
from egz_ref.constants import next_k
from egz_ref.e_transform import e_transform
from egz_ref.enrichment import enrich
from egz_ref.fillgap import fill
from egz_ref.growth import concentrate, grow
from egz_ref.operations import bezout_coefficient
from egz_ref.reached import Reached
from egz_ref.run import Run
from egz_ref.special_cases import SpecialCase
from egz_ref.trim import trim
from oracle.cases.domain import Domain
from oracle.cases.variations import plain_case
from oracle.problems import EGZ, SUBSET_SUM, Instance

Budget = Counter[str]


def _steps(**bounds: float) -> Budget:
    return Counter({kind.replace("_", "-"): int(bound) for kind, bound in bounds.items()})


def overspent(steps: Counter[str], budget: Budget) -> dict[str, tuple[int, int]]:
    return {kind: (count, budget[kind]) for kind, count in steps.items() if count > budget[kind]}


def trim_budget(p: int, s: int, k: int) -> Budget:
    """Lemma 17: phase 1 has s candidates, and phase t + 1 at most min(s, p/t)."""
    marks = s + sum(min(s, (p - 1) // t) for t in range(1, min(k, p)))
    work = _steps(candidate=marks, mark=marks, unmark=marks, scan=2 * p, stage=1)
    # Each operation 1 unmarks a cell, and is undone once.
    return work + _steps(operation_1=marks, undo=marks, recover=marks)


def enrichment_budget(p: int, s: int, gain: int) -> Budget:
    """Lemma 16: a collision gains 1 or more, lowers s, and unmarks at most 4/3 of its gain."""
    unmarks = 4 * gain / 3
    marks = p + unmarks
    work = _steps(candidate=marks + 2 * s, mark=marks, unmark=unmarks, scan=2 * p, stage=1)
    return work + _steps(operation_2=s, undo=s, recover=s, euclid=2 * s + gain + 2 * log2(p))


def packing_budget(p: int, progressions: float) -> Budget:
    """Lemma 23 for each progression."""
    return _steps(
        fillgap=p + progressions * log2(p), pack=p, undo=p, scan=4 * p, packing=1, stage=1
    )


def growth_budget(p: int, k: int, constants: Constants) -> Budget:
    """Theorem 19, on at most p/k progressions."""
    s = -(-p // k)
    pairing = _steps(pairing_mark=p + s * constants.cap_factor * next_k(k) / 4, operation_2=s)
    pairing["pairing-unmark"] = pairing["pairing-mark"]
    rest = _steps(growth=1, drop=2 * s, scan=3 * p, stage=1, undo=s, recover=s, euclid=p)
    enrichment = enrichment_budget(p, s, constants.growth_weight * p)
    return enrichment + trim_budget(p, s, k) + pairing + rest


def method_budget(method: str, p: int, constants: Constants = PAPER_CONSTANTS) -> Budget:
    """For one call of Lemma 2, with its recovery."""
    budget = _steps(scan=2 * p, inverse=p, special_case_1=1, special_case_2=1)
    budget += _steps(instance=1, lemma_2=1, construct=1, subset=1, answer=1)
    k = p.bit_length()
    if method == "binary-search":
        return budget + _steps(probe=p * k, pack=p, undo=p, scan=4 * p, packing=1, stage=1)
    if method == "trim":
        return budget + trim_budget(p, p, p)
    if method == "enrichment":
        return budget + enrichment_budget(p, p, p * p)
    if method == "practical":
        return budget + trim_budget(p, p, k) + packing_budget(p, p / k)
    if method == "linear":
        return budget + enrichment_budget(p, p, 2 * p)
    budget += enrichment_budget(p, p, constants.opening_weight * p) + _steps(drop=p, scan=2 * p)
    budget += trim_budget(p, p, grown := constants.first_k)
    while grown < k:
        budget += growth_budget(p, grown, constants)
        grown = next_k(grown)
    return budget + packing_budget(p, p / grown + 1)


def _instances() -> Iterator[Instance]:
    for p, family in product((101, 1009, 10007), SUBSET_SUM.families):
        yield plain_case(Domain(SUBSET_SUM), family, p, seed=p).instance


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
    return _method("practical")


def theoretical_takes_p_log_log_log_p() -> Trials:
    yield from _method("theoretical")
    yield from _method("theoretical", "small")


def linear_takes_p() -> Trials:
    return _method("linear")


def trim_takes_min_of_p_log_k_and_sk() -> Trials:
    for (p, values, _), k in product(_instances(), (2, 10, 100)):
        sumset, steps = traced_sumset(p, Counter(values), "off")
        budget = trim_budget(p, sumset.s, k) + _steps(scan=p, special_case_1=1, special_case_2=1)
        with suppress(SpecialCase):
            trim(sumset, k)
        yield _within(steps, budget, p)


def enrichment_takes_rp() -> Trials:
    for (p, values, _), r in product(_instances(), (2, 10)):
        sumset, steps = traced_sumset(p, Counter(values), "off")
        budget = enrichment_budget(p, sumset.s, (r - 1) * p)
        budget += _steps(scan=p, inverse=p, special_case_1=1, special_case_2=1)
        with suppress(SpecialCase):
            enrich(sumset, r * p)
            yield sumset.W >= r * p, {"p": p, "r": r, "W": sumset.W}
        yield _within(steps, budget, p)


def growth_takes_p() -> Trials:
    for p, k in product((1009, 10007), (3, 5, 9)):
        lengths = dict.fromkeys(Random(p + k).sample(range(1, p), -(-p // k)), k)
        sumset, steps = traced_sumset(p, lengths, "step", SMALL_CONSTANTS)
        with suppress(SpecialCase):
            grow(sumset, k)
        extra = _steps(scan=p, inverse=p, special_case_1=1)
        yield _within(steps, growth_budget(p, k, SMALL_CONSTANTS) + extra, p)


def growth_rounds_are_few() -> Trials:
    """k grows as a power of 4/3, so log k does by that factor."""
    for p, values, _ in _instances():
        sumset, steps = traced_sumset(p, Counter(values), "off", SMALL_CONSTANTS)
        with suppress(SpecialCase):
            concentrate(sumset)
        rounds = log2(log2(p.bit_length()) / log2(SMALL_CONSTANTS.first_k)) / log2(4 / 3) + 1
        yield steps["growth"] <= rounds, {"p": p, "rounds": steps["growth"]}


def euclid_takes_log() -> Trials:
    for a, b in product(range(1, 150), repeat=2):
        bezout_coefficient(a, b, Run("off", trace=(trace := Trace())))
        yield trace.steps["euclid"] <= 2 + 1.45 * log2(min(a, b)), (a, b)


def _sets() -> Iterator[tuple[Reached, int, Counter[str]]]:
    """Scattered sets and intervals, each with a difference to add."""
    rng = Random(23)
    for p, size, scattered in product((101, 10007, 2**61 - 1), (1, 7, 50), (True, False)):
        for _ in range(8):
            chosen = rng.sample(range(p), size) if scattered else list(range(size))
            trace = Trace()
            yield Reached(p, chosen, Run("step", trace=trace)), rng.randrange(1, p), trace.steps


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
        fill(Reached(p, [0], Run("step", trace=(trace := Trace()))), p - 1, 1, p - 1)
        yield trace.steps["fillgap"] >= log2(p) - 1, (p, trace.steps)


def e_transform_takes_b_squared() -> Trials:
    for size in (2, 5, 30):
        for S, b, steps in _sets():
            e_transform(S, [b * c * c % S.p for c in range(size)])
            work = steps["transform"] + steps["probe"]
            yield work <= size * size / 2 + size * (S.p.bit_length() + 1), (S.p, size, steps)


def reductions_add_linear_work() -> Trials:
    """The sizes of all calls of Lemma 2 sum to under 4n, and sorting takes three steps for each."""
    for n, family in product((101, 128, 210, 1001, 2 * 503), ("uniform", "coset", "all-low")):
        instance = plain_case(Domain(), family, n, seed=n).instance
        lines: list[dict[str, int]] = []
        solve_instance(EGZ, instance, "linear", "off", trace=(trace := Trace(lines.append)))
        sizes = sum(line["p"] for line in lines if "target" in line)
        yield sizes <= 4 * n and trace.steps["sorting"] <= 12 * n, (n, family, sizes)
