"""Spare values, and limits on a whole input."""

from itertools import combinations, product
from pathlib import Path

import pytest

import oracle
from fuzz.decoding import decode_instance, encode_instance
from oracle import InputError, WrongAnswer, dp
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.far_ends import late_solution, with_many_cases, with_many_values
from oracle.inputs.problems import EGZ, PROBLEMS, ZERO_SUM
from oracle.judging.findings.narrowing import leave_out
from tests.marks import long
from tests.zoo.any_layout import Speaker
from tests.zoo.forms import CPP_CORE, RUST_CORE
from tests.zoo.sound import solve

UNHURRIED = {"budget": 600, "max_cases": 300, "shrink_budget": 120, "fail_fast": True}
SPARE = Speaker("zero-sum", "n c\nv\n", "zero", "tokens", answer="indices1")
COUNTED = Speaker("zero-sum", batch="count", head="$\n")


def solutions(problem, instance):
    places = range(len(instance.values))
    for size in range(len(places) + 1):
        for chosen in combinations(places, size):
            try:
                problem.check(instance, chosen, "indices")
            except WrongAnswer:
                continue
            yield chosen


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_a_tight_instance_needs_its_first_and_its_last_value(problem):
    for n, unit in product((3, 5), (1, -1)):
        (only,) = solutions(problem, instance := problem.tight(n, unit))
        assert {0, len(instance.values) - 1} <= set(only)


@pytest.mark.parametrize("problem", [EGZ, ZERO_SUM], ids=["egz", "zero-sum"])
def test_a_solution_comes_as_late_as_the_theorem_allows(problem):
    """No input can have its only solutions among the spare values: the first ones hold one."""
    domain = Domain(problem, max_count=12)
    for n, seed in product((2, 3, 4), range(3)):
        least = problem.value_count(n)
        late, early = (
            late_solution(domain, n, 10, seed, backwards=back).instance for back in (False, True)
        )
        assert min(map(max, solutions(problem, late))) == least - 1
        assert max(map(min, solutions(problem, early))) == 10 - least


@pytest.mark.parametrize("problem", [EGZ, ZERO_SUM], ids=["egz", "zero-sum"])
def test_every_family_has_cases_with_and_without_spare_values(problem):
    domain = Domain(problem, max_count=30, min_value=-5, max_value=99)
    for family in problem.families:
        cases = [make_case(domain, family, 7, seed).instance for seed in range(30)]
        assert all(map(domain.contains, cases))
        assert {len(x.values) - problem.value_count(7) for x in cases} > {0, 1, 2}
    ends = [recipe.make().instance for recipe in with_many_values(domain, 0)]
    assert all(map(domain.contains, ends))
    assert {(1, 30), (domain.largest_n, 30)} <= {(x.n, len(x.values)) for x in ends}


@pytest.mark.parametrize(
    ("limits", "most", "total"),
    [
        ({"max_total_n": 500}, 500, 500),
        ({"max_total_n": 500, "min_n": 7}, 71, 500),
        ({"max_total_n": 5000, "max_cases_per_input": 20}, 20, 2000),
        ({"max_cases_per_input": 20}, 20, 100),
    ],
)
def test_whole_inputs_go_to_the_limits_and_not_past_them(limits, most, total):
    domain = Domain(ZERO_SUM, max_n=100, **limits)
    inputs = [[x.n for x in recipe.make().instances] for recipe in with_many_cases(domain, 0)]
    assert all(map(domain.allows_together, inputs))
    assert (max(map(len, inputs)), max(map(sum, inputs))) == (most, total)


def test_no_input_of_a_search_breaks_the_limits(any_layout, tmp_path):
    command = ["sh", "-c", f'tee -a {tmp_path}/log | "$@"; echo >> {tmp_path}/log', "sh"]
    limits = {"max_n": 50, "max_total_n": 60, "max_cases_per_input": 3}
    report = oracle.judge(
        [*command, any_layout, *COUNTED], **COUNTED.settings(), **limits, **UNHURRIED
    )
    inputs = [x.split("\n")[1::2] for x in (tmp_path / "log").read_text().strip().split("\n\n")]
    assert report.complete and report.longest_input == max(map(len, inputs)) == 3
    assert max(sum(map(int, sizes)) for sizes in inputs) == 60 and ["50"] in inputs
    assert "the longest input had 3 cases" in report.notes


def test_a_search_that_has_not_met_a_limit_is_incomplete(any_layout):
    options = {
        "max_n": 9,
        "max_count": 99,
        "max_cases_per_input": 50,
        "max_cases": 9,
        "budget": 600,
    }
    report = oracle.judge([any_layout, *SPARE], **SPARE.settings(), **options)
    assert {"a case of 99 values", "an input of 50 cases"} <= set(report.untried)


