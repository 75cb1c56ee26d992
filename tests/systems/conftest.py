"""The tests here run on every system, and need only pytest, Hypothesis and a C compiler."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from oracle.system.programs import PROGRAM_SUFFIX
from oracle.system.sides import PORTABLE_VARIABLE

HERE = Path(__file__).parent


@pytest.fixture(params=["portable"] if sys.platform == "win32" else ["fork", "portable"])
def side(request, monkeypatch):
    monkeypatch.setenv(PORTABLE_VARIABLE, "1" if request.param == "portable" else "0")
    return request.param


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The current folder. It has both solvers, and a name with a space and a foreign letter."""
    (here := tmp_path / "a é").mkdir()
    for name in ("solver.c", "solvers.py"):
        shutil.copy(HERE / name, here)
    monkeypatch.chdir(here)
    return here


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    compiler = next(filter(shutil.which, ("cc", "gcc", "clang")), None)
    assert compiler, "the tests need a C compiler"
    built = tmp_path_factory.mktemp("program") / f"solver{PROGRAM_SUFFIX}"
    subprocess.run([compiler, "-O1", "-w", HERE / "solver.c", "-o", built], check=True)
    return str(built)
