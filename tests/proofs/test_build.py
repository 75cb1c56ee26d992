"""`make proofs` fails when the Python, or a proof, does less than it seems to."""

import re

import pytest

from tests.proofs.building import admit_everything, edit, make

pytestmark = pytest.mark.long


def failed_proof(folder, built):
    """The name of the lemma or theorem at which Coq stopped."""
    assert built.returncode != 0
    name, line = re.search(r'File "(.*)", line (\d+)', built.stderr).groups()
    before = "\n".join((folder / name).read_text("utf-8").splitlines()[: int(line)])
    return re.findall(r"(?m)^(?:Lemma|Theorem|Definition) (\w+)", before)[-1]


def assert_breaks(copy, proof, function):
    built = make(copy, f"refinement/{proof}_py.vo")
    assert built.returncode != 0 and f"The proof of egz_ref.{function} is broken" in built.stderr
    return built.stderr


@pytest.mark.parametrize(
    ("proof", "function", "old", "new"),
    [
        # It never packs, which only a rare input shows.
        (
            "methods",
            "methods.theoretical",
            'return pack(Marking(sumset, "packing"))',
            "return special_case(Marking(sumset, 'packing'))",
        ),
        ("methods", "methods.first_copies", "indices.append(index)", "indices = indices + [index]"),
        (
            "inverse_tables",
            "inverse_tables.by_recurrence",
            "-(p // i) * inverse[p % i] % p",
            "((-(p // i) * inverse[p % i] + 2147483648) % 4294967296 - 2147483648) % p",
        ),
        # The answer stays right, and a number is squared in each turn.
        (
            "inverse_tables",
            "inverse_tables.by_recurrence",
            "inverse[p % i] % p\n",
            "inverse[p % i] % p\n        inverse[0] = inverse[0] * inverse[0] + 2\n",
        ),
        # The answer stays right, and each turn copies a list for nothing.
        ("sorting", "reductions.flags", "= True\n", "= True\n        places.copy()\n"),
        # A check fires on a right run.
        ("inverse_tables", "inverse_tables.inverse_table", "range(1, p) if", "range(p) if"),
    ],
)
def test_a_harmful_edit_to_the_python_breaks_the_proof_of_its_function(
    copy, proof, function, old, new
):
    edit(copy.parent / "egz_ref" / f"{function.partition('.')[0]}.py", old, new)
    assert_breaks(copy, proof, function)


def test_what_is_outside_the_subset_is_named_with_its_line(copy):
    file = copy.parent / "egz_ref" / "methods.py"
    edit(file, "indices.append(index)", "indices = [*indices, index]")
    line = 1 + file.read_text("utf-8").splitlines().index("            indices = [*indices, index]")
    said = assert_breaks(copy, "methods", "methods.first_copies")
    assert f"methods.py:{line}: this Starred is outside the subset" in said


def test_a_refused_function_is_named_and_not_what_only_it_calls(copy):
    edit(copy.parent / "egz_ref" / "operations.py", "c, a, d, b = collision", "pass")
    assert_breaks(copy, "coins", "operations._merge")


def test_a_function_that_is_gone_is_named(copy):
    edit(copy.parent / "egz_ref" / "coins.py", "def euclid(", "def gcd_of(")
    edit(copy.parent / "egz_ref" / "coins.py", "= euclid(", "= gcd_of(")
    edit(copy.parent / "egz_ref" / "operations.py", "import euclid,", "import gcd_of as euclid,")
    assert "The proofs need egz_ref.coins.euclid" in make(copy, "refinement/coins_py.vo").stderr


FREE_SORT = """Definition sorted_for_free (keys : list Z) (bound : Z) : list Z :=
  flat_map (fun k => filter (fun i => entry keys i =? k) (range 0 (len keys))) (range 0 bound).
#[global] Opaque sorted_for_free.
Definition counting_sort keys bound := done (sorted_for_free keys bound).
Definition unused_sort"""
CHAIN_OF_CLOSURES = """Counted Z :=
  double <- for_each (range 0 14) (fun x => x + 1) (fun f _ => done (fun x : Z => f (f x)));;
  let n := double n - 16384 in"""
SQUARING = """Definition largest_prime_factor (n : Z) : Counted Z :=
  '(q, _, _) <- while n (fun '(q, d, _) => d * d <=? q)
    (fun '(q, d, x) => done (if q mod d =? 0 then (q / d, d, x * x) else (q, d + 1, x * x)))
    (n, 2, 2);;
  done q.
Definition unused_factor"""


