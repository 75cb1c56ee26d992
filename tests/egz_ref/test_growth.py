from collections import Counter
from random import Random
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import primerange

import egz_ref
import oracle
from egz_lab.claims.experiment import as_counts, spread_out, sumset_with, traced_sumset
from egz_ref.claims import Claim
from egz_ref.concentration import concentrate
from egz_ref.constants import next_k
from egz_ref.growth import enrich_and_trim, grow, keep_only
from egz_ref.pairing import Pairing, pair_up
from egz_ref.run import Run
from egz_ref.small_growth import cut_evenly, grow_with_any_constants, pair_up_while_affordable
from egz_ref.sumset import as_pairs
from egz_ref.trim import trim

both_growth_steps = pytest.mark.parametrize("step", [grow, grow_with_any_constants])


def theoretical(p, seed, constants):
    rng, steps = Random(seed), []
    values = [rng.randrange(1, p) for _ in range(p - 1)]
    trace = egz_ref.Trace(steps.append)
    indices = egz_ref.subset_sum(
        p, values, 5, method="theoretical", constants=constants, trace=trace
    )
    oracle.check_subset_sum(p, values, 5, indices)
    return steps, trace


def pairs_by_round(steps):
    """The operations of each pairing pass, under the numbers that recovery knows them by."""
    rounds, stage, number = [], None, 0
    for step in steps:
        if step["step"] == "stage" and (stage := step["name"]) == "pairing":
            rounds.append({})
        number += step["step"].startswith("operation")
        if stage == "pairing" and step["step"] == "operation-2":
            rounds[-1][number] = step
    return rounds


def test_a_solve_goes_through_rounds_of_pairing_and_recovers_through_a_common_factor():
    steps, _ = theoretical(10007, 1, egz_ref.SMALL_CONSTANTS)
    rounds = pairs_by_round(steps)
    assert sum(map(bool, rounds)) >= 2
    not_coprime = {number for pairs in rounds for number, op in pairs.items() if op["gcd"] > 1}
    assert not_coprime & {step["operation"] for step in steps if step["step"] == "recover"}
    assert oracle.replay(steps) == len(steps)


def test_growth_can_end_in_packing():
    steps, trace = theoretical(3001, 0, egz_ref.Constants(first_k=4, growth_weight=2, cap_factor=8))
    assert trace.checks[Claim.GROWTH_LEAVES_FEWER] == 2
    assert trace.steps["pack"] == 3000
    assert [step["name"] for step in steps if "name" in step] == ["enrichment", "trim"] * 3 + [
        "packing"
    ]


def test_with_the_papers_constants_growth_does_not_run():
    assert theoretical(10007, 1, egz_ref.PAPER_CONSTANTS)[1].checks[Claim.GROWTH_LEAVES_FEWER] == 0


@pytest.mark.slow
@settings(max_examples=150)
@given(
    oracle.strategies.subset_sum_instances(max_n=400),
    st.builds(
        egz_ref.Constants,
        first_k=st.integers(2, 8),
        opening_weight=st.integers(2, 4),
        growth_weight=st.integers(2, 12),
        cap_factor=st.integers(1, 300),
    ),
)
def test_the_answer_is_right_with_any_constants(instance, constants):
    indices = egz_ref.subset_sum(*instance, method="theoretical", constants=constants)
    oracle.check_subset_sum(*instance, indices)


class Sparse(Counter):
    """Stands in for an array of p entries."""

    def __iter__(self):
        return iter(self.values())


