import re

import pytest

import egz_ref
from egz_cli.exit_status import run
from egz_lab.claims import budgets, catalogue, identities, properties, workloads
from egz_lab.claims.catalogue import CATALOGUE
from egz_lab.claims.errata import ERRATA
from egz_lab.claims.naming import named
from egz_lab.claims.running import Examiner
from egz_lab.claims.statements import Runtime, Statement
from egz_lab.claims.wording import WORDING
from egz_lab.claims.work import counting
from egz_ref.claims import Claim
from egz_ref.coins import euclid
from tests.egz_lab.breaks import BREAKS, break_code
from tests.processes import ROOT, run_egz

CHECKS = {check for statement in CATALOGUE for check in statement.checks}
PROOF_FILES = {x.stem: x for x in (ROOT / "proofs").rglob("*.v") if x.parent.name != "generated"}
THEOREMS = {
    f"{module}.{name}": text
    for module, path in PROOF_FILES.items()
    for name, text in re.findall(r"(?ms)^Theorem (\w+)(.*?)^Proof", path.read_text("utf-8"))
}
every_statement = pytest.mark.parametrize("statement", CATALOGUE, ids=lambda row: row.name)


@pytest.mark.long
def test_egz_claims_passes(tmp_path):
    ran = run_egz(tmp_path, "claims")
    assert ran.returncode == 0 and "FAILED" not in ran.stdout
    assert ran.stdout.count("   fails ") == ran.stdout.count("   holds ") == len(ERRATA)


@pytest.mark.parametrize("name", [["Proposition 22"], ["proposition", "22"]])
def test_one_statement_is_shown_with_its_wording_and_its_errata(egz, name):
    status, out, _ = egz("claims", *name)
    assert status == 0 and WORDING["Proposition 22"] in " ".join(out.split())
    assert "SEARCH_FINDS_EDGE" in out and "Erratum in Proposition 22, Lemma 23." in out
    assert out.endswith("ok: 1 statement and 1 erratum\n")


def test_each_statement_and_erratum_is_found_by_its_name_and_no_other_is():
    assert all(statement.name in named(statement.name)[0] for statement in CATALOGUE)
    assert all(erratum in named(erratum.where)[1] for erratum in ERRATA)
    assert named("Lemma 2") == (["Lemma 2"], []) and named("3.3.3, step 2(b)")[0] == []


@pytest.mark.parametrize(
    ("name", "advice"),
    [("Lemma 19", "try Theorem 19"), ("fillgap", "try Lemma 23"), ("", "lists them all")],
)
def test_an_unknown_name_gets_advice(egz, name, advice):
    status, _, err = egz("claims", name)
    assert status == 2 and advice in err


def test_every_numbered_statement_has_one_entry():
    names = [statement.name for statement in CATALOGUE]
    shared_counter = r"(?:Theorem|Lemma|Corollary|Problem|Proposition|Remark|Definition) (\d+)"
    numbers = [int(match[1]) for name in names if (match := re.fullmatch(shared_counter, name))]
    assert numbers == list(range(1, 29))
    assert [name for name in names if name.startswith("Claim")] == [
        f"Claim {k}" for k in range(1, 11)
    ]


def objects_to(statement):
    """One of its own checks must object. A crash, or another statement's check, does not count."""
    failures = (tally.failure for tally in Examiner().tallies(statement))
    return any(failure and not failure.startswith("cut short") for failure in failures)


@every_statement
def test_a_statement_fails_when_its_code_is_broken(monkeypatch, statement):
    break_code(monkeypatch, statement.code, *BREAKS[statement.name])
    assert objects_to(statement)


@pytest.mark.parametrize(
    ("name", "code", "old", "new"),
    [
        ("Theorem 26", "methods.practical", "sumset.p.bit_length()", "2"),
        (
            "Theorem 26",
            "methods.practical",
            "p.bit_length()",
            "p.bit_length() if sumset.p < 1024 else 10",
        ),
        (
            "Theorem 4",
            "methods.theoretical",
            "if special :=",
            "return practical(sumset)\n    if special :=",
        ),
        ("Theorem 19", "growth.keep_long_or_pair", "if sum(", "if 0 and sum("),
        (
            "Section 8.4",
            "reductions.any_modulus",
            "counting_sort([residue % p for residue in residues], p)",
            "sorted(range(len(residues)), key=lambda item: residues[item] % p)",
        ),
    ],
)
def test_a_slower_algorithm_fails_its_statement(monkeypatch, name, code, old, new):
    break_code(monkeypatch, code, old, new)
    assert objects_to(next(row for row in CATALOGUE if row.name == name))


def test_no_check_is_missing_from_the_catalogue():
    experiments = {
        function
        for module in (budgets, identities, properties)
        for name, function in vars(module).items()
        if getattr(function, "__module__", "") == module.__name__ and not name.startswith("_")
        if getattr(function, "__annotations__", {}).get("return") == budgets.Trials
    }
    assert experiments == {check for check in CHECKS if not isinstance(check, Runtime)}
    assert {check.claim for check in CHECKS - experiments} == set(Claim)


def test_a_statement_that_is_never_exercised_or_fails_is_reported(monkeypatch, capsys):
    def false():
        yield False, "this input"

    def empty():
        yield from ()

    false.__module__ = empty.__module__ = properties.__name__
    checks = [Runtime(Claim.TOTALS_MATCH, ("add_set",)), false, empty]
    monkeypatch.setattr(catalogue, "CATALOGUE", [Statement("Lemma 0", "", "trim", checks)])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert run(["claims"]) == 1
    out = capsys.readouterr().out
    assert out.count("FAILED: never exercised") == 2 and "FAILED: fails on this input" in out


