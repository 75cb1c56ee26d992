"""Each erratum that changes a step is put into a port as printed, and is found and named."""

import pytest

import oracle
from egz_lab.claims.errata import ERRATA
from oracle.truth.replay.errata import REPAIRS
from tests.marks import long
from tests.ports.variants import AS_PRINTED, FOUND_IN, options_for, port_as_printed
from tests.processes import ROOT


@pytest.mark.parametrize(
    "row",
    [
        long(x, unless=x.name in ("definition-14", "theorem-26-zero"), id=f"{x.name}-{x.way}")
        for x in FOUND_IN
    ],
)
def test_an_erratum_is_named_at_a_small_prime(tmp_path, monkeypatch, row):
    monkeypatch.setenv("PORT_METHOD", row.way)
    solver = port_as_printed(tmp_path, row)
    options = {"budget": 600, "shrink_budget": 600, "max_cases": 5000, "max_n": 200}
    (finding,) = oracle.judge(solver, time_limit=2, **options, **options_for(row.way)).findings
    erratum = AS_PRINTED[row.name].erratum
    assert (finding.kind, finding.statement, finding.erratum) == (row.kind, row.statement, erratum)
    assert finding.n == row.p if row.is_least else finding.n <= row.p
    assert erratum in " ".join(str(finding).split())


def test_the_names_of_the_errata_are_those_of_the_list():
    assert {row.erratum for row in AS_PRINTED.values()} == set(REPAIRS)
    assert set(REPAIRS) <= {erratum.where for erratum in ERRATA}
    page = (ROOT / "docs" / "errata.md").read_text()
    assert all(f"| {name} |" in page for name in REPAIRS)
