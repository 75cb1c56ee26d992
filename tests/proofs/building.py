"""What the tests of the proofs share: the translator, the build, and a copy of it to edit."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.processes import ROOT

PROOFS = ROOT / "proofs"


def make(folder, goal, *settings):
    command = ["make", "-C", folder, f"GOAL={goal}", f"PYTHON={sys.executable}", *settings]
    return subprocess.run(command, capture_output=True, text=True)


def require_the_build():
    if not (shutil.which("coqc") and (PROOFS / "assumptions.txt").exists()):
        (pytest.fail if "CI" in os.environ else pytest.skip)("needs Coq: run `make proofs` first")


def translated(folder, source, *names):
    """Translates the names of a module `programs`. Gives its Coq, and the lines of refusals."""
    (package := folder / "subject").mkdir(exist_ok=True)
    (package / "programs.py").write_text(source, "utf-8")
    wanted = [f"subject.programs.{name}" for name in names]
    translator, out = PROOFS / "python" / "translate.py", folder / "generated"
    subprocess.run([sys.executable, translator, folder, out, *wanted], check=True)
    return (out / "programs.v").read_text("utf-8"), (out / "refusals.txt").read_text().splitlines()


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), "utf-8")


def admit_everything(path):
    text = re.sub(r"(?s)\nProof\..*?Qed\.", "\nProof using All. Admitted.", path.read_text("utf-8"))
    path.write_text(text, "utf-8")
