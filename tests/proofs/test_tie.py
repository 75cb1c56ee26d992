"""The proved functions and egz_ref make the same operations, in as many steps of each kind."""

import json
import resource
import subprocess
from collections import Counter
from itertools import chain, permutations, product
from math import gcd
from random import Random
from typing import NamedTuple

import pytest

import egz_ref
from egz_lab.claims.experiment import (
    odd_differences,
    ready_to_grow,
    recovered,
    spread_out,
    sumset_with,
)
from egz_lab.methods import solve_instance
from egz_ref import growth
from egz_ref.constants import next_k
from egz_ref.fillgap import fill
from egz_ref.operations import Collision, operation_2, operation_2_not_coprime
from egz_ref.reached import Reached
from egz_ref.run import Run
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, SUBSET_SUM
from tests.egz_lab.breaks import break_code
from tests.proofs.building import PROOFS, admit_everything, edit, make

pytestmark = pytest.mark.long
each_method = pytest.mark.parametrize("method", ["practical", "linear", "theoretical"])

FIELDS = {
    "split": ("n", "p"),
    "sort": ("items",),
    "equal-run": ("start",),
    "group": ("items",),
    "lemma-2": ("p", "target"),
    "mark": ("c", "i"),
    "drop": ("i", "length"),
    "operation-1": ("c", "i", "d", "j", "times"),
    "operation-2": ("i", "j", "from_i", "from_j", "z", "length", "shift"),
    "special-case-1": ("i",),
    "packing": ("size",),
    "pack": ("cell", "b"),
    "construct": ("cell",),
    "subset": ("indices",),
}
"""What the notes of the Coq functions hold, by the names that a transcript has for it."""


class Outcome(NamedTuple):
    rows: list
    steps: Counter
    notes: list


class Watcher(egz_ref.Trace):
    def __init__(self):
        super().__init__(self.note)
        self.notes = []

    def note(self, line):
        values = (line[name] for name in FIELDS.get(line["step"], ()))
        if fields := [*chain(*(x if isinstance(x, list) else [x] for x in values))]:
            self.notes.append([line["step"], fields])

    def outcome(self, *rows):
        """The first and last lines of a transcript come from the API, which Coq does not have."""
        return Outcome(list(rows), self.steps - Counter(instance=1, answer=1), self.notes)


def allow_deep_recursion():
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))


def in_coq(function, lines, folder=PROOFS):
    ran = subprocess.run(
        [folder / "tie" / "run", function],
        input="".join(" ".join(map(str, line)) + "\n" for line in lines),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        preexec_fn=allow_deep_recursion,
    )
    printed = map(json.loads, ran.stdout.splitlines())
    return [Outcome(rows, Counter(dict(steps)), notes) for rows, steps, notes in printed]


def compared(problem, method, instances, folder=PROOFS):
    """For each instance, the outcome in Coq and the one in Python."""
    instances = list(instances)
    lines = [[*x.head, *x.values] for x in instances]
    for x, proved in zip(instances, in_coq(f"{problem.name} {method}", lines, folder), strict=True):
        indices = solve_instance(problem, x, method, "off", trace=(watcher := Watcher()))
        yield proved, watcher.outcome(indices)


def agreed_steps(problem, method, instances):
    steps = Counter()
    for proved, python in compared(problem, method, instances):
        assert proved.steps == python.steps
        assert proved == python
        steps += python.steps
    return steps


def differ(*arguments):
    return any(proved != python for proved, python in compared(*arguments))


def every_family(problem, n):
    domain = Domain(problem, min_value=-(10**18), max_value=10**18)
    plain = (plain_case(domain, family, n, seed=n).instance for family in problem.families)
    # Whole laps keep the residues, and put the reduction of large and negative values to the test.
    rng = Random(n)
    return [
        x._replace(values=[v % n + n * rng.randint(-(9**9), 9**9) for v in x.values]) for x in plain
    ]


