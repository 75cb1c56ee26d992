"""A Python script is counted in a process of its own, which leaves its work in a file."""

import pytest

from oracle.inputs.input import Input
from oracle.inputs.problems import Instance
from oracle.judging.running_time.meter import Meter
from oracle.judging.subject import subject_of

SCRIPT = """import os, helper
n, *values = map(int, open(0).read().split())
if n == 3:
    os.kill(os.getpid(), 9)
helper.turn(1000)
print(*values[:n])
"""
HELPER = "def turn(times):\n    for _ in range(times):\n        pass\n"


@pytest.fixture
def runner(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    (tmp_path / "script.py").write_text(SCRIPT)
    (tmp_path / "helper.py").write_text(HELPER)
    stated = {"input": "{n}\n{values}\n", "output": "{values}\n", "max_value": 0}
    with Meter(subject_of("script.py", stated)) as meter:
        yield meter.runner


def zeros(n):
    return Input(Instance(n, [0] * (2 * n - 1)), "zeros")


def test_its_work_has_that_of_its_modules_and_the_sizes_of_its_texts(runner, tmp_path):
    work = runner.measure(zeros(2)).work
    assert max(work.steps.values()) == 1000
    assert (work.bytes_read, work.bytes_written) == (len("2\n0 0 0\n"), len("0 0\n"))
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["helper.py", "script.py"]


def test_a_run_that_is_killed_is_not_given_the_work_of_the_one_before(runner):
    assert 1000 in runner.measure(zeros(2)).work.steps.values()
    assert list(runner.measure(zeros(3)).work.steps) == ["the whole run"]
