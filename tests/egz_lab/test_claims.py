import pkgutil
import re

import pytest

from egz_cli.running import run
from egz_lab.claims import budgets, catalogue, identities, properties, running
from egz_lab.claims.catalogue import CATALOGUE, Statement, describe
from egz_lab.claims.errata import ERRATA
from egz_ref import operations
from egz_ref.claims import Claim
from tests.processes import ROOT, run_egz

CHECKS = {check for statement in CATALOGUE for check in statement.checks}


def test_egz_claims_passes(tmp_path):
    ran = run_egz(tmp_path, "claims")
    assert ran.returncode == 0 and "FAILED" not in ran.stdout
    assert ran.stdout.count("   fails ") == ran.stdout.count("   holds ") == len(ERRATA)


def test_every_numbered_statement_has_one_entry():
    names = [statement.name for statement in CATALOGUE]
    shared_counter = r"(?:Theorem|Lemma|Corollary|Problem|Proposition|Remark|Definition) (\d+)"
    numbers = [int(match[1]) for name in names if (match := re.fullmatch(shared_counter, name))]
    assert numbers == list(range(1, 29))
    assert [name for name in names if name.startswith("Claim")] == [
        f"Claim {k}" for k in range(1, 11)
    ]


@pytest.mark.parametrize("statement", CATALOGUE, ids=lambda statement: statement.name)
def test_an_entry_points_at_code_and_at_a_check(statement):
    assert callable(pkgutil.resolve_name(f"egz_ref.{statement.code}"))
    assert statement.checks


def test_no_check_is_missing_from_the_catalogue():
    experiments = {
        function
        for module in (budgets, identities, properties)
        for name, function in vars(module).items()
        if getattr(function, "__module__", "") == module.__name__ and not name.startswith("_")
        if getattr(function, "__annotations__", {}).get("return") == budgets.Trials
    }
    assert experiments | set(Claim) == CHECKS


def test_a_statement_that_is_never_exercised_or_fails_is_reported(monkeypatch, capsys):
    def false():
        yield False, "this input"

    def empty():
        yield from ()

    false.__module__ = empty.__module__ = properties.__name__
    checks = (Claim.TOTALS_MATCH, false, empty)
    monkeypatch.setattr(running, "CATALOGUE", [Statement("Lemma 0", "", "trim", checks)])
    monkeypatch.setattr(running, "_workload", lambda trace: [])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert run(["claims"]) == 1
    out = capsys.readouterr().out
    assert out.count("FAILED: never exercised") == 2 and "FAILED: fails on this input" in out


@pytest.mark.parametrize(
    ("experiment", "module", "name", "replacement"),
    [
        (
            properties.operation_2_is_sound,
            operations,
            "merged_length",
            lambda v, w, t, s: t * w + s * v,
        ),
        (properties.corollary_12_is_sound, operations, "paired_length", lambda c, d: 4 * c * d),
        (
            identities.operation_2_gains_linearly,
            identities,
            "merged_length",
            lambda v, w, t, s: t + s,
        ),
        (budgets.practical_takes_p_log_log_p, budgets, "solve_instance", None),
        (budgets.linear_takes_p, budgets, "solve_instance", None),
    ],
)
def test_an_experiment_can_fail(monkeypatch, experiment, module, name, replacement):
    honest = budgets.solve_instance
    slower = lambda p, x, _, *rest: honest(p, x, "binary-search", *rest)  # noqa: E731
    monkeypatch.setattr(module, name, replacement or slower)
    assert running._run_experiment(experiment)[1].startswith("fails on")


def test_a_budget_is_exceeded_by_one_step():
    budget = budgets.trim_budget(101, s=10, k=3)
    assert budget["mark"] == 30 and budgets.overspent(budget, budget) == {}
    assert budgets.overspent(budget + type(budget)(mark=1), budget) == {"mark": (31, 30)}


def row_of(statement):
    kinds = {}
    for kind, name in map(describe, statement.checks):
        kinds.setdefault(kind, []).append(f"`{name}`")
    checks = "; ".join(f"{kind}: {', '.join(names)}" for kind, names in kinds.items())
    link = f"[`{statement.code}`](../egz_ref/{statement.code.split('.')[0]}.py)"
    return f"| {statement.name} | {statement.says} | {link} | {checks} |"


def test_the_table_in_the_docs_is_the_catalogue():
    lines = (ROOT / "docs" / "paper.md").read_text("utf-8").splitlines()
    assert [
        line
        for line in lines
        if "](../egz_ref/" in line and line.startswith("| ") and line.count(" | ") == 3
    ] == list(map(row_of, catalogue.CATALOGUE))


def test_the_page_of_errata_has_each_one():
    page = (ROOT / "docs" / "errata.md").read_text("utf-8")
    for erratum in ERRATA:
        assert f"| {' | '.join(erratum[:4])} |" in page
