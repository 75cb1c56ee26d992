"""`make proofs` fails when a proof proves less than it seems to."""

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


@pytest.mark.parametrize(
    ("file", "old", "new", "theorem"),
    [
        ("methods/Practical.v", "trim s (Z.log2 p + 1)", "trim s 2", "theorem_26"),
        ("methods/Practical.v", "trim s (Z.log2 p + 1)", "trim s 10", "theorem_26"),
        ("methods/Practical.v", "trim s (Z.log2 p + 1)", "trim s p", "theorem_26"),
        ("growth/Concentration.v", "  s <- grow_until_few s;;\n", "", "corollary_21"),
        (
            "growth/Concentration.v",
            "done (s, next_k k)",
            "done (s, 2 * k)",
            "grow_until_few_yields",
        ),
        ("growth/Growth.v", "if sum <? p then", "if false then", "keep_long_or_pair_yields"),
    ],
)
def test_a_bound_depends_on_its_algorithm(copy, file, old, new, theorem):
    edit(copy / file, old, new)
    assert failed_proof(copy, make(copy, f"{file}o")) == theorem


def test_whatever_is_assumed_in_any_file_is_listed(copy):
    (copy / "growth" / "Unused.v").write_text(
        "Corollary corollary : False. Admitted.\nLemma primed' : False. Admitted.\n"
        "Axiom given : False.\nModule Inner. Fact nested : False. Admitted. End Inner.\n"
    )
    built = make(copy, "assumptions.txt")
    assert built.returncode != 0 and not (copy / "assumptions.txt").exists()
    listed = set(re.findall(r"EGZ\.growth\.Unused\.(\S+)", built.stdout))
    assert listed == {"corollary", "primed'", "given", "Inner.nested"}


@pytest.mark.parametrize(
    ("source", "passes"),
    [
        ("Corollary c : True. Proof. exact I. Qed.", True),
        ("Corollary c : False. Admitted.", False),
        ("Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", False),
        ("Unset Positivity Checking. Inductive odd := made : (odd -> False) -> odd.", False),
    ],
)
def test_one_assumption_is_enough_to_fail(copy, source, passes):
    (copy / "Alone.v").write_text(f"{source}\n")
    built = make(copy, "assumptions.txt", "SOURCES=Alone.v")
    assert "CONTEXT SUMMARY" in built.stdout and (built.returncode == 0) == passes


@pytest.mark.parametrize(
    ("new", "found"),
    [
        ("done (map (fun v => v mod n) values)", "fix"),
        ("done (result (each (fun v => v mod n) values))", "Build_Counted"),
    ],
)
def test_work_that_no_step_pays_for_fails_the_audit(copy, new, found):
    reductions = copy / "reductions" / "Reductions.v"
    edit(reductions, "each (fun v => v mod n) values", new)
    admit_everything(reductions)
    built = make(copy, "audit.txt")
    assert built.returncode != 0 and found in built.stdout.split()
