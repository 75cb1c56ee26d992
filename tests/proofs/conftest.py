import shutil

import pytest

from tests.processes import ROOT
from tests.proofs.building import PROOFS, require_the_build


@pytest.fixture(scope="module")
def built():
    require_the_build()


@pytest.fixture
def copy(built, tmp_path):
    """The checked proofs, with `egz_ref` beside them."""
    shutil.copytree(ROOT / "egz_ref", tmp_path / "egz_ref")
    return shutil.copytree(PROOFS, tmp_path / "proofs", ignore=shutil.ignore_patterns("*.glob"))
