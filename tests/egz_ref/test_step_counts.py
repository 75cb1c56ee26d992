"""The counts that budgets and benchmarks rest on. A change to one should be a deliberate one."""

from collections import Counter

import pytest

import egz_ref
from egz_lab.claims.budgets import method_budget, overspent
from egz_lab.claims.experiment import traced_sumset
from egz_lab.methods import solve_instance
from egz_ref.e_transform import e_transform
from egz_ref.inverse_tables import by_primitive_root
from egz_ref.pairing import collisions, merge_pairs
from egz_ref.prefix_sums import choose_by_prefix_sums
from egz_ref.reached import Reached
from egz_ref.run import Run
from egz_ref.sumset import as_pairs
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM

VALUES = [1, 1, 1, 2, 3, 3, 12, 12, 12, 12, 12, 12]
ONCE = {"instance": 1, "lemma-2": 1, "construct": 1, "subset": 1, "answer": 1}


def steps_of(method, values=VALUES, **settings):
    trace = egz_ref.Trace()
    egz_ref.subset_sum(len(values) + 1, values, 7, method=method, trace=trace, **settings)
    assert trace.steps >= Counter(ONCE)
    return dict(trace.steps - Counter(ONCE))


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        (
            "binary-search",
            {
                "scan": 146,
                "candidate": 4,
                "stage": 1,
                "packing": 1,
                "inverse": 11,
                "pack": 12,
                "probe": 24,
                "undo": 7,
            },
        ),
        (
            "trim",
            {
                "scan": 118,
                "stage": 1,
                "phase": 7,
                "candidate": 16,
                "mark": 16,
                "operation-1": 3,
                "unmark": 9,
                "special-case-1": 1,
                "inverse": 11,
                "undo": 3,
                "recover": 2,
            },
        ),
        (
            "enrichment",
            {
                "scan": 102,
                "stage": 1,
                "candidate": 21,
                "mark": 15,
                "inverse": 11,
                "operation-2": 3,
                "unmark": 3,
                "special-case-1": 1,
                "euclid": 7,
                "undo": 3,
                "recover": 3,
            },
        ),
        (
            "practical",
            {
                "scan": 172,
                "phase": 4,
                "stage": 1,
                "candidate": 13,
                "gap": 4,
                "mark": 11,
                "operation-1": 2,
                "unmark": 3,
                "packing": 1,
                "inverse": 11,
                "fillgap": 4,
                "pack": 4,
                "undo": 5,
                "recover": 2,
            },
        ),
        (
            "linear",
            {
                "scan": 106,
                "candidate": 14,
                "stage": 1,
                "mark": 12,
                "inverse": 11,
                "operation-2": 2,
                "special-case-2": 1,
                "euclid": 2,
                "undo": 2,
                "recover": 1,
            },
        ),
    ],
)
def test_the_steps_of_a_small_run(method, expected):
    assert steps_of(method) == expected


def test_the_steps_of_a_run_with_growth():
    values = [(k**3 + 7 * k) % 1009 or 1 for k in range(1, 1009)]
    steps = steps_of("theoretical", values, constants=egz_ref.SMALL_CONSTANTS)
    assert steps == {
        "scan": 28062,
        "phase": 6,
        "stage": 5,
        "candidate": 2794,
        "mark": 1964,
        "inverse": 1007,
        "operation-2": 204,
        "unmark": 361,
        "operation-1": 7,
        "drop": 412,
        "growth": 1,
        "pairing-mark": 355,
        "pairing-unmark": 355,
        "special-case-1": 1,
        "euclid": 434,
        "undo": 211,
        "recover": 32,
    }


def test_the_steps_of_pairing():
    sumset, steps = traced_sumset(101, {2: 10, 5: 10, 7: 4, 29: 12})
    assert as_pairs(merge_pairs(sumset, collisions(sumset, 3))) == [[1, 20]]
    assert steps == {
        "scan": 4 * 101,
        "candidate": 4,
        "euclid": 3,
        "stage": 1,
        "pairing-mark": 10,
        "operation-2": 1,
        "pairing-unmark": 4,
    }


def test_the_steps_of_the_reductions():
    trace = egz_ref.Trace()
    egz_ref.solve(6, [0] * 11, trace=trace)
    groups = {"split": 2, "sort": 4, "equal-run": 4, "group": 4, "sorting": 2 * (11 + 3)}
    loops = {"scan": 146, "level": 3, "pool": 4, "division": 1}
    assert trace.steps == {"instance": 1, "answer": 1, **loops, **groups}


def test_the_steps_of_the_side_results():
    run = Run("step", trace=(trace := egz_ref.Trace()))
    e_transform(Reached(11, [0, 1], run), [0, 3, 7])
    assert trace.steps == {"scan": 11 + 2 + 2, "probe": 3, "transform": 3}
    trace.steps.clear()
    choose_by_prefix_sums(2, [0, 1, 1], run)
    assert trace.steps == {"scan": 36}
    trace.steps.clear()
    by_primitive_root(7, run)
    assert trace.steps == {"scan": 6 + 7, "inverse": 7}


def test_full_checks_add_audits_and_step_checks_do_not():
    counts = {}
    for checks in ("step", "full"):
        egz_ref.subset_sum(13, VALUES, 7, checks=checks, trace=(trace := egz_ref.Trace()))
        counts[checks] = {claim.name: times for claim, times in trace.checks.items()}
    assert (counts["step"]["MARKS_FIT_GROUP"], counts["full"]["MARKS_FIT_GROUP"]) == (11, 24)
    audits = {"TOTALS_MATCH", "SETTLED_STAYS_SETTLED", "PACKED_CELLS_ARE_SUMS"}
    assert counts["full"].keys() - counts["step"].keys() == audits


@pytest.mark.slow
@pytest.mark.parametrize("family", SUBSET_SUM.families)
@pytest.mark.parametrize("p", [1009, 10007])
def test_linear_stays_under_3p_and_practical_within_its_budget(p, family):
    instance = plain_case(Domain(SUBSET_SUM), family, p, seed=0).instance
    solve_instance(SUBSET_SUM, instance, "linear", "off", trace=(linear := egz_ref.Trace()))
    assert linear.steps["mark"] + linear.steps["unmark"] < 3 * p
    solve_instance(SUBSET_SUM, instance, "practical", "off", trace=(practical := egz_ref.Trace()))
    assert overspent(practical.steps, method_budget("practical", p)) == {}


@pytest.mark.parametrize(("n", "most"), [(2**10, 0), (2 * 3 * 5 * 7 * 11, 10 + 6 + 4 + 2)])
def test_lemma_2_runs_only_where_the_sorted_residues_change(n, most):
    trace = egz_ref.Trace()
    egz_ref.solve(n, plain_case(Domain(), "uniform", n, seed=0).instance.values, trace=trace)
    assert trace.steps["lemma-2"] <= most
