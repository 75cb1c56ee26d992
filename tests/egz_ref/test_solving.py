from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import egz_ref
import oracle
from egz_lab.methods import solve_instance
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, SUBSET_SUM
from oracle.truth.replay.kinds import KINDS

every_method = pytest.mark.parametrize("method", egz_ref.METHODS)
slow = partial(pytest.param, marks=pytest.mark.slow)
long = partial(pytest.param, marks=[pytest.mark.slow, pytest.mark.long])
HUGE = {"min_value": -(10**100), "max_value": 10**100}


def solve_and_check(problem, instance, method, checks="full", constants="paper"):
    steps = []
    indices = solve_instance(
        problem, instance, method, checks, constants, egz_ref.Trace(steps.append)
    )
    problem.check(instance, indices, "indices")
    assert indices == sorted(indices)
    assert oracle.replay(steps) == len(steps)
    # The replay checks an optional field only if it is there, and the reference writes them all.
    for step in steps:
        assert set(KINDS[step["step"]].optional.split()) <= step.keys()
    return [step["step"] for step in steps]


@every_method
@pytest.mark.parametrize("n", [1, 2, 3, 4, slow(5), long(6)])
def test_every_multiset(n, method):
    for instance in all_instances(EGZ, n):
        solve_and_check(EGZ, instance, method)


@every_method
@pytest.mark.parametrize("p", [2, 3, 5, long(7)])
def test_every_multiset_and_target_of_lemma_2(p, method):
    for instance in all_instances(SUBSET_SUM, p):
        solve_and_check(SUBSET_SUM, instance, method)


@pytest.mark.slow
@every_method
@settings(max_examples=40)
@given(oracle.strategies.instances(max_n=70, **HUGE))
def test_larger_n_with_negative_and_100_digit_values(method, instance):
    oracle.check(*instance, egz_ref.solve(*instance, method=method, checks="full"))


@pytest.mark.slow
@every_method
@settings(max_examples=40)
@given(oracle.strategies.subset_sum_instances(max_n=110, **HUGE), st.integers(-3, 3))
def test_larger_p_with_any_integer_as_target(method, instance, laps):
    p, values, target = instance
    indices = egz_ref.subset_sum(p, values, target + laps * p, method=method, checks="full")
    oracle.check_subset_sum(p, values, target, indices)


@pytest.mark.slow
@every_method
@pytest.mark.parametrize(("problem", "n"), [(EGZ, 60), (EGZ, 211), (SUBSET_SUM, 1009)])
def test_every_family(method, problem, n):
    for family in problem.families:
        solve_and_check(
            problem, plain_case(Domain(problem), family, n, 1).instance, method, "step", "small"
        )


@pytest.mark.parametrize("problem", [EGZ, SUBSET_SUM])
@pytest.mark.parametrize(
    ("family", "ending"),
    [
        ("uniform", "special-case-1"),
        ("special-case-1", "special-case-1"),
        ("special-case-2", "special-case-2"),
        ("packing", "packing"),
        ("plus-minus", "packing"),
        ("one-doubled", "packing"),
    ],
)
def test_the_practical_method_reaches_each_ending(problem, family, ending):
    instance = plain_case(Domain(problem), family, 1009, seed=2).instance
    kinds = solve_and_check(problem, instance, "practical", "step")
    assert {"special-case-1", "special-case-2", "packing"} & set(kinds) == {ending}
    assert ("pack" in kinds) == (ending == "packing")


def test_the_answer_does_not_depend_on_checks_or_on_being_watched():
    instance = plain_case(Domain(), "packing", 53, seed=3).instance
    for method in egz_ref.METHODS:
        watched = solve_instance(EGZ, instance, method, "full", trace=egz_ref.Trace())
        assert solve_instance(EGZ, instance, method, "off") == watched


@pytest.mark.parametrize(
    ("method", "stages"),
    [
        ("binary-search", ["packing"]),
        ("trim", ["trim"]),
        ("enrichment", ["enrichment"]),
        ("linear", ["linear"]),
    ],
)
def test_a_transcript_names_its_method_and_stages(method, stages):
    p, values, target = plain_case(Domain(SUBSET_SUM), "uniform", 1009, seed=0).instance
    steps = []
    egz_ref.subset_sum(p, values, target, method=method, trace=egz_ref.Trace(steps.append))
    assert steps[0]["method"] == method
    assert [step["name"] for step in steps if step["step"] == "stage"] == stages
