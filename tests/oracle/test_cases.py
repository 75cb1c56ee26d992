import json
import pickle
import re
from collections import Counter
from itertools import product
from pathlib import Path
from random import Random

import jsonschema
import pytest
from hypothesis import find, given
from hypothesis import strategies as st

import oracle
from fuzz.targets import checkers
from oracle import dp
from oracle.arithmetic import is_prime, prime_factors
from oracle.cases.coverage import Tally, coverage_of, untried
from oracle.cases.domain import Domain
from oracle.cases.multisets import all_instances, instance_count
from oracle.cases.plan import Plan
from oracle.cases.sizes import PSEUDOPRIMES, scales_of
from oracle.cases.variations import make_case
from oracle.contests.suite import suite_cases
from oracle.contests.vectors import FLAGS, vector_files
from oracle.formats.outputs import parse_contest_output
from oracle.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance
from oracle.problems.families import purpose

CORPUS = Path(__file__).parents[2] / "corpus"


def cases_of(plan, start, stop):
    return [recipe.make() for recipe in plan.recipes(start, stop)]


@st.composite
def domains(draw):
    min_n, low = (
        draw(st.integers(1, 40)),
        draw(st.none() | st.integers(-(2**70), 2**70) | st.integers(-9, 9)),
    )
    high = draw(
        st.none() | (st.integers(0, 9) | st.integers(0, 2**70)).map(lambda span: (low or 0) + span)
    )
    try:
        problem = draw(st.sampled_from([EGZ, SUBSET_SUM, ZERO_SUM]))
        sizes = draw(st.sampled_from(["all", "all", "all", "powers-of-two", (1, 6, 41, 49)]))
        max_n = min_n + draw(st.integers(0, 90))
        return Domain(problem, min_n, max_n, draw(st.booleans()), low, high, sizes)
    except oracle.InputError:
        return Domain(max_n=min_n)


@given(domains(), st.integers(), st.integers(0, 10**7))
def test_every_case_is_in_its_domain(domain, seed, start):
    plan = Plan(domain, seed)
    for case in (*cases_of(plan, start, start + 25), *cases_of(plan, 90, 110)):
        assert domain.contains(case.instance)
        assert len(case.instance.values) == domain.problem.value_count(case.instance.n)


@pytest.mark.parametrize("problem", [EGZ, SUBSET_SUM, ZERO_SUM])
def test_every_family_works_at_every_small_size_and_says_what_it_is_for(problem):
    for name, family in problem.families.items():
        assert len(purpose(family)) > 30
        for n, seed in product(filter(Domain(problem).allows_size, range(1, 40)), range(6)):
            residues = family(n, Random(seed))
            assert len(residues) == problem.value_count(n), name
            assert problem != SUBSET_SUM or all(residue % n for residue in residues), name


def test_the_unique_family_is_every_shape_with_one_solution():
    for n in range(2, 7):
        unique = {
            tuple(x.values) for x in all_instances(EGZ, n) if dp.count_solutions(n, x.values) == 1
        }
        made = {
            tuple(sorted(make_case(Domain(), "unique", n, seed).instance.values))
            for seed in range(1500)
        }
        assert made == unique


def test_families_have_the_counts_that_their_names_promise():
    def top(name, seed):
        return Counter(EGZ.families[name](101, Random(seed))).most_common(1)[0][1]

    assert {top("one-short", seed) for seed in range(9)} == {100}
    assert {top("n-equal", seed) for seed in range(9)} == {101, 102}
    assert sum(sorted(EGZ.families["lowest-suffice"](101, Random(0)))[:101]) % 101 == 0
    assert sorted(SUBSET_SUM.families["special-case-2"](7, Random(0))) == [1, 2, 3, 4, 5, 6]


def test_lifts_reach_the_limits_and_the_edges_of_words():
    plan = Plan(Domain(max_n=30, min_value=-(2**63), max_value=2**63 - 1), seed=0)
    seen = {value for case in cases_of(plan, 0, 4000) for value in case.instance.values}
    assert {-(2**63), 2**63 - 1, -1, 2**31 - 1, 2**31, 2**32} <= seen


def test_sizes_are_of_their_kinds():
    assert all(not is_prime(n) and pow(2, n - 1, n) == 1 for n in PSEUDOPRIMES)
    tests = {
        "prime": lambda factors: len(factors) == 1,
        "semiprime": lambda factors: len(factors) == 2,
        "prime-power": lambda factors: len(set(factors)) == 1 < len(factors),
        "power-of-two": lambda factors: set(factors) == {2},
        "smooth": lambda factors: factors[-1] <= 17,
    }
    everything = set()
    for scale in scales_of(Domain()):
        everything.update(*scale.kinds.values())
        for kind, holds in tests.items():
            assert all(holds(prime_factors(n)) for n in scale.kinds.get(kind, ()))
    assert {1, 2, 255, 256, 257, 561, 32768, 46341, 46349, 65537, 99991, 100_000} <= everything


def test_a_short_search_crosses_every_family_with_every_scale_and_kind():
    plan = Plan(Domain(max_n=5000), seed=0)
    cases = cases_of(plan, 0, 500 + 6)  # the six hard cases of the core come on top
    for scale in plan.scales:
        assert {c.family for c in cases if scale.low <= c.instance.n <= scale.high} >= set(
            EGZ.families
        )
    for kind, sizes in plan.scales[2].kinds.items():
        assert {c.family for c in cases if c.instance.n in sizes} >= set(EGZ.families), kind
    assert {4999, 5000} <= {case.instance.n for case in cases[: 125 + 6]}


