import json
import re
from collections import Counter
from itertools import product
from pathlib import Path

import pytest
from hypothesis import find

import oracle
from egz_contest.suite import suite_cases
from egz_contest.vectors import FLAGS, vector_files
from fuzz.targets import checkers
from oracle import dp
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances, instance_count
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance
from oracle.inputs.problems.families import purpose
from oracle.inputs.problems.rows import Maker
from oracle.inputs.sizes import PSEUDOPRIMES, scales_of
from oracle.tasks.layout import OutputLayout
from oracle.tasks.outputs.reading import Reader
from oracle.truth.arithmetic import is_prime, prime_factors
from tests.optional import need

CORPUS = Path(__file__).parents[2] / "corpus"


@pytest.mark.parametrize("problem", [EGZ, SUBSET_SUM, ZERO_SUM])
def test_every_family_works_at_every_small_size_and_says_what_it_is_for(problem):
    for name, family in problem.families.items():
        assert len(purpose(family)) > 30
        for n, seed in product(filter(Domain(problem).allows_size, range(1, 40)), range(6)):
            residues = family(n, Maker(seed))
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
        return Counter(EGZ.families[name](101, Maker(seed))).most_common(1)[0][1]

    assert {top("one-short", seed) for seed in range(9)} == {100}
    assert {top("n-equal", seed) for seed in range(9)} == {101, 102}
    assert sum(sorted(EGZ.families["lowest-suffice"](101, Maker(0)))[:101]) % 101 == 0
    assert sorted(SUBSET_SUM.families["special-case-2"](7, Maker(0))) == [1, 2, 3, 4, 5, 6]


def test_the_families_for_overflow_push_two_quantities_together():
    """From the n lowest values, swaps add the difference n-1 until the sum is 0."""
    n = 49999
    for seed in range(9):
        chain, target = (
            sorted(EGZ.families[name](n, Maker(seed)))
            for name in ("longest-chain", "largest-target")
        )
        assert chain[-1] - chain[0] == target[-1] - target[0] == n - 1
        swaps = sum(chain[:n]) % n
        assert swaps * (n - 1) > 2**31 and -sum(target[:n]) % n * pow(n - 1, -1, n) > 2**31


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
    need("jsonschema").validate(
        vectors, json.loads((CORPUS / "vectors" / "schema.json").read_text())
    )
    flags = set()
    for test in vectors["tests"]:
        instance = Instance(test["n"], list(map(int, test["values"])), test.get("target"))
        reader = Reader(problem, OutputLayout(), [instance])
        for answer in test["answers"]:
            flags.update(answer["flags"], test["flags"])
            try:
                (written,) = reader.answers(" ".join(answer["tokens"]).encode())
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
    files.remove(CORPUS.parent / "oracle" / "truth" / "rules.py")
    lines = [line for file in files for line in file.read_text().splitlines()]
    assert asks.search('if self.problem == "egz":') and len(files) > 40
    assert [line for line in lines if asks.search(line) and "for problem in" not in line] == []
