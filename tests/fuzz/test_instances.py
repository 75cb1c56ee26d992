"""The decoder and the mutator that a user's own harness gets."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fuzz
from oracle.problems import SUBSET_SUM


@given(st.binary(), st.integers(0, 2**32))
def test_any_bytes_and_their_mutants_decode_to_an_instance_within_the_limits(data, seed):
    instances = fuzz.Instances("subset-sum", max_n=30, min_value=-5, max_value=99)
    for each in (data, instances.mutate(data, 4096, seed)):
        p, values, target = instances.decode(each)
        SUBSET_SUM.instance(p, values, target)
        assert p <= 30 and -5 <= min(values) <= max(values) <= 99
        assert instances.decode(instances.encode(p, values, target)) == (p, values, target)


def test_mutation_changes_an_instance_and_keeps_to_its_size():
    instances = fuzz.Instances()
    seed = instances.encode(3, [0, 1, 2, 1, 0])
    mutants = {instances.mutate(seed, 64, k) for k in range(50)}
    assert len(mutants) > 20 and max(map(len, mutants)) <= 64


def test_an_instance_outside_the_limits_makes_no_seed():
    with pytest.raises(ValueError, match="outside the limits"):
        fuzz.Instances().encode(2, [0, 1, 7])
    with pytest.raises(AttributeError):
        fuzz.no_such_name  # noqa: B018