@pytest.mark.parametrize("done", [0, 1, 30, 97, 200, 1500, 6000])
def test_coverage_is_what_was_run(done):
    domain, tally = Domain(max_n=100), Tally()
    cases = cases_of(Plan(domain, seed=5), 0, done)
    for case in cases:
        tally.add(case)
    coverage = coverage_of(tally, domain)
    seen = {tuple(sorted(case.instance.values)) for case in cases}
    for n in range(1, (coverage.exhaustive_up_to or 0) + 1):
        assert all(tuple(instance.values) in seen for instance in all_instances(EGZ, n))
    for scale in coverage.scales:
        inside = [case.family for case in cases if scale.low <= case.n <= scale.high]
        assert (scale.cases, scale.families) == (len(inside), len(set(inside) - {"exhaustive"}))
    assert bool(untried(tally, domain)) == (done < 200)


@given(domains())
def test_a_recipe_knows_its_size_and_the_core_has_every_small_multiset(domain):
    plan = Plan(domain, 0)
    recipes = list(plan.recipes(0, plan.core_size + 30))
    assert [recipe.n for recipe in recipes] == [recipe.make().n for recipe in recipes]
    core = [recipe.make().instance for recipe in recipes[: plan.core_size]]
    seen = {(n, target, *sorted(value % n for value in values)) for n, values, target in core}
    for n in filter(domain.allows_size, (1, 2, 3)):
        low, high = domain.value_range(n)
        residues = {value % n for value in range(low, high + 1)[:n]}
        for _, values, target in all_instances(domain.problem, n):
            assert (n, target, *values) in seen or not residues >= set(values)


def test_a_seed_fixes_the_cases():
    plan = Plan(Domain(max_n=50), seed=1)
    assert (
        list(cases_of(pickle.loads(pickle.dumps(plan)), 200, 260))
        == list(cases_of(plan, 0, 260))[200:]
    )
    assert list(cases_of(Plan(Domain(max_n=50), seed=-1), 200, 260)) != list(
        cases_of(plan, 200, 260)
    )


def test_multisets_are_as_many_as_the_formula():
    for problem, n in ((EGZ, 1), (EGZ, 5), (SUBSET_SUM, 2), (SUBSET_SUM, 5)):
        assert len(list(all_instances(problem, n))) == instance_count(problem, n)


@pytest.mark.parametrize(
    "domain",
    [
        Domain(max_n=300, max_value=10**9),
        Domain(SUBSET_SUM, max_n=50),
        Domain(min_n=7, max_n=7),
        Domain(max_n=1),
        Domain(ZERO_SUM, max_n=50),
        Domain(max_n=1024, min_value=1, max_value=1000, sizes="powers-of-two"),
    ],
)
def test_a_suite_spans_its_domain(domain):
    instances = [case.instance for case in suite_cases(domain, seed=0)]
    assert all(map(domain.contains, instances))
    assert (instances[0].n, instances[-1].n) == (domain.next_size(1), domain.previous_size(10**6))
    assert domain.value_range(instances[-1].n)[1] in {v for x in instances for v in x.values}


def test_strategies_shrink_to_the_simplest_instance():
    assert find(oracle.strategies.instances(), lambda case: case[0] > 2) == (3, [0] * 5)
    assert find(oracle.strategies.subset_sum_instances(), lambda case: case[2] > 0) == (2, [1], 1)


def is_right(problem, case):
    if problem != ZERO_SUM:
        return checkers.is_right(case)
    # It is Lemma 2 with the target 0, but for the empty answer.
    is_empty = not any(case.written) if case.answer == "mask" else not case.written
    return not is_empty and checkers.is_right(
        case._replace(instance=case.instance._replace(target=0))
    )


def test_the_vectors_in_the_corpus_are_what_the_generator_writes():
    for name, data in vector_files():
        assert (CORPUS / "vectors" / name).read_bytes() == data, (
            "egz gen --vectors corpus/vectors --force"
        )
    assert sum(path.stat().st_size for path in CORPUS.rglob("*") if path.is_file()) < 2_000_000


@pytest.mark.parametrize("problem", [EGZ, SUBSET_SUM, ZERO_SUM])
def test_the_vectors_fit_their_schema_our_checker_and_the_naive_definition(problem):
    vectors = json.loads((CORPUS / "vectors" / f"{problem.name}.json").read_text())
    jsonschema.validate(vectors, json.loads((CORPUS / "vectors" / "schema.json").read_text()))
    flags = set()
    for test in vectors["tests"]:
        instance = Instance(test["n"], list(map(int, test["values"])), test.get("target"))
        for answer in test["answers"]:
            flags.update(answer["flags"], test["flags"])
            try:
                written = parse_contest_output(" ".join(answer["tokens"]).encode())
                assert (
                    is_right(problem, checkers.Case(instance, answer["format"], written))
                    == answer["valid"]
                )
                problem.check(instance, written, answer["format"])
            except oracle.WrongAnswer:
                assert not answer["valid"], (test["id"], answer)
            else:
                assert answer["valid"], (test["id"], answer)
    assert flags <= set(vectors["notes"]) and flags >= set(FLAGS) - {"WrongCount"}


def test_only_the_problems_own_modules_ask_which_problem_it_is():
    asks = re.compile(
        r"target is (not )?None|problem(\.name)? ([=!]=|is |in |not in )|isinstance\(\S*problem"
    )
    files = [p for p in (CORPUS.parent / "oracle").rglob("*.py") if p.parent.name != "problems"]
    lines = [line for file in files for line in file.read_text().splitlines()]
    assert asks.search('if self.problem == "egz":') and len(files) > 40
    assert [line for line in lines if asks.search(line) and "for problem in" not in line] == []
