"""The semantics in Coq gives what CPython gives, and charges for what takes time."""

import re
import subprocess
from collections import Counter
from itertools import product
from random import Random
from textwrap import indent

import pytest

import egz_ref
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from tests.proofs.building import PROOFS, translated
from tests.proofs.random_programs import PRELUDE, random_function

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("built")]
HEAD = """From EGZ Require Import Semantics.
Definition outcome_of (m : M (list value)) largest :=
  match m (machine_with largest (Z.to_nat 5000)) at_first with
  | Some (items, last) => option_map (cons (ticks last)) (all as_integer items)
  | None => None
  end.
Definition calling f := let! v := invoke (VFunction f [] []) [] [] in items_of v.
"""


def in_coq(folder, imports, terms, largest="(2 ^ 2000)"):
    """Gives for each term its ticks and its list of numbers, or None if it has failed."""
    lines = "".join(f"Eval vm_compute in outcome_of ({term}) {largest}.\n" for term in terms)
    (folder / "Trial.v").write_text(HEAD + imports + lines, "utf-8")
    (folder / "generated").mkdir(exist_ok=True)
    coqc = ["coqc", "-Q", PROOFS, "EGZ", "-Q", "generated", "EGZ.generated"]
    for file in [*folder.glob("generated/*.v"), "Trial.v"]:
        ran = subprocess.run([*coqc, file], cwd=folder, capture_output=True, text=True)
        assert ran.returncode == 0, ran.stderr
    rows = [[*map(int, re.findall(r"-?\d+", x))] for x in ran.stdout.split(" = ")[1:]]
    assert len(rows) == len(terms)
    return [(row[0], row[1:]) if row else None for row in rows]


def run_in_coq(folder, source, names, **settings):
    _, refusals = translated(folder, source, *names)
    assert not refusals
    terms = [f"calling programs.{name}" for name in names]
    return in_coq(folder, "From EGZ.generated Require programs.\n", terms, **settings)


def functions_with(bodies):
    names = [f"f{number}" for number in range(len(bodies))]
    functions = (f"def {x}():\n{indent(y, '    ')}\n" for x, y in zip(names, bodies, strict=True))
    return PRELUDE + "".join(functions), names


def in_python(source, names):
    """Gives for each function its list, or the kind of its exception."""
    exec(source, defined := {})
    for name in names:
        try:
            yield defined[name]()
        except Exception as error:
            yield type(error)


@pytest.mark.parametrize("seed", range(2))
def test_random_programs_give_the_same_result_or_both_fail(tmp_path, seed):
    rng, names = Random(seed), [f"f{number}" for number in range(400)]
    functions = [random_function(rng, name) for name in names]
    source, endings = PRELUDE + "".join(functions), Counter()
    outcomes = zip(in_python(source, names), run_in_coq(tmp_path, source, names), strict=True)
    for function, (expected, found) in zip(functions, outcomes, strict=True):
        has_raised = isinstance(expected, type)
        assert (found and found[1]) == (None if has_raised else expected), function
        endings[expected if has_raised else list] += 1
    errors = {IndexError, KeyError, TypeError, UnboundLocalError, ValueError, ZeroDivisionError}
    assert endings[list] > 150 and errors <= endings.keys()


def test_the_reference_gives_the_same_indices(tmp_path):
    families = ("uniform", "packing", "plus-minus", "one-doubled")
    cases = [plain_case(Domain(), x, n, seed=n).instance for x, n in product(families, (12, 23))]
    calls = [*product(cases, ("practical", "linear", "theoretical"), ("off", "step"))]
    terms, expected = [], []
    for (n, values, _), method, checks in calls:
        values = [value - n * (place % 3) * 10**20 for place, value in enumerate(values)]
        listed = "; ".join(map(str, values))
        terms.append(f'Main.solving {n} [{listed}] "{method}" "{checks}"')
        expected.append(egz_ref.solve(n, values, method=method, checks=checks))
    found = in_coq(tmp_path, "From EGZ Require Main.\n", terms)
    assert [indices for _, indices in found] == expected


def test_what_the_semantics_does_not_know_fails_and_gives_no_other_answer(tmp_path):
    bodies = [
        "xs = ys = [1]\nxs += [2]\nreturn ys",
        "table = {1: 2}\ntable[1] = 3\nreturn [table[1]]",
        "return [[1] == [1]]",
        "return [1 in [1]]",
        "return [2 ** -1 > 0]",
        "return [1, 2] * 2",
        "return sorted([2, 1])",
        "return [not Box(0, items=0)]",
        "return [Pair(1, 2) == (1, 2)]",
        "def early():\n    return late\nlate = 1\nreturn [early()]",
    ]
    source, names = functions_with(bodies)
    assert all(isinstance(result, list) for result in in_python(source, names))
    assert run_in_coq(tmp_path, source, names) == [None] * len(bodies)


def test_whatever_goes_through_a_list_takes_a_tick_for_each_entry(tmp_path):
    uses = [
        *("xs[1:]", "xs + xs", "xs.copy()", "sum(xs)", "[0] * 1000", "deque(xs)"),
        *("[x for x in xs]", "sum(x for x in xs)", "descend(2000)", "gcd(2**999, 3**600)"),
        "{k: 0 for k in range(40)}",
    ]
    source, names = functions_with([f"xs = [0] * 1000\n{use}\nreturn []" for use in ["xs", *uses]])
    (idle, _), *others = run_in_coq(tmp_path, source, names)
    assert idle == 1 + 1 + 1000 and all(ticks - idle >= 999 for ticks, _ in others)


def test_an_integer_beyond_the_limit_fails(tmp_path):
    fine = ["50 + 50", "-10 * 10"]
    beyond = ["50 + 51", "-100 - 1", "11 * 11", "2**7", "sum([60, 60])", "(99 + 99) % 7"]
    source, names = functions_with([f"return [{x}]" for x in fine + beyond])
    found = run_in_coq(tmp_path, source, names, largest="100")
    assert [x and x[1] for x in found] == [[100], [-100], *[None] * len(beyond)]
