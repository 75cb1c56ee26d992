"""evidence/planted_faults.py is not run in CI, so nothing else would see its edits go stale."""

import runpy

import pytest

from tests.processes import ROOT

FAULTS = runpy.run_path(str(ROOT / "evidence" / "planted_faults.py"))["FAULTS"]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[0])
def test_each_edit_fits_one_place_of_the_reference(fault):
    _, _, module, old, _ = fault
    assert (ROOT / "egz_ref" / f"{module}.py").read_text("utf-8").count(old) == 1