def test_a_method_gets_no_credit_or_blame_for_the_checks_of_another(monkeypatch):
    claim = Claim.PACKING_COVERS_GROUP

    def violating(trace):
        raise egz_ref.ClaimViolation(claim, {"p": 5})

    runs = {
        "checks": lambda trace: trace.checked(claim, {}),
        "idles": lambda trace: None,
        "violates": violating,
        "crashes": lambda trace: trace.checked(claim, {}) or 1 // 0,
    }
    for name, workload in runs.items():
        monkeypatch.setitem(workloads.WORKLOADS, name, workload)
    tallies = Examiner().tallies(Statement("", "", "", [Runtime(claim, tuple(runs))]))
    assert [(tally.times, tally.failure.split(":")[0]) for tally in tallies] == [
        (1, ""),
        (0, "never exercised"),
        (0, "Corollary 25, Theorem 26"),
        (1, "cut short by ZeroDivisionError"),
    ]


@pytest.mark.parametrize(
    ("budget", "stand_in", "noticed"),
    [
        (budgets.practical_takes_p_log_log_p, "trim", True),
        (budgets.theoretical_takes_p_log_log_log_p, "trim", True),
        (budgets.linear_takes_p, "binary-search", True),
        (budgets.linear_takes_p, "enrichment", False),  # as budgets.py says
    ],
)
def test_which_slower_methods_a_budget_notices(monkeypatch, budget, stand_in, noticed):
    honest = budgets.solve_instance

    def with_the_stand_in(problem, instance, _, *rest, **named):
        return honest(problem, instance, stand_in, *rest, **named)

    monkeypatch.setattr(budgets, "solve_instance", with_the_stand_in)
    assert any(not holds for holds, _ in budget()) == noticed


@pytest.mark.parametrize(
    ("name", "strength"),
    [
        ("Claim 7", "proved"),
        ("Theorem 26", "proved, with its running time"),
        ("Proposition 22", "checked at run time; its running time is tested"),
        ("Remark 18", "tested"),
    ],
)
def test_the_strength_follows_from_the_evidence(name, strength):
    assert {row.name: row.strength for row in CATALOGUE}[name] == strength


def test_a_loop_that_no_transcript_shows_exceeds_the_budget(monkeypatch):
    copy = "indices = [*indices, index]"
    break_code(monkeypatch, "methods.first_copies", "indices.append(index)", copy)
    assert not all(holds for holds, _ in budgets.linear_takes_p())


def test_counting_finds_calls_and_turns_and_leaves_the_code_as_it_was():
    before = euclid.__code__
    with counting() as work:
        assert euclid(13, 8) == (1, -3) and euclid(4, 2) == (2, 0)
    assert (work.calls, work.turns) == ({"euclid": 2}, {"euclid": 5 + 1})
    assert euclid.__code__ is before


def test_a_budget_is_exceeded_by_one_step():
    budget = budgets.trim_budget(101, s=10, k=3)
    assert budget["mark"] == 30 and budgets.overspent(budget, budget) == {}
    assert budgets.overspent(budget + type(budget)(mark=1), budget) == {"mark": (31, 30)}


def test_the_catalogue_names_exactly_the_theorems_of_the_proofs():
    assert {theorem for statement in CATALOGUE for theorem in statement.theorems} == set(THEOREMS)


@every_statement
def test_a_running_time_is_called_proved_only_if_a_theorem_bounds_steps(statement):
    texts = "".join(THEOREMS[name] for name in statement.theorems)
    bounded = re.search(r"\b(cost|steps|ticks)\b.* <?= |Achieves", texts)
    assert bounded or statement.strength != "proved, with its running time"


def test_the_docs_quote_the_theorems_as_they_are():
    quoted = (ROOT / "docs" / "proofs.md").read_text("utf-8").split("```coq\n")[1].split("```")[0]
    for paragraph in quoted.split("\n\n"):
        assert f"{paragraph.strip()}\n" in PROOF_FILES["Main"].read_text("utf-8")


def test_the_docs_give_the_number_of_lines_that_are_trusted():
    page, folder = (ROOT / "docs" / "proofs.md").read_text("utf-8"), ROOT / "proofs" / "python"
    for kind in ("v", "py"):
        lines = sum(len(file.read_text("utf-8").splitlines()) for file in folder.glob(f"*.{kind}"))
        assert f"| {lines} |" in page


def test_the_map_of_the_proofs_names_invariants_that_exist():
    page = (ROOT / "docs" / "invariants.md").read_text("utf-8")
    proofs = "".join(path.read_text("utf-8") for path in PROOF_FILES.values())
    mentioned = set(re.findall(r"`([A-Z]\w+)", page))
    assert mentioned and mentioned <= set(
        re.findall(r"(?m)^(?:Record|Definition|Class) (\w+)", proofs)
    )


def row_of(statement):
    def link(name, folder=None):
        module = name.split(".")[0]
        path = f"{folder}/{module}.py" if folder else PROOF_FILES[module].relative_to(ROOT)
        return f"[`{name}`](../{path})"

    cells = (
        f"**{statement.name}**: {statement.says}",
        ". ".join(filter(None, (statement.strength, statement.limit))),
        link(statement.code, "egz_ref"),
        ", ".join(map(link, statement.theorems)),
    )
    return f"| {' | '.join(cells)} |"


def test_the_table_in_the_docs_is_the_catalogue():
    lines = (ROOT / "docs" / "paper.md").read_text("utf-8").splitlines()
    assert [line for line in lines if line.startswith("| **")] == list(map(row_of, CATALOGUE))


def test_the_page_of_errata_has_each_one():
    page = (ROOT / "docs" / "errata.md").read_text("utf-8")
    for erratum in ERRATA:
        assert f"| {' | '.join(erratum[:4])} |" in page
