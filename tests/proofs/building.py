"""What the tests of the proofs share: the build, and a copy of it to edit."""

import os
import re
import shutil
import subprocess

import pytest

from tests.processes import ROOT

PROOFS = ROOT / "proofs"


def make(folder, *arguments):
    return subprocess.run(["make", "-C", folder, *arguments], capture_output=True, text=True)


def require_the_build():
    if not shutil.which("coqc") or make(PROOFS, "--question").returncode != 0:
        (pytest.fail if "CI" in os.environ else pytest.skip)("needs Coq: run `make proofs` first")


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), "utf-8")


def admit_everything(*paths):
    for path in paths:
        text = re.sub(
            r"(?s)\nProof\..*?Qed\.", "\nProof using All. Admitted.", path.read_text("utf-8")
        )
        path.write_text(text, "utf-8")
