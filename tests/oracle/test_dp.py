from contextlib import nullcontext
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
from oracle import dp
from oracle.inputs.large import right_answer
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance
from oracle.truth.arithmetic import is_prime, prime_factors

moduli = st.integers(1, 9)
few_values = st.lists(st.integers(-30, 30), max_size=9)


def subsets(count):
    return [chosen for size in range(count + 1) for chosen in combinations(range(count), size)]


@given(moduli, few_values)
def test_subset_sums_and_witnesses_against_enumeration(n, values):
    sums = {sum(values[i] for i in chosen) % n for chosen in subsets(len(values))}
    assert dp.subset_sums(n, values) == sums
    for target in range(-1, n):
        witness = dp.subset_sum(n, values, target)
        assert (witness is not None) == (target % n in sums)
        if witness is not None:
            assert witness == sorted(set(witness))
            assert (sum(values[i] for i in witness) - target) % n == 0


@given(
    st.integers(1, 200), st.lists(st.tuples(st.integers(-50, 50), st.integers(0, 12)), max_size=3)
)
def test_progression_sums_against_enumeration(n, progressions):
    terms = [[a * c for c in range(k + 1)] for a, k in progressions]
    assert dp.progression_sums(n, progressions) == {sum(row) % n for row in product(*terms)}


@given(st.integers(1, 6), few_values)
def test_solving_and_counting_against_enumeration(n, values):
    """Also with fewer than 2n-1 values, where there may be no solution."""
    solutions = [
        list(c) for c in combinations(range(len(values)), n) if sum(values[i] for i in c) % n == 0
    ]
    assert dp.count_solutions(n, values) == len(solutions)
    assert dp.solve(n, values) in (solutions or [None])


@given(oracle.strategies.instances(max_n=150, min_value=-(10**30), max_value=10**30))
def test_the_witness_for_egz(instance):
    oracle.check(*instance, right_answer(EGZ, Instance(*instance)))


@given(oracle.strategies.subset_sum_instances(max_n=150, min_value=-999, max_value=999))
def test_the_witness_for_lemma_2(instance):
    oracle.check_subset_sum(*instance, right_answer(SUBSET_SUM, Instance(*instance)))


def test_arithmetic_against_sympy():
    import sympy

    for n in range(-2, 3000):
        assert is_prime(n) == sympy.isprime(n)
        assert n < 1 or prime_factors(n) == sympy.factorint(n, multiple=True)


@pytest.mark.parametrize("n", range(1, 6))
def test_zero_sum_against_every_subset(n):
    subsets = [[i for i in range(n) if mask >> i & 1] for mask in range(2**n)]
    for instance in all_instances(ZERO_SUM, n):
        right = [s for s in subsets if s and sum(instance.values[i] for i in s) % n == 0]
        assert (
            ZERO_SUM.ground_truth(instance) in right and right_answer(ZERO_SUM, instance) in right
        )
        for subset in subsets:
            with nullcontext() if subset in right else pytest.raises(oracle.WrongAnswer):
                oracle.check_zero_sum(n, instance.values, subset)
