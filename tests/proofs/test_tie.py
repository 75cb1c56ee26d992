"""The proved functions and egz_ref take the same steps."""

import json
import os
import re
import shutil
import subprocess
from collections import Counter
from itertools import chain, permutations, product
from math import gcd
from random import Random

import pytest

import egz_ref
from egz_lab.claims.experiment import traced_sumset
from egz_lab.solving.reference import solve_instance
from egz_ref.fillgap import fill
from egz_ref.operations import Collision, operation_2, operation_2_not_coprime
from egz_ref.reached import Reached
from egz_ref.run import Run
from oracle.cases.disguises import plain_case
from oracle.cases.domain import Domain
from oracle.cases.multisets import all_instances
from oracle.problems import EGZ, SUBSET_SUM
from tests.egz_lab.breaks import break_code
from tests.processes import ROOT

PROOFS = ROOT / "proofs"
pytestmark = pytest.mark.long


@pytest.fixture(autouse=True, scope="module")
def _built():
    ready = shutil.which("coqc") and make(PROOFS, "--question").returncode == 0
    if not ready:
        (pytest.fail if "CI" in os.environ else pytest.skip)("needs Coq: run `make proofs` first")


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(PROOFS, tmp_path / "proofs")


def make(folder, *arguments):
    return subprocess.run(["make", "-C", folder, *arguments], capture_output=True, text=True)


def in_coq(function, lines, folder=PROOFS):
    text = "".join(" ".join(map(str, line)) + "\n" for line in lines)
    command = [folder / "tie" / "run", function]
    ran = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return list(map(json.loads, ran.stdout.splitlines()))


def in_python(problem, instance):
    """The rows of tie/Extract.v, read off a transcript."""
    steps, rows = [], []
    solve_instance(problem, instance, "practical", "off", trace=egz_ref.Trace(steps.append))
    for step in steps:
        match step["step"]:
            case "lemma-2":
                rows += [[], []]
            case "operation-1":
                rows[-2] += [step[field] for field in ("c", "i", "d", "j", "times")]
            case "pack":
                rows[-1] += [step["cell"], step["b"]]
            case "subset" | "answer":
                rows.append(step["indices"])
    return rows


def disagreements(problem, instances, folder=PROOFS):
    instances = list(instances)
    proved = in_coq(problem.name, [[*x.head, *x.values] for x in instances], folder)
    return [x for x, rows in zip(instances, proved, strict=True) if rows != in_python(problem, x)]


def every_family(problem, n):
    domain = Domain(problem, min_value=-(10**18), max_value=10**18)
    plain = (plain_case(domain, family, n, seed=n).instance for family in problem.families)
    # Whole laps keep the residues, and put the reduction of large and negative values to the test.
    rng = Random(n)
    return [
        x._replace(values=[v % n + n * rng.randint(-(9**9), 9**9) for v in x.values]) for x in plain
    ]


@pytest.mark.parametrize(("problem", "sizes"), [(EGZ, range(1, 7)), (SUBSET_SUM, (2, 3, 5, 7))])
def test_every_multiset(problem, sizes):
    assert disagreements(problem, chain(*(all_instances(problem, n) for n in sizes))) == []


@pytest.mark.parametrize(
    ("problem", "n"),
    [
        *product([EGZ], (13, 30, 53, 121, 211, 2 * 251, 1001, 1009, 1024)),
        *product([SUBSET_SUM], (11, 13, 53, 211, 1009)),
    ],
    ids=lambda value: getattr(value, "name", value),
)
def test_every_family(problem, n):
    assert disagreements(problem, every_family(problem, n)) == []


def test_lemma_23_adds_the_same_cells_in_as_many_calls():
    rng, lines, expected = Random(23), [], []
    for p, size, _ in product((2, 11, 101), (1, 5, 40), range(30)):
        cells, b = rng.sample(range(p), min(size, p)), rng.randrange(1, p)
        k, trace = rng.randint(0, p - len(cells)), egz_ref.Trace()
        added = fill(Reached(p, cells, Run(trace=trace)), b, k, pow(b, -1, p))
        lines.append([p, b, k, *cells])
        expected.append([added, [trace.steps["fillgap"]]])
    assert in_coq("progression", lines) == expected


def test_operation_2_gives_the_same_lengths_and_is_recovered_alike():
    p, lines, expected = 53, [], []
    for (c, d), z, spare, corollary in product(
        permutations(range(1, 7), 2), (1, 17), (0, 3), (0, 1)
    ):
        if corollary or gcd(c, d) == 1:
            i, j = d // gcd(c, d) * z % p, c // gcd(c, d) * z % p
            sumset, _ = traced_sumset(
                p, {z: 2} | {i: (c << corollary) + spare, j: (d << corollary) + 1}
            )
            lines.append([p, corollary, c, i, d, j, *sumset.A])
            operation = operation_2_not_coprime if corollary else operation_2
            new = operation(sumset, Collision(c, i, d, j))
            recovered = (sumset.recover(Counter({new: k})) for k in range(sumset.A[new] + 1))
            rows = [[counts[x] for x in range(p)] for counts in recovered]
            expected.append([[new, sumset.shift], sumset.A, *rows])
    assert in_coq("merging", lines) == expected


@pytest.mark.parametrize(
    ("code", "old", "new"),
    [
        ("trim.trim", "for i in candidates:", "for i in reversed(candidates):"),
        ("packing.pack", "sumset.differences()", "sumset.differences()[::-1]"),
        ("packing.starting_set", "Reached(p, cells, run)", "Reached(p, cells[::-1], run)"),
        ("methods.first_copies", "enumerate(values)", "reversed(list(enumerate(values)))"),
        ("reductions.counting_sort", ".append(item)", ".insert(0, item)"),
        ("reductions.prime_modulus", "for start in range(p):", "for start in reversed(range(p)):"),
    ],
)
def test_another_tie_break_in_python_is_noticed(monkeypatch, code, old, new):
    break_code(monkeypatch, code, old, new)
    instances = every_family(EGZ, 53)
    for instance in instances:
        EGZ.check(instance, solve_instance(EGZ, instance, "practical"), "indices")
    assert disagreements(EGZ, instances)


def edit(path, pattern, new):
    text, edits = re.subn(pattern, new, path.read_text("utf-8"), flags=re.DOTALL)
    assert edits
    path.write_text(text, "utf-8")


def test_another_tie_break_in_coq_is_noticed(copy):
    for name in ("Groups.v", "Reductions.v", "Main.v"):
        edit(copy / name, r"\nProof\..*?Qed\.", "\nAdmitted.")
    edit(copy / "Groups.v", r"(a \(start \+ p - 1\)\)) \(range 0 p\)", r"\1 (rev (range 0 p))")
    built = make(copy, "tie/run")
    assert built.returncode == 0, built.stderr
    assert disagreements(EGZ, every_family(EGZ, 53), copy)


@pytest.mark.parametrize(
    "assumption",
    [
        "Lemma unused : False.\nAdmitted.",
        "Axiom given : False.\nLemma unused : False.\nProof. exact given. Qed.",
    ],
    ids=["admitted", "axiom"],
)
def test_the_build_fails_on_an_assumption(copy, assumption):
    edit(copy / "Main.v", r"\Z", assumption + "\n")
    built = make(copy, "assumptions.txt")
    assert built.returncode != 0 and "Axioms:" in built.stdout
    assert not (copy / "assumptions.txt").exists()