def test_pairing_at_k_1000_keeps_the_papers_bounds(monkeypatch):
    p, k, steps = 100_000_007, 1000, []
    rng, taken, lengths = Random(19), set(), Counter()
    while len(lengths) < 300:
        i = rng.randrange(1, p)
        if taken.isdisjoint(multiples := {c * i % p for c in range(1, k + 1)}):
            taken |= multiples
            lengths[i] = next_k(k)
    sumset = sumset_with(2, {}, Run("step", trace=egz_ref.Trace(steps.append)))
    pairing = Pairing(sumset, k)
    sumset.p, sumset.A, sumset.W = p, Sparse(lengths), lengths.total()
    sumset.inverse = {w: pow(w, -1, p) for w in range(1, next_k(k))}
    sumset.differences = lambda: list(lengths)
    pairing.A, pairing.mark, pairing.paired = Sparse(lengths), Sparse(), Sparse()
    pairing.missing = -(-p // k**2)
    monkeypatch.setattr("egz_ref.pairing.Pairing", lambda *_: pairing)

    paired = pair_up(sumset, k)

    (pairs,) = pairs_by_round(steps)
    assert len(pairs) == -(-p // k**2)
    assert sum(paired) >= p
    assert any(pair["gcd"] > 1 for pair in pairs.values())
    for pair in pairs.values():
        assert k / 2 <= min(pair["c"], pair["d"]) and max(pair["c"], pair["d"]) <= 10_000 / 2
        assert pair["gcd"] < 10
        assert pair["length"] >= 10**5 / 4
    counts = Counter({z: rng.randint(0, length) for z, length in paired.items()})
    moved, sumset.run.checking = -sum(i * c for i, c in counts.items()), False
    sumset.recover(counts)
    assert Counter() <= counts <= lengths
    moved += sum(i * c for i, c in counts.items())
    assert moved % p == sumset.shift


@pytest.mark.slow
@pytest.mark.long
def test_the_papers_step_reaches_pairing_at_k_1000_once_the_weight_is_lowered():
    p, steps = 10_000_019, []
    lengths = {1: 95 * p // 100} | dict.fromkeys(primerange(1000, 10_000), 9999)
    trace = egz_ref.Trace(lambda step: step["step"] == "mark" or steps.append(step))
    sumset = sumset_with(p, lengths, Run("step", egz_ref.Constants(growth_weight=2), trace))
    assert sumset.s == 1062
    grow(sumset, 1000)
    (pairs,) = pairs_by_round(steps)
    assert steps[2] | {"W": 0} == {"step": "drop", "i": 1, "length": 10_000, "W": 0, "s": 1062}
    # Two primes collide on their product, so every pair has z = 1, and five of them span Z_p.
    assert [(pair["z"], pair["length"] > 10**6) for pair in pairs.values()] == [(1, True)] * 5
    assert sumset.spanning == 1


def test_pairing_never_spends_weight_that_the_cover_needs():
    # 10 * 1 = 2 * 5: the pair would have length 20, for the 24 that it takes.
    for weight, pairs in ((104, {}), (105, {1: 20})):
        sumset, _ = traced_sumset(101, {1: 20, 5: 4})
        sumset.W = weight
        assert dict(as_pairs(pair_up_while_affordable(sumset, 4))) == pairs


def pairs_however_few(sumset, k):
    pairing = Pairing(sumset, k)
    for i in sumset.differences():
        if collision := pairing.find_partner(i):
            pairing.merge(collision)
    return pairing.paired


def after_trim(monkeypatch, step, p, lengths, k, **constants):
    """Runs a growth step as if enrichment and trim had left these lengths."""
    lines = []
    run = Run("step", egz_ref.Constants(**constants), egz_ref.Trace(lines.append))
    monkeypatch.setattr(f"{step.__module__}.enrich_and_trim", lambda *_: None)
    step(sumset := sumset_with(p, lengths, run), k)
    return sumset, [line.get("name", line["step"]) for line in lines if "cell" not in line], lines


@both_growth_steps
@pytest.mark.parametrize(("last", "stage"), [(5, "pairing"), (6, "drop")])
def test_long_progressions_that_weigh_p_need_no_pairing(monkeypatch, step, last, stage):
    monkeypatch.setattr("egz_ref.growth.pair_up", pairs_however_few)
    _, kinds, lines = after_trim(monkeypatch, step, 101, {1: 95, 10: last, 26: 4}, k=3)
    if stage == "drop":
        assert kinds == ["drop"] and lines[0]["i"] == 26
    else:
        assert kinds[:3] == ["drop", "drop", "pairing"]
        assert [(line["i"], line["length"]) for line in lines[:2]] == [(1, 5), (10, 5)]


def test_the_papers_step_keeps_the_pairs_alone(monkeypatch):
    monkeypatch.setattr("egz_ref.growth.pair_up", lambda it, k: as_counts(11, {k: 4, 7: 4, 8: 4}))
    sumset, _, _ = after_trim(monkeypatch, grow, 11, dict.fromkeys(range(1, 11), 4), k=3)
    assert sumset.differences() == [3, 7, 8]


@both_growth_steps
def test_nothing_is_dropped_once_a_progression_spans_the_group(monkeypatch, step):
    assert after_trim(monkeypatch, step, 11, {1: 10, 2: 1}, k=3)[1] == []
    sumset, kinds, _ = after_trim(monkeypatch, step, 101, {7: 16, 8: 14, 49: 16, 56: 14}, k=9)
    assert (sumset.spanning, kinds) == (1, ["pairing", "operation-2"])


def test_when_the_pairs_are_too_light_enrichment_goes_on(monkeypatch):
    targets = []
    monkeypatch.setattr(
        "egz_ref.small_growth.enrich",
        lambda it, target_weight: targets.append(target_weight) or it.set_length(1, 96),
    )
    lengths = {1: 4, 10: 5, 26: 4}
    sumset, _, _ = after_trim(monkeypatch, grow_with_any_constants, 101, lengths, 3, cap_factor=2)
    assert (targets, sumset.differences(), sumset.W) == ([101 + 5 * 3], [1, 10], 101)


@pytest.mark.parametrize("seed", range(2))
def test_the_papers_step_lowers_the_diversity(seed):
    p, k = 30011, 8
    lengths = dict.fromkeys(Random(seed).sample(range(1, p), -(-p // k)), k)
    trace = egz_ref.Trace()
    sumset = sumset_with(p, lengths, Run("step", egz_ref.Constants(growth_weight=3), trace))
    grow(sumset, k)
    assert not sumset.spanning and sumset.W >= p and sumset.s <= p / 16
    assert trace.checks[Claim.PHASE_IS_SMALL] == k


def test_trim_does_not_start_after_a_special_case():
    sumset, steps = traced_sumset(5, {1: 2, 2: 1})
    assert enrich_and_trim(sumset, weight=10, k=3).is_special_case()
    assert steps["stage"] == 1


def test_pairs_that_weigh_exactly_p_are_enough(monkeypatch):
    monkeypatch.setattr("egz_ref.pairing.Pairing", lambda *_: SimpleNamespace(paired=[0, 5, 6]))
    assert sum(pair_up(traced_sumset(11, {})[0], 2)) == 11


def test_keeping_takes_just_enough():
    sumset, _ = traced_sumset(11, {1: 2, 2: 9, 3: 6, 4: 6})
    keep_only(sumset, as_counts(11, {2: 5, 3: 6, 4: 6}))
    assert sumset.A[:5] == [0, 0, 5, 6, 0]


@pytest.mark.parametrize(("weight", "ceiling"), [(9, 3), (10, 4), (16, 6), (17, 7), (23, 10)])
def test_cutting_finds_the_lowest_ceiling_that_weighs_p(weight, ceiling):
    sumset, _ = traced_sumset(101, {})
    sumset.p, longest = weight, min(weight - 1, 20)
    cut = cut_evenly(sumset, [0, longest, min(9, longest), 4], ceiling=3)
    assert cut == [0, ceiling, min(9, ceiling), min(4, ceiling)]


def test_cutting_ends_even_if_the_lengths_are_too_light():
    assert cut_evenly(traced_sumset(11, {})[0], [0, 5], ceiling=3) == [0, 5]


def test_k_grows_by_exact_roots():
    assert [next_k(k) for k in (2, 3, 8, 27, 1000, 1001)] == [3, 5, 16, 81, 10000, 10014]


def test_trim_keeps_the_differences_disjoint_for_pairing():
    sumset, _ = traced_sumset(1009, dict.fromkeys(range(1, 200), 6))
    trim(sumset, last_phase=4)
    multiples = [
        c * i % 1009 for i in sumset.differences() for c in range(1, min(4, sumset.A[i]) + 1)
    ]
    assert len(multiples) == len(set(multiples))


def test_keeping_does_not_stop_one_short_of_p():
    sumset, _ = traced_sumset(11, {1: 5, 2: 5, 3: 5, 4: 5})
    keep_only(sumset, sumset.A.copy())
    assert (sumset.W, sumset.s) == (15, 3)


def test_two_pairs_may_give_the_same_difference():
    sumset, _ = traced_sumset(1009, {2: 6, 3: 4, 5: 14, 7: 10}, "full")
    assert as_pairs(pairs_however_few(sumset, 3)) == [[1, 12 + 70]]


def test_taking_a_pair_out_of_play_leaves_the_marks_of_the_others():
    """With "full", the marks are audited after each difference's turn."""
    sumset, steps = traced_sumset(1009, spread_out(1009, k=4, length=30), "full")
    pairs_however_few(sumset, 4)
    assert steps["operation-2"] > 20


def test_pairing_stops_at_p_over_k_squared_pairs():
    sumset, steps = traced_sumset(10007, spread_out(10007, k=20, length=150))
    pair_up(sumset, 20)
    assert steps["operation-2"] == 26 and not sumset.spanning


def test_collisions_last_when_there_are_multiples_to_spare():
    sumset, _ = traced_sumset(10007, spread_out(10007, k=10, length=200))
    assert sum(pair_up(sumset, 10)) >= 10007 or sumset.spanning


@pytest.mark.parametrize(
    ("p", "first_k", "rounds"),
    [
        (127, 7, []),
        (131, 7, [("grow_with_any_constants", 7)]),
        (2**1000 - 1, 1000, []),
        (2**10_000 + 1, 1000, [("grow", 1000), ("grow", 10_000)]),
    ],
    ids=range(4),
)
def test_growth_goes_on_until_k_reaches_log_p(p, first_k, rounds, monkeypatch):
    sumset, _ = traced_sumset(11, {1: 1}, "off", egz_ref.Constants(first_k=first_k))
    marking, seen = trim(sumset, last_phase=0), []
    sumset.p = p
    for step in ("enrich_and_trim", "keep_only", "long_progressions"):
        monkeypatch.setattr(f"egz_ref.concentration.{step}", lambda *_: marking)
    for step in ("grow", "grow_with_any_constants"):
        monkeypatch.setattr(
            f"egz_ref.concentration.{step}", lambda _, k, s=step: seen.append((s, k))
        )
    assert concentrate(sumset) is None
    assert seen == rounds
