import shutil

import pytest

from tests.proofs.building import PROOFS, require_the_build


@pytest.fixture(autouse=True, scope="module")
def _built():
    require_the_build()


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(PROOFS, tmp_path / "proofs")
