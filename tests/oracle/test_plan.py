import pickle
from collections import Counter
from itertools import islice, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
from oracle.inputs import catalogue
from oracle.inputs.catalogue import phases_of
from oracle.inputs.coverage import Tally, coverage_of, untried
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.factors import extreme_sizes
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, PROBLEMS
from oracle.inputs.problems.families import Families
from oracle.inputs.schedule import Schedule
from oracle.inputs.sizes import scales_of, top_tenth


@st.composite
def domains(draw):
    min_n = draw(st.integers(1, 40))
    low = draw(st.none() | st.integers(-(2**70), 2**70) | st.integers(-9, 9))
    spans = st.integers(0, 9) | st.integers(0, 2**70)
    high = draw(st.none() | spans.map(lambda span: (low or 0) + span))
    try:
        problem = draw(st.sampled_from(list(PROBLEMS.values())))
        sizes = draw(st.sampled_from(["all", "all", "all", "powers-of-two", (1, 6, 41, 49)]))
        max_n = min_n + draw(st.integers(0, 90))
        return Domain(problem, min_n, max_n, draw(st.booleans()), low, high, sizes)
    except oracle.InputError:
        return Domain(max_n=min_n)


def scheduled(domain, seed=0, max_cases=None, seconds=lambda n: 0.001):
    """Each recipe in its turn with the name of its phase, for a solver that takes so long."""
    schedule = Schedule(phases_of(domain, seed), max_cases)
    while turn := schedule.next_turn(lambda phase: True):
        recipes = list(map(turn.phase.recipe, range(turn.start, turn.stop)))
        yield from ((turn.phase.name, recipe) for recipe in recipes)
        schedule.settle(turn, range(len(recipes)), sum(seconds(recipe.n) for recipe in recipes))


def cases_of(domain, count, seed=0):
    return [recipe.make() for _, recipe in scheduled(domain, seed, count)] if count else []


def within(budget, domain, seconds):
    spent = 0
    for _, recipe in scheduled(domain, seconds=seconds):
        yield recipe.n
        if (spent := spent + seconds(recipe.n)) > budget:
            return


@given(domains(), st.integers(), st.integers(0, 10**7))
def test_every_case_is_in_its_domain_and_has_the_size_of_its_recipe(domain, seed, start):
    for phase in phases_of(domain, seed):
        for place in range(start, start + 5) if phase.endless else range(start % 9, phase.lap, 9):
            instance = (recipe := phase.recipe(place)).make().instance
            assert domain.contains(instance) and instance.n == recipe.n and recipe.n in phase.sizes
            assert len(instance.values) == domain.problem.value_count(instance.n)


@given(domains())
def test_the_opening_has_every_small_multiset(domain):
    opening = catalogue.opening(domain, 0)
    core = [opening.recipe(place).make().instance for place in range(opening.lap)]
    seen = {(n, target, *sorted(value % n for value in values)) for n, values, target in core}
    for n in filter(domain.allows_size, (1, 2, 3)):
        low, high = domain.value_range(n)
        residues = {value % n for value in range(low, high + 1)[:n]}
        for _, values, target in all_instances(domain.problem, n):
            assert (n, target, *values) in seen or not residues >= set(values)


@pytest.mark.parametrize(
    ("problem", "max_n"), [*product(PROBLEMS.values(), [50, 10**5]), (EGZ, 10**8)]
)
def test_every_scale_and_the_largest_n_come_within_twenty_cases(problem, max_n):
    domain = Domain(problem, max_n=max_n)
    sizes = [recipe.n for _, recipe in scheduled(domain, max_cases=20)]
    assert domain.previous_size(max_n) in sizes
    assert all(any(x.low <= n <= x.high for n in sizes) for x in scales_of(domain))


def test_every_family_meets_the_largest_prime_and_the_largest_n_early_and_undisguised():
    domain = Domain(max_n=1000)
    cases = [case for case in cases_of(domain, 200) if case.n in (997, 1000)]
    plain = [x for x in cases if x == plain_case(domain, x.family, x.n, x.seed)]
    assert {(x.family, x.n) for x in plain} == set(product(EGZ.families, (997, 1000)))