@each_method
@pytest.mark.parametrize(("problem", "sizes"), [(EGZ, range(1, 7)), (SUBSET_SUM, (2, 3, 5, 7))])
def test_every_multiset(problem, sizes, method):
    assert agreed_steps(problem, method, chain(*(all_instances(problem, n) for n in sizes)))


@each_method
@pytest.mark.parametrize(
    ("problem", "n"),
    [
        *product([EGZ], (13, 30, 53, 121, 211, 231, 256, 2 * 251)),
        *product([SUBSET_SUM], (11, 13, 53, 211, 2053)),
    ],
    ids=lambda value: getattr(value, "name", value),
)
def test_every_family(problem, n, method):
    assert agreed_steps(problem, method, every_family(problem, n))


@each_method
def test_the_reductions_at_a_larger_prime(method):
    instance = plain_case(Domain(), "uniform", 2053, seed=0).instance
    assert agreed_steps(EGZ, method, [instance])["lemma-2"] == 1


def plus_minus(p):
    return plain_case(Domain(SUBSET_SUM), "plus-minus", p, seed=p).instance


def test_the_practical_method_through_all_its_phases():
    steps = agreed_steps(SUBSET_SUM, "practical", [plus_minus(4099)])
    assert steps["phase"] == 13 and steps["pack"] > 0


@each_method
def test_differences_that_take_many_phases_to_thin_out(method):
    assert agreed_steps(SUBSET_SUM, method, [odd_differences(2053)])


def grown(step, p, k, lengths):
    """The outcomes in Coq and in Python, with the recovery of all that is left."""
    (proved,) = in_coq(step, [[p, k, *chain(*lengths.items())]])
    sumset = sumset_with(p, lengths, Run("off", trace=(watcher := Watcher())))
    watcher.steps.clear()
    getattr(growth, step)(sumset, k)
    sumset.recover(earlier := sumset.A.copy())
    return proved, watcher.outcome([sumset.W, sumset.shift, sumset.spanning], sumset.A, earlier)


