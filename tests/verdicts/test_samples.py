"""`egz init` takes a reading only if it gives the sample back."""

import tomllib
from pathlib import Path

import pytest

import oracle


@pytest.fixture
def init(egz):
    def call(given, answers, *flags):
        Path("a.in").write_text(given)
        Path("a.out").write_text(answers)
        return egz("init", "a.in", "a.out", "--force", *flags)

    return call


def learnt():
    return tomllib.loads(Path("egz.toml").read_text())


def test_two_numbers_that_may_be_the_ends_of_a_stretch_are_asked_about(init):
    sample = "4\n11 13 15 17\n", "2 3\n"
    ran = init(*sample)
    assert ran.status == 2
    assert {"--answer indices1", "--answer stretch1"} <= set(map(str.strip, ran.err.split("\n")))
    assert init(*sample, "--answer", "stretch1").status == 0
    assert learnt()["output"] == "{stretch1}\n"


def test_a_stretch_that_is_nothing_else_is_learnt(init):
    assert init("6\n11 13 21 14 34 47\n", "2 4\n").status == 0
    assert learnt()["output"] == "{stretch1}\n"


@pytest.mark.parametrize(
    ("given", "answers", "cause"),
    [
        ("3\n14 16 10\n", "14, 16\n", "no right answer"),
        ("3\n25 73 67 11 14\n", "Sum 165: 25 73 67\n", "a number that never changes"),
        ("3 5\n1 2 3\n", "YES\n", "asks only for yes or no"),
        ("3\n14 11 17\n12 20\n", "14 17 20\n", "no input of"),
        ("4\n11 13 15 17\n", "11 13\n15 17\n", "no right answer"),
    ],
)
def test_a_sample_that_no_layout_gives_back_is_refused(init, given, answers, cause):
    ran = init(given, answers)
    assert (ran.status, ran.err.count("\n"), Path("egz.toml").exists()) == (2, 1, False)
    assert cause in ran.err


def test_a_number_is_fixed_text_if_that_is_asked_for(init):
    output = r"Level 7: {values}\n"
    assert init("3\n25 73 67 11 14\n", "Level 7: 25 73 67\n", "--output", output).status == 0


@pytest.mark.parametrize(
    "given",
    [
        "2\n\n3\n14 16 10\n\n4\n11 13 17 21\n",
        "2\n3\n14 16 10\n\n4\n11 13 17 21\n",
        "3\n14 16 10\n\n4\n11 13 17 21\n\n0\n",
        "2\n\n3 14 16 10\n\n4 11 13 17 21\n",
    ],
)
def test_blank_lines_between_the_cases_are_part_of_the_layout(init, given):
    assert init(given, "14 16\n11 13\n").status == 0
    cases = [(3, [14, 16, 10]), (4, [11, 13, 17, 21])]
    options = {"task": "egz.toml", "cases": [cases], "budget": 0, "shrink_budget": 0}
    oracle.judge(["sh", "-c", "cat > got; echo 14 16; echo 11 13"], **options)
    assert Path("got").read_text().strip() == given.strip()
