"""Files that version 1 of each format wrote. They must keep opening, so never regenerate them."""

import json
import shutil

import pytest

import oracle
from fuzz.engine import open_folder
from fuzz.targets import load_target
from tests.processes import ROOT, run_egz


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(ROOT / "tests" / "stored" / "v1", tmp_path / "v1")


@pytest.mark.parametrize("name", ["egz.jsonl", "subset-sum.jsonl"])
def test_a_transcript_replays(stored, name):
    assert oracle.replay(stored / name) == len((stored / name).read_text().splitlines())


def test_a_sweep_resumes(stored):
    run = run_egz(stored, "sweep", "--max-n", 4, "--method", "trim", "--out", "sweep")
    assert "PASSED: 146 instances, as many as the formula gives; 3 shards were done" in run.stdout


def test_a_fuzz_input_means_the_same_case(stored):
    data = (open_folder(stored / "fuzz" / "egz") / "corpus" / "input").read_bytes()
    assert load_target("egz").decode(data) == (3, [4, -1, 7, 2, 0], None)


def test_a_report_still_has_every_field(stored):
    old = json.loads((stored / "report.json").read_text())
    new = json.loads(
        run_egz(
            stored, "judge", "--json", "--max-cases", 1, "--answer", "values", "--", "false"
        ).stdout
    )
    assert old.keys() <= new.keys()
    assert old["findings"][0].keys() <= new["findings"][0].keys()


def test_the_public_names():
    import egz_fast
    import egz_ref

    for package in (egz_ref, egz_fast, oracle):
        assert all(hasattr(package, name) for name in package.__all__)
    assert not hasattr(oracle, "nothing")