@pytest.mark.parametrize(
    ("p", "k", "spans"),
    [
        *product((101, 2053), (1, 2, 8, 27), [True]),
        (4099, 8, True),
        (2053, 3, False),
        (4099, 4, False),
        (10007, 2, False),
    ],
)
def test_a_growth_step(p, k, spans):
    lengths = ready_to_grow(p, k) if k > 1 else {1: p // 2, 7: p // 2 + 1}
    proved, python = grown("grow", p, k, lengths)
    assert proved.steps == python.steps
    assert proved == python and python.steps["operation-2"] > 0
    assert python.steps["drop"] == 0 if spans else python.steps["drop"] > 0


@pytest.mark.parametrize(
    ("p", "k", "length"), [(2053, 10, 21), (2053, 27, 80), (2053, 64, 255), (10007, 27, 80)]
)
def test_pairing(p, k, length):
    """`grow` comes here for no k below 729, so its second half is called. One is cut first."""
    lengths = spread_out(p, k, length)
    lengths[min(lengths)] = next_k(k) + 5
    proved, python = grown("keep_long_or_pair", p, k, lengths)
    assert proved.steps == python.steps
    assert proved == python and python.steps["operation-2"] > 0 and python.steps["drop"] > 0


def test_lemma_23():
    rng, lines, expected = Random(23), [], []
    for p, size, _ in product((2, 11, 101), (1, 5, 40), range(30)):
        cells, b = rng.sample(range(p), min(size, p)), rng.randrange(1, p)
        k, watcher = rng.randint(0, p - len(cells)), Watcher()
        fill(Reached(p, cells, Run(trace=watcher)), b, k, pow(b, -1, p))
        lines.append([p, b, k, pow(b, -1, p), *cells])
        expected.append(watcher.outcome())
    assert in_coq("progression", lines) == expected


def test_operation_2_gives_the_same_lengths_and_is_recovered_alike():
    p, lines, expected = 53, [], []
    for (c, d), z, spare, corollary in product(
        permutations(range(1, 7), 2), (1, 17), (0, 3), (0, 1)
    ):
        if corollary or gcd(c, d) == 1:
            i, j = d // gcd(c, d) * z % p, c // gcd(c, d) * z % p
            lengths = {z: 2} | {i: (c << corollary) + spare, j: (d << corollary) + 1}
            lines.append([p, corollary, c, i, d, j, *chain(*lengths.items())])
            sumset = sumset_with(p, lengths, Run())
            operation = operation_2_not_coprime if corollary else operation_2
            new = operation(sumset, Collision(c, i, d, j)).z
            earlier = (recovered(sumset, {new: k}) for k in range(sumset.A[new] + 1))
            rows = [[counts[x] for x in range(p)] for counts in earlier]
            expected.append([[new, sumset.shift], sumset.A, *rows])
    assert [outcome.rows for outcome in in_coq("merging", lines)] == expected


@pytest.mark.parametrize(
    ("method", "code", "old", "new"),
    [
        ("practical", "trim.trim", '(candidates, "candidate")', '(candidates[::-1], "candidate")'),
        ("practical", "packing.pack", "sumset.differences()", "sumset.differences()[::-1]"),
        ("practical", "packing.starting_set", "(p, cells, run)", "(p, cells[::-1], run)"),
        ("practical", "reductions.counting_sort", ".append(index)", ".insert(0, index)"),
        ("practical", "reductions.prime_modulus", "starts[0]", "starts[-1]"),
        ("practical", "methods.practical", "sumset.p.bit_length()", "2"),
        ("practical", "methods.first_copies", "run.scan(values)", "values"),
        ("practical", "reductions.largest_prime_factor", 'run.count("division")', "pass"),
        (
            "practical",
            "reductions.any_modulus",
            "counting_sort(words([residue % p for residue in run.scan(residues)]), p, run)",
            "sorted(run.scan(range(len(residues))), key=lambda item: residues[item] % p)",
        ),
        ("linear", "linear.linear", "sumset.differences()", "sumset.differences()[::-1]"),
        ("theoretical", "enrichment.enrich", "popleft()", "pop()"),
        (
            "theoretical",
            "methods.theoretical",
            "if special :=",
            "return practical(sumset)\n    if special :=",
        ),
    ],
)
def test_an_edit_to_the_python_that_keeps_the_answers_right_is_noticed(
    monkeypatch, method, code, old, new
):
    break_code(monkeypatch, code, old, new)
    instances = every_family(EGZ, 53)
    for instance in instances:
        EGZ.check(instance, solve_instance(EGZ, instance, method), "indices")
    assert differ(EGZ, method, instances)


def test_a_cap_of_10_on_the_phases_is_noticed(monkeypatch):
    break_code(
        monkeypatch,
        "methods.practical",
        "p.bit_length()",
        "p.bit_length() if sumset.p < 1024 else 10",
    )
    assert differ(SUBSET_SUM, "practical", [plus_minus(2053)])


def test_growth_without_pairing_is_noticed(monkeypatch):
    break_code(monkeypatch, "growth.keep_long_or_pair", "if sum(", "if 0 and sum(")
    proved, python = grown("keep_long_or_pair", 2053, 27, spread_out(2053, 27, 80))
    assert proved != python


def edited_program(copy, old, new):
    edit(copy / "reductions" / "Pools.v", old, new)
    admit_everything(*(copy / "reductions" / name for name in ("Pools.v", "Groups.v")))
    built = make(copy, "tie/run")
    assert built.returncode == 0, built.stderr


def test_another_tie_break_in_coq_is_noticed(copy):
    edited_program(copy, "match starts with", "match rev starts with")
    assert differ(EGZ, "practical", every_family(EGZ, 53), copy)


def test_an_array_that_is_used_as_two_is_noticed(copy, capfd):
    call = "flags (2 * p - 1) places"
    twice = f"(if set swapped 0 true 0 && set swapped 0 true 0 then {call} else done swapped)"
    edited_program(copy, f"taken <- {call}", f"taken <- {twice}")
    with pytest.raises(subprocess.CalledProcessError):
        differ(EGZ, "practical", every_family(EGZ, 53), copy)
    assert "an old version of an array is written to" in capfd.readouterr().err
