"""How many lines of each kind a transcript has. A change to one should be a deliberate one."""

from collections import Counter

import pytest

import egz_ref
from egz_lab.claims.budgets import method_budget, overspent
from egz_lab.claims.experiment import traced_sumset
from egz_lab.methods import solve_instance
from egz_ref.pairing import pair_up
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
            {"stage": 1, "packing": 1, "pack": 12},
        ),
        (
            "trim",
            {
                "stage": 1,
                "mark": 16,
                "operation-1": 3,
                "unmark": 9,
                "special-case-1": 1,
                "recover": 2,
            },
        ),
        (
            "enrichment",
            {
                "stage": 1,
                "mark": 15,
                "operation-2": 3,
                "unmark": 3,
                "special-case-1": 1,
                "recover": 3,
            },
        ),
        (
            "practical",
            {
                "stage": 1,
                "mark": 11,
                "operation-1": 2,
                "unmark": 3,
                "packing": 1,
                "pack": 4,
                "recover": 2,
            },
        ),
        (
            "linear",
            {"stage": 1, "mark": 12, "operation-2": 2, "special-case-2": 1, "recover": 1},
        ),
    ],
)
def test_the_steps_of_a_small_run(method, expected):
    assert steps_of(method) == expected


def test_the_steps_of_a_run_with_growth():
    values = [(k**3 + 7 * k) % 1009 or 1 for k in range(1, 1009)]
    steps = steps_of("theoretical", values, constants=egz_ref.SMALL_CONSTANTS)
    assert steps == {
        "stage": 5,
        "mark": 1964,
        "operation-2": 204,
        "unmark": 361,
        "operation-1": 7,
        "drop": 412,
        "special-case-1": 1,
        "recover": 32,
    }


def test_the_steps_of_pairing():
    sumset, steps = traced_sumset(101, {2: 10, 5: 10, 7: 4, 29: 12}, "off")
    assert as_pairs(pair_up(sumset, 3)) == [[1, 20]]
    assert steps == {"stage": 1, "operation-2": 1}


def test_the_steps_of_the_reductions():
    trace = egz_ref.Trace()
    egz_ref.solve(6, [0] * 11, trace=trace)
    groups = {"split": 2, "sort": 4, "equal-run": 4, "group": 4}
    assert trace.steps == {"instance": 1, "answer": 1, **groups}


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
