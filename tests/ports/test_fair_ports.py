"""Ports that are right pass, whole and in every piece, whichever free choices they make."""

import re

import pytest

import egz_ref
import oracle
from tests.marks import long
from tests.ports import reference
from tests.ports.variants import SOURCES, WITH_GROWTH, solver_for, write_port

PIECES = {
    "trim": {"piece": "trim"},
    "enrichment": {"piece": "enrichment"},
    "growth": {"piece": "growth", "max_n": 12_000},
    "small-growth": {"piece": "growth", "constants": "small"},
    "fillgap": {"piece": "fillgap"},
    "recovery": {"piece": "recovery"},
}
SEEDS = [0, long(1), long(2)]
SEARCH = {"budget": 600, "max_n": 200}


@pytest.fixture(scope="module")
def ports(tmp_path_factory):
    return {
        language: write_port(tmp_path_factory.mktemp(language), language) for language in SOURCES
    }


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", [long(name, unless=name != "growth") for name in PIECES])
@pytest.mark.parametrize("port", [long("cpp"), long("python"), "reference"])
def test_a_fair_port_passes_in_each_piece(ports, port, name, seed):
    options = SEARCH | PIECES[name]
    solver = reference.piece if port == "reference" else solver_for(ports[port], name)
    report = oracle.judge(solver, seed=seed, max_cases=26 if name == "growth" else 400, **options)
    assert report.passed and not report.warnings, report
    if name != "growth":
        assert set(report.never_ran) <= {"operation 0", "operation 2 with a common factor"}, report


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["practical", long("theoretical")])
@pytest.mark.parametrize("language", [long("cpp"), "python"])
def test_a_fair_port_passes_whole(tmp_path, monkeypatch, language, method, seed):
    monkeypatch.setenv("PORT_METHOD", method)
    is_defined = language == "cpp" and method == "theoretical"
    edits = [WITH_GROWTH] if is_defined else []
    solver = solver_for(write_port(tmp_path, language, *edits))
    report = oracle.judge(solver, transcripts=True, seed=seed, max_cases=500, **SEARCH)
    assert report.passed and not report.warnings, report
    first_stage, others = (
        ("trim", "enrichment") if method == "practical" else ("enrichment", "linear")
    )
    assert report.parts_shown[first_stage] > 100 and others in report.never_ran


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", [*map(long, egz_ref.METHODS), "small"])
def test_each_method_of_the_reference_passes(method, seed):
    is_small = method == "small"
    solver = (
        reference.whole("theoretical", egz_ref.SMALL_CONSTANTS)
        if is_small
        else reference.whole(method)
    )
    report = oracle.judge(solver, transcripts=True, seed=seed, max_cases=250, **SEARCH)
    assert report.passed and not report.warnings, report


def test_a_port_of_lemma_2_alone_passes(ports):
    solver = solver_for(ports["python"], problem="subset-sum")
    report = oracle.judge(solver, problem="subset-sum", transcripts=True, max_cases=300, **SEARCH)
    assert report.passed and "composite n" not in report.never_ran
    assert {"packing", "Special Case I", "Special Case II"} <= report.parts_shown.keys()


def test_under_a_tenth_of_the_example_serves_the_judge():
    """Only lines of code count, and the whole driver of the pieces is among those that serve us."""
    port, driver, main = re.split(r"void run_a_piece|int main", SOURCES["cpp"].read_text())
    code = [re.findall(r"(?m)^ *(?!//)\S.*", part) for part in (port, driver, main)]
    ours = len(code[1]) + sum("egz_" in line for line in code[0] + code[2])
    assert 20 < ours < sum(map(len, code)) / 10
