from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import egz_ref
import oracle
from egz_lab.claims.experiment import traced_sumset
from egz_lab.claims.running import _pair_with_room_to_spare
from egz_ref.claims import Claim
from egz_ref.constants import next_k
from egz_ref.growth import concentrate, cut_evenly, grow, keep_only
from egz_ref.pairing import collisions_must_last, pair_up
from egz_ref.run import Run
from egz_ref.sumset import Sumset
from egz_ref.trim import trim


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
    assert trace.steps["growth"] == 2
    assert trace.steps["pack"] == 3000
    assert [step["name"] for step in steps if "name" in step] == ["enrichment", "trim"] * 3 + [
        "packing"
    ]


def test_with_the_papers_constants_growth_does_not_run():
    assert theoretical(10007, 1, egz_ref.PAPER_CONSTANTS)[1].steps["growth"] == 0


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


def test_pairing_at_k_1000_keeps_the_papers_bounds():
    p, k, steps = 100_000_007, 1000, []
    rng, taken, lengths = Random(19), set(), Counter()
    while len(lengths) < 300:
        i = rng.randrange(1, p)
        if taken.isdisjoint(multiples := {c * i % p for c in range(1, k + 1)}):
            taken |= multiples
            lengths[i] = next_k(k)
    # Dictionaries stand in for the two tables of p entries.
    sumset = Sumset(2, {}, Run("step", trace=egz_ref.Trace(steps.append)))
    sumset.p, sumset.A, sumset.W = p, lengths.copy(), lengths.total()
    sumset.differences, sumset.inverse = lambda: list(lengths), lambda i: pow(i, -1, p)

    paired = pair_up(sumset, k)

    (pairs,) = pairs_by_round(steps)
    assert len(pairs) == -(-p // k**2)
    assert paired.total() >= p
    assert any(pair["gcd"] > 1 for pair in pairs.values())
    for pair in pairs.values():
        assert k / 2 <= min(pair["c"], pair["d"]) and max(pair["c"], pair["d"]) <= 10_000 / 2
        assert pair["gcd"] < 10
        assert pair["length"] >= 10**5 / 4
    counts = Counter({z: rng.randint(0, length) for z, length in paired.items()})
    recovered = sumset.recover(counts)
    assert recovered <= lengths
    moved = sum(i * c for i, c in recovered.items()) - sum(i * c for i, c in counts.items())
    assert moved % p == sumset.shift


def test_pairing_never_spends_weight_that_the_cover_needs():
    # 10 * 1 = 2 * 5: the pair would have length 20, for the 24 that it takes.
    light, steps = traced_sumset(101, {1: 20, 5: 4})
    assert pair_up(light, 4) == {}
    assert (light.W, steps["operation-2"]) == (24, 0)
    for spare, pairs in ((79, {}), (80, {1: 20})):
        heavy, _ = traced_sumset(101, {1: 20, 5: 4})
        heavy.W += spare
        assert pair_up(heavy, 4) == pairs


def test_when_the_pairs_are_too_light_nothing_is_dropped():
    constants = egz_ref.Constants(growth_weight=2, cap_factor=100)
    sumset, steps = traced_sumset(
        101, {1: 34, 10: 34, 26: 34, 37: 34, 41: 34, 59: 34}, "step", constants
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("egz_ref.growth.pair_up", lambda *_: {1: 34})
        grow(sumset, 2)
    assert (sumset.W, steps["drop"]) == (204, 0)


def test_long_progressions_are_cut_to_the_cap_before_pairing():
    constants, seen = egz_ref.Constants(growth_weight=2, cap_factor=13), []
    sumset, _ = traced_sumset(101, {1: 50, 10: 38, 26: 38, 37: 38, 41: 38}, "step", constants)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("egz_ref.growth.pair_up", lambda it, k: seen.append((max(it.A), k)) or {})
        grow(sumset, 2)
    assert seen == [(39, 2)]


@pytest.mark.parametrize(("last", "paired"), [(50, True), (51, False)])
def test_long_progressions_that_weigh_p_need_no_pairing(last, paired):
    constants = egz_ref.Constants(growth_weight=2, cap_factor=13)
    sumset, _ = traced_sumset(101, {1: 50, 10: last, 26: 38, 37: 38, 41: 38}, "step", constants)
    seen = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("egz_ref.growth.pair_up", lambda *_: seen.append(1) or {})
        grow(sumset, 2)
    assert (bool(seen), sumset.s) == (paired, 5 if paired else 2)


def test_keeping_takes_just_enough():
    sumset, _ = traced_sumset(11, {1: 2, 2: 9, 3: 6, 4: 6})
    keep_only(sumset, {2: 5, 3: 6, 4: 6}, k=5)
    assert sumset.A[:5] == [0, 0, 5, 6, 0]


def test_cutting_finds_the_lowest_ceiling_that_weighs_p():
    assert cut_evenly({1: 100, 2: 9, 3: 4}, ceiling=3, p=16) == {1: 6, 2: 6, 3: 4}
    assert cut_evenly({1: 100, 2: 9, 3: 4}, ceiling=3, p=17) == {1: 12, 2: 9, 3: 4}


def test_the_pigeonhole_hypothesis_is_exact():
    sizes = [10] * 7 + [1]
    assert collisions_must_last(31, wanted=3, sizes=sizes)
    assert not collisions_must_last(32, wanted=3, sizes=sizes)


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
    keep_only(sumset, dict.fromkeys(range(1, 5), 5), k=5)
    assert (sumset.W, sumset.s) == (15, 3)


def test_two_pairs_may_give_the_same_difference():
    sumset, _ = traced_sumset(1009, {2: 6, 3: 4, 5: 14, 7: 10})
    assert pair_up(sumset, 3) == {1: 12 + 70}


def test_collisions_last_when_there_are_multiples_to_spare():
    _pair_with_room_to_spare(Run(trace=(trace := egz_ref.Trace())))
    assert trace.checks[Claim.COLLISIONS_LAST] == 1


@pytest.mark.parametrize(("p", "rounds"), [(127, 0), (131, 1)])
def test_growth_stops_once_k_reaches_log_p(p, rounds, monkeypatch):
    for step in ("enrich", "trim", "keep_only"):
        monkeypatch.setattr(f"egz_ref.growth.{step}", lambda *_, **__: None)
    seen = []
    monkeypatch.setattr("egz_ref.growth.grow", lambda sumset, k: seen.append(k))
    concentrate(traced_sumset(p, {}, "step", egz_ref.Constants(first_k=7))[0])
    assert seen == [7] * rounds
