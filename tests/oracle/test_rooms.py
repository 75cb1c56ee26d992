"""What a verdict trusts is small, and every released name is where it was."""

import subprocess
import sys
from importlib import import_module

import pytest

RELEASED = {
    "oracle.dp": "count_solutions progression_sums solve subset_sum subset_sums",
    "oracle.problems": "EGZ PROBLEMS SUBSET_SUM ZERO_SUM Instance Problem problem_named",
    "oracle.judging.report": "Finding Report",
    "oracle.strategies": "instances subset_sum_instances zero_sum_instances",
}


def test_checking_an_answer_loads_nothing_but_truth():
    script = "import oracle, sys; oracle.check(1, [0], [0]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    ours = [name for name in loaded if name.startswith(("oracle.", "egz_", "fuzz"))]
    assert ours and all(name.startswith("oracle.truth") for name in ours)


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_name_keeps_its_import_path(path):
    module = import_module(path)
    assert set(RELEASED[path].split()) <= set(module.__all__) <= set(dir(module))
