from collections import Counter
from itertools import product

import pytest

import egz_ref
from egz_lab.claims.experiment import cells, recovered, traced_sumset
from egz_lab.methods import solve_instance
from egz_ref import methods, operations
from egz_ref.enrichment import enrich, merge
from egz_ref.marking import Marking
from egz_ref.operations import Collision
from oracle import dp
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import SUBSET_SUM


def assert_every_element_recovers(sumset, original):
    p = sumset.p
    values = [i for i, length in enumerate(sumset.A) for _ in range(min(length, p))]
    for cell in dp.subset_sums(p, values):
        counts = recovered(sumset, Counter(values[k] for k in dp.subset_sum(p, values, cell)))
        assert counts <= original
        assert sum(i * k for i, k in counts.items()) % p == (cell + sumset.shift) % p


@pytest.mark.slow
@pytest.mark.parametrize("method", ["trim", "enrichment", "linear", "theoretical"])
def test_each_operation_of_a_run_stays_inside_the_last_sumset_and_recovers(method, monkeypatch):
    """A whole instance is all of Z_p, where inclusion is trivial. So light ones are run too."""
    finish, state, seen = operations._finish, {}, Counter()

    def check_after(sumset, step, **fields):
        finish(sumset, step, **fields)
        now = cells(sumset)
        assert now <= state["cells"]
        assert_every_element_recovers(sumset, state["original"])
        seen["proper"] += len(state["cells"]) < sumset.p
        seen[step] += 1
        state["cells"] = now

    monkeypatch.setattr(operations, "_finish", check_after)
    instances = [x for x in all_instances(SUBSET_SUM, 7) if x.target == 0]
    instances += [plain_case(Domain(SUBSET_SUM), f, 31, 0).instance for f in SUBSET_SUM.families]
    for instance in instances:
        state.update(cells=set(range(instance.n)), original=Counter(instance.values))
        solve_instance(SUBSET_SUM, instance, method, "full", "small")
    for lengths in product(range(4), repeat=4):
        original = Counter(dict(zip((1, 2, 3, 6), lengths, strict=True)))
        sumset, _ = traced_sumset(101, original, "off", egz_ref.SMALL_CONSTANTS)
        state.update(cells=cells(sumset), original=original)
        methods.BY_NAME[method](sumset)
    assert seen["proper"] > 100
    assert seen["operation-1" if method == "trim" else "operation-2"] > 100


def test_operation_1_trades_as_often_as_it_can():
    sumset, _ = traced_sumset(101, {2: 3, 3: 7})
    operations.operation_1(sumset, Collision(3, 2, 2, 3))
    assert (sumset.A[2], sumset.A[3], sumset.W, sumset.s) == (12, 1, 13, 2)
    assert recovered(sumset, {2: 7, 3: 1}) == {2: 1, 3: 5}


def test_operation_2_adds_to_a_progression_that_exists():
    sumset, _ = traced_sumset(101, {1: 4, 2: 3, 3: 2}, "full")
    assert operations.operation_2(sumset, Collision(3, 2, 2, 3)).z == 1
    assert (sumset.A[:4], sumset.shift) == ([0, 12, 0, 0], 2)
    assert_every_element_recovers(sumset, Counter({1: 4, 2: 3, 3: 2}))


@pytest.mark.parametrize(("collision", "z"), [((2, 1, 1, 2), 1), ((1, 2, 2, 1), 1)])
def test_z_may_be_either_difference(collision, z):
    sumset, _ = traced_sumset(11, {1: 3, 2: 1})
    assert operations.operation_2(sumset, Collision(*collision)).z == z
    assert sumset.A[:3] == [0, 5, 0]


def test_corollary_12_uses_the_repaired_difference():
    sumset, _ = traced_sumset(29, {2: 8, 4: 4})
    assert operations.operation_2_not_coprime(sumset, Collision(4, 2, 2, 4)).z == 2
    assert sumset.A[2] == sumset.W == 8


def test_dropping_nothing_is_allowed():
    sumset, steps = traced_sumset(11, {1: 2})
    operations.drop(sumset, 1, 2)
    assert (sumset.W, steps["drop"]) == (2, 1)


def test_recovery_adds_to_what_corollary_12_left_of_both_progressions():
    sumset, _ = traced_sumset(101, {2: 9, 3: 7})
    operations.operation_2_not_coprime(sumset, Collision(3, 2, 2, 3))
    assert_every_element_recovers(sumset, Counter({2: 9, 3: 7}))


@pytest.mark.parametrize(("target", "unmarks"), [(4, 0), (5, 1)])
def test_the_collision_that_reaches_the_target_is_not_cleaned_up(target, unmarks):
    sumset, steps = traced_sumset(11, {1: 2, 2: 1})
    marking = Marking(sumset, "test")
    *_, collision = (marking.try_next(i) for i in (1, 2, 1))
    merge(marking, collision, target)
    assert (sumset.W, steps["unmark"]) == (4, unmarks)


def test_the_collision_that_spans_the_group_is_not_cleaned_up():
    sumset, steps = traced_sumset(5, {1: 2, 2: 1})
    marking = Marking(sumset, "test")
    *_, collision = (marking.try_next(i) for i in (1, 2, 1))
    merge(marking, collision, target_weight=25)
    assert (sumset.spanning, steps["unmark"]) == (1, 0)


@pytest.mark.parametrize(("length", "spanning"), [(9, 0), (10, 3), (11, 3)])
def test_a_progression_spans_from_p_minus_1_on(length, spanning):
    assert traced_sumset(11, {3: length})[0].spanning == spanning


def test_enrichment_stops_on_reaching_its_target_exactly():
    sumset, steps = traced_sumset(11, {1: 2, 2: 1})
    enrich(sumset, target_weight=4)
    assert (sumset.W, steps["mark"]) == (4, 2)