@pytest.mark.parametrize(
    ("speaker", "limits", "counts"),
    [
        (SPARE._replace(fault="spare-unread"), {"max_count": 99}, [3]),
        long(SPARE._replace(fault="long-count"), {"max_count": 100_000}, [65536]),
        long(COUNTED._replace(fault="few-cases"), {"max_total_n": 5000}, [1] * 1001),
    ],
    ids=["unread", "65536 values", "1001 cases"],
)
def test_a_fault_at_a_far_end_is_found_and_shrunk(any_layout, speaker, limits, counts):
    options = {"max_n": 30, **limits, **speaker.settings(), **UNHURRIED, "shrink_budget": 20}
    finding = oracle.judge([any_layout, *speaker], **options | {"min_value": 1}).findings[0]
    assert [len(x["values"]) for x in (*finding.before, vars(finding))] == counts
    assert finding.n == 1


def test_a_function_gets_spare_values_and_must_take_n():
    def by_the_count(n, values):
        return dp.solve((len(values) + 1) // 2, values) or []

    options = {"max_n": 9, "max_count": 40, **UNHURRIED}
    assert oracle.judge(lambda n, a: solve(n, a[: 2 * n - 1]), **options).complete
    finding = oracle.judge(by_the_count, answer="indices", **options).findings[0]
    assert (finding.n, finding.values) == (1, [0, 0, 0])
    assert not eval(finding.replay, {"oracle": oracle, "solver": by_the_count}).passed
    with pytest.raises(InputError, match="must take n as well as the values"):
        oracle.judge(lambda values: [0], **options)


@pytest.mark.long
@pytest.mark.parametrize(
    ("file", "source"),
    [
        (
            "s.hpp",
            CPP_CORE + "std::vector<int> alone(std::vector<int> v) { return indices(v); }\n"
            "auto f(int n, std::vector<int> v) { v.resize(2 * n - 1); return alone(v); }",
        ),
        (
            "s.rs",
            RUST_CORE + "fn alone(a: &[i64]) -> Vec<usize> { choose(a.len() / 2 + 1, a) }\n"
            "fn f(n: usize, a: &[i64]) -> Vec<usize> { choose(n, a) }",
        ),
    ],
    ids=["c++", "rust"],
)
def test_a_native_function_gets_spare_values_whatever_the_layout(file, source, tmp_path, require):
    require("rustc" if ".rs" in file else "c++")
    Path(path := tmp_path / file).write_text(source.replace("FAULTY", "0"))
    task = {"input": "{count} {n}\n{values}\n", "output": "Yes {indices}", "batch": "count"}
    options = {"max_n": 7, "max_count": 30, "no_sanitize": True, **task, **UNHURRIED}
    assert oracle.judge(f"{path}:f", strict=True, **options).passed
    with pytest.raises(InputError, match=r"with max-count, it|without max-count, \(values\)"):
        oracle.judge(f"{path}:alone", **options)


def test_the_fuzzer_keeps_a_count_in_place_of_the_target():
    domain = Domain(ZERO_SUM, max_n=9, max_count=30)
    for seed in range(20):
        instance = make_case(domain, "uniform", 5, seed).instance
        assert decode_instance(encode_instance(instance, domain), domain) == instance
        assert domain.contains(decode_instance(bytes([seed * 11] * 20), domain))


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"problem": "subset-sum", "max_count": 9}, "subset-sum has no spare values"),
        ({"min_n": 5, "max_count": 8}, "max-count must be at least 9, not 8"),
        ({"min_n": 5, "max_total_n": 4}, "max-total-n must be at least 5, not 4"),
        ({"max_cases_per_input": 0}, "max-cases-per-input must be at least 1"),
        ({"max_count": 9, "input": "{n} {values}"}, "with max-count, it needs {n}, and {count}"),
    ],
)
def test_limits_that_cannot_hold(limits, message):
    with pytest.raises(InputError, match=message):
        oracle.judge(solve, **limits)


def test_the_other_limits_bound_n():
    assert Domain(EGZ, max_count=100).largest_n == 50
    assert Domain(EGZ, max_total_n=70).largest_n == 70


def test_leaving_out_finds_a_threshold_in_few_runs():
    runs = []
    kept = leave_out(range(100_000), lambda rest: runs.append(0) or len(rest) > 1234, least=1)
    assert len(kept) == 1235 and len(runs) < 200
    assert leave_out("abcdefg", lambda rest: {"b", "f"} <= set(rest), least=1) == ["b", "f"]
    assert len(leave_out("abcdefg", lambda rest: True, least=3)) == 3