@pytest.mark.parametrize(("start", "per_n"), [(0.001, 4e-7), (0.0002, 2e-5), (0.2, 1e-6)])
@pytest.mark.parametrize("max_n", [5000, 50_000, 500_000])
def test_a_third_of_the_time_goes_to_the_top_tenth_and_every_scale_is_met(max_n, start, per_n):
    domain, seconds = Domain(max_n=max_n), lambda n: start + per_n * n
    sizes = list(within(30, domain, seconds))
    at_the_top = [n for n in sizes if n in top_tenth(domain)]
    assert sum(map(seconds, at_the_top)) >= sum(map(seconds, sizes)) / 3
    assert all(any(x.low <= n <= x.high for n in sizes) for x in scales_of(domain))


def test_only_a_quick_solver_gets_every_n_at_the_cost_of_other_cases():
    def share_of_every_n(seconds):
        turns = islice(scheduled(Domain(max_n=3000), seconds=lambda n: seconds), 3000)
        return Counter(name for name, _ in turns)["every n"] / 3000

    assert share_of_every_n(0.003) > 0.4 > 0.3 > share_of_every_n(0.05)


def test_large_cases_leave_a_slow_solver_time_for_thousands_of_small_ones():
    sizes = list(within(30, Domain(), lambda n: 0.0003 + 1e-5 * n))
    assert sum(n <= 8 for n in sizes) > 5000


def test_a_number_of_cases_gives_the_same_ones_on_any_machine():
    def run(seconds):
        return [(name, x.n) for name, x in scheduled(Domain(), max_cases=1500, seconds=seconds)]

    assert run(lambda n: 1e-5) == run(lambda n: 1 + n) and len(run(lambda n: 1)) == 1500


def test_cases_that_a_turn_did_not_reach_come_next():
    schedule = Schedule([catalogue.multisets(Domain(), 0)], max_cases=1000)
    while (turn := schedule.next_turn(bool)).stop - turn.start < 5:
        pass
    schedule.settle(turn, range(2, 3), 1)
    rest = [schedule.next_turn(bool)[1:3] for _ in range(2)]
    assert rest == [(turn.start, turn.start + 2), (turn.start + 3, turn.stop)]


def test_a_seed_fixes_the_cases_of_each_phase_in_any_process():
    def first(phase):
        return [phase.recipe(place).make() for place in range(20)]

    for one, other in zip(*(phases_of(Domain(max_n=50), seed) for seed in (1, -1)), strict=True):
        assert first(pickle.loads(pickle.dumps(one))) == first(one) != first(other)


def test_one_more_family_changes_no_other_case(monkeypatch):
    def cases():
        phases = [phase for phase in phases_of(domain, 0) if phase.lap]
        recipes = (phase.recipe(place) for phase in phases for place in range(phase.lap))
        return {repr(recipe.make()) for recipe in recipes}

    domain = Domain(max_n=100, max_value=10**9)
    before = cases()
    monkeypatch.setattr(type(EGZ), "families", Families(EGZ.families, new=EGZ.families["unique"]))
    assert before < (after := cases()) and all("'new'" in case for case in after - before)


def test_the_top_meets_each_extreme_sort_of_n():
    domain = Domain(max_n=500_000)
    met = {catalogue.top(domain, 0).recipe(place).n for place in range(len(EGZ.families))}
    assert met > {*extreme_sizes(domain), 500_000}


def test_a_survey_crosses_every_family_with_every_kind_of_n():
    domain = Domain(max_n=5000)
    scale = scales_of(domain)[2]
    survey = catalogue.survey(domain, 0, scale, share=1)
    cases = [survey.recipe(place).make() for place in range(survey.lap * len(scale.kinds))]
    for kind, sizes in scale.kinds.items():
        assert {case.family for case in cases if case.n in sizes} == set(EGZ.families), kind


def test_lifts_reach_the_limits_and_the_edges_of_words():
    domain = Domain(max_n=30, min_value=-(2**63), max_value=2**63 - 1)
    seen = {value for case in cases_of(domain, 4000) for value in case.instance.values}
    assert {-(2**63), 2**63 - 1, -1, 2**31 - 1, 2**31, 2**32} <= seen


@pytest.mark.parametrize("done", [0, 1, 30, 50, 200, 1500, 6000])
def test_coverage_is_what_was_run(done):
    domain, tally = Domain(max_n=100), Tally()
    cases = cases_of(domain, done, seed=5)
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
