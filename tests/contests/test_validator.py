"""The exported validator accepts exactly the stated format and limits."""

from dataclasses import replace

import pytest

from egz_contest.packages import systems
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM
from oracle.tasks.reading_inputs import parse_instances
from oracle.truth.errors import InputError
from tests.contests.building import build, run, task_of
from tests.marks import long

WORD = 2**63
CHARACTERS = [bytes([byte]) for byte in b"0123456789-+ \n\r\t\f\0.,e\xff"]


def is_valid(task, data):
    """It is a test in the domain, and is what we would write for that test."""
    try:
        cases = parse_instances(data, "test", task.domain.problem, task.layout)
    except InputError:
        return False
    return (
        data == task.layout.write_input(cases)
        and all(map(task.domain.contains, cases))
        and all(case.target in task.domain.problem.targets(case.n) for case in cases)
        and len(cases) <= task.max_cases
        and sum(case.n for case in cases) <= task.max_total_n
    )


def one_character_away(data):
    for k in range(len(data) + 1):
        for character in [b"", *CHARACTERS]:
            yield from (data[:k] + character + data[k:], data[:k] + character + data[k + 1 :])


def validator_for(task, folder, **more):
    return build(systems.validator(task, "kattis"), folder / "validator", **more)


@pytest.mark.parametrize(
    ("task", "test"),
    [
        (task_of(EGZ, max_n=2, min_value=-5, max_value=12), b"2\n-5 12 0\n"),
        long(task_of(EGZ, batch="count", min_n=2), b"2\n2\n1 0 1\n3\n2 0 1 2 2\n"),
        long(task_of(SUBSET_SUM, batch="zero", max_value=9), b"3 2\n1 8\n2 0\n9\n0 0\n"),
        long(task_of(ZERO_SUM, batch="eof", sizes=(1, 3), min_value=4), b"1\n4\n3\n6 4 5\n"),
        long(
            task_of(ZERO_SUM, batch="zero", min_value=-WORD, max_value=WORD - 1),
            b"2\n%d %d\n0\n" % (-WORD, WORD - 1),
        ),
    ],
)
def test_every_change_of_one_character(tmp_path, task, test):
    # The sanitizers take ten times as long to start. The next test has them.
    validator = validator_for(task, tmp_path, flags=["-static"])
    changes = sorted(set(one_character_away(test)))
    valid = [data for data in changes if is_valid(task, data)]
    assert test in valid and 1 < len(valid) < len(changes) / 4
    statuses = {data: run(validator, stdin=data).returncode for data in changes}
    assert statuses == {data: 42 if data in valid else 43 for data in changes}


@pytest.mark.long
@pytest.mark.parametrize("limit", [{"primes_only": True}, {"sizes": "powers-of-two"}])
def test_the_limits_on_sizes_and_cases(tmp_path, limit):
    task = task_of(ZERO_SUM, batch="eof", min_n=2, max_n=130)
    task = replace(task, domain=replace(task.domain, **limit))
    validator, largest = validator_for(task, tmp_path), task.max_n
    fitting = task.max_total_n // largest
    for sizes, why in (
        ([2] * 1000, ""),
        ([2] * 1001, "line 2001: there are more than 1000 cases"),
        ([largest] * fitting, ""),
        ([largest] * (fitting + 1), "the sum of n is over 10000"),
        ([2, 9], "line 3: n "),
        ([1], "line 1: expected n, an integer from 2 to 130"),
        ([131], "line 1: expected n"),
        ([256], "line 1: expected n"),
        ([], "line 1: expected n"),
    ):
        data = b"".join(b"%d\n%s\n" % (n, b" ".join([b"1"] * n)) for n in sizes)
        ran = run(validator, "--testset", "tests", stdin=data)
        assert ran.returncode == (43 if why else 42) and why in ran.stderr.decode()
    assert run(validator, stdin=b"2\n1 " + b"1" * 100 + b"\n").returncode == 43