@pytest.mark.parametrize(
    ("file", "old", "new", "function"),
    [
        ("reductions/Sorting.v", "Definition counting_sort", FREE_SORT, "counting_sort"),
        ("reductions/Factors.v", "Counted Z :=", CHAIN_OF_CLOSURES, "largest_prime_factor"),
        (
            "reductions/Factors.v",
            "Definition largest_prime_factor",
            SQUARING,
            "largest_prime_factor",
        ),
    ],
    ids=["a free sort", "a chain of closures", "squaring"],
)
def test_a_model_that_cheats_is_not_the_pythons(copy, file, old, new, function):
    """The model's own proofs are admitted, so that only the tie to the Python can object."""
    edit(copy / file, old, new)
    admit_everything(copy / file)
    assert_breaks(copy, "sorting", f"reductions.{function}")


def test_a_model_that_runs_another_method_is_not_the_pythons(copy):
    file, start = copy / "methods" / "Theoretical.v", "fun Zp s =>\n"
    edit(file, "Lemma2 Packing.", "Lemma2 Linear Packing.")
    edit(file, start, f"{start}  if 2 ^ 20 <? p then linear Zp s else\n")
    admit_everything(file)
    assert_breaks(copy, "methods", "methods.theoretical")


def test_a_comment_a_docstring_or_a_locals_name_needs_no_new_check(copy):
    file = copy.parent / "egz_ref" / "trim.py"
    text = file.read_text("utf-8").replace("candidates", "waiting").replace("Step 2(a).", "2(a):")
    file.write_text(f"# A new first line.\n{text}", "utf-8")
    built = make(copy, "assumptions.txt")
    assert built.returncode == 0 and "coqc" not in built.stdout


def test_only_what_depends_on_an_edit_is_checked_again(copy):
    edit(copy.parent / "egz_ref" / "linear.py", 'Marking(sumset, "linear")', 'Marking(sumset, "x")')
    built = make(copy, "refinement/linear_py.vo refinement/growth_py.vo")
    assert built.returncode == 0
    assert re.findall(r"coqc (\S+)", built.stdout) == [
        "generated/linear.v",
        "refinement/linear_py.v",
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "theorem"),
    [
        ("methods/Practical.v", "trim s (Z.log2 p + 1)", "trim s 10", "theorem_26"),
        ("methods/Practical.v", "trim s (Z.log2 p + 1)", "trim s p", "theorem_26"),
        ("growth/Concentration.v", "  s <- grow_until_few s;;\n", "", "corollary_21"),
        ("growth/Concentration.v", "(s, next_k k)", "(s, 2 * k)", "grow_until_few_yields"),
        ("growth/Growth.v", "if sum <? p then", "if false then", "keep_long_or_pair_yields"),
    ],
)
def test_a_bound_depends_on_its_algorithm(copy, file, old, new, theorem):
    edit(copy / file, old, new)
    assert failed_proof(copy, make(copy, f"{file}o")) == theorem


@pytest.mark.parametrize(
    ("source", "assumed"),
    [
        ("Corollary c : True. Proof. exact I. Qed.", None),
        ("Corollary c' : False. Admitted.", "c'"),
        ("Axiom given : False.", "given"),
        ("Module Inner. Fact nested : False. Admitted. End Inner.", "Inner.nested"),
        ("Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "loop"),
        ("Unset Positivity Checking. Inductive odd := made : (odd -> False) -> odd.", "odd"),
    ],
)
def test_one_assumption_is_enough_to_fail(copy, source, assumed):
    (copy / "Alone.v").write_text(f"{source}\n")
    built = make(copy, "assumptions.txt", "SOURCES=Alone.v")
    assert "CONTEXT SUMMARY" in built.stdout and (built.returncode == 0) == (assumed is None)
    assert re.findall(r"EGZ\.Alone\.(\S+)", built.stdout) == ([assumed] if assumed else [])


def test_every_file_is_searched_for_assumptions(copy):
    (copy / "growth" / "Unused.v").write_text("Axiom given : False.\n")
    planned = make(copy, "assumptions.txt", "--dry-run").stdout
    assert "-norec EGZ.growth.Unused " in planned and "-norec EGZ.generated.trim " in planned
