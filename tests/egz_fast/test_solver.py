import os
import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.optional import need

need("numba")

import egz_fast
import oracle
from egz_fast.arguments import residues_of
from egz_fast.grouping import remainders
from egz_fast.text import format_integers, parse_integers
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ
from tests.processes import ROOT

EDGES = [0, 1, -1, 2**31, 2**53 + 1, 2**63 - 1, -(2**63), 2**63 - 513, -(2**62) - 1]


@pytest.mark.parametrize("n", range(1, 7))
def test_every_multiset(n):
    for _, values, _ in all_instances(EGZ, n):
        oracle.check(n, values, egz_fast.solve(n, values))


@pytest.mark.parametrize("n", [2**12, 3**7, 2 * 3 * 5 * 7 * 11, 61 * 67, 2 * 2003, 10007, 131**2])
def test_every_family(n):
    for family in EGZ.families:
        values = plain_case(Domain(), family, n, seed=0).instance.values
        indices = egz_fast.solve(n, values)
        oracle.check(n, values, indices)
        assert indices.dtype == np.int64 and (np.diff(indices) > 0).all()


@pytest.mark.parametrize(
    "values", [{}, {"min_value": -(2**63), "max_value": 2**63 - 1}, {"max_value": 2**64 - 1}]
)
def test_the_judge_passes_it(values):
    oracle.assert_correct(egz_fast.solve, max_n=3000, max_cases=1500, budget=300, **values)


@pytest.mark.parametrize(
    "dtype", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i4", ">u8", "O"]
)
def test_any_integer_array_is_reduced_exactly_and_left_alone(dtype):
    limits = np.iinfo(dtype if dtype != "O" else "u8")
    numbers = [
        limits.max - k * k % 100 if k % 3 else limits.min + k % 100 for k in range(2 * 301 - 1)
    ]
    strided = np.repeat(np.array(numbers, dtype), 2)[::2]
    strided.flags.writeable = False
    assert egz_fast.solve(np.int16(301), strided).tolist() == egz_fast.solve(301, numbers).tolist()
    oracle.check(301, numbers, egz_fast.solve(301, strided))
    assert strided.tolist() == numbers


@given(
    st.integers(1, egz_fast.MAX_N),
    st.lists(st.integers(-(2**63), 2**63 - 1), max_size=20),
    st.integers(-(2**33), 2**33),
)
def test_the_division_free_remainders_are_exact(n, values, laps):
    from egz_fast.arguments import _reduce

    values = [*values, *EDGES, laps * n // 2, *(laps // 2 * n + off for off in (-1, 0, 1))]
    _reduce(np.array(values, np.int64), n, out := np.empty(len(values), np.uint32))
    assert out.tolist() == [value % n for value in values]
    items = np.array([value % 2**30 for value in values] + [n - 1, 2**30 - 1], np.uint32)
    remainders(items, n, out := np.empty_like(items))
    assert out.tolist() == (items % np.uint32(n)).tolist()


def test_lists_that_numpy_would_turn_into_floats():
    values = [2**63 + 1, -1, np.uint64(2**64 - 1), 10**100 + 1, np.int8(-5)]
    assert residues_of(3, values).tolist() == [int(value) % 3 for value in values]


@pytest.mark.parametrize(
    ("n", "values", "kind", "message"),
    [
        (0, [], ValueError, "n must be 1 to 1073741824, not 0"),
        (2**30 + 1, [], ValueError, "n must be 1 to 1073741824, not 1073741825"),
        (2.0, [1, 2, 3], TypeError, "n must be an integer, not float"),
        (2, [1, 2], ValueError, "n = 2 needs 3 values, found 2"),
        (2, [], ValueError, "n = 2 needs 3 values, found 0"),
        (2, [1, 2, 3.0], TypeError, "values[2] must be an integer, not float"),
        (2, np.ones(3), TypeError, "values must be integers, not float64"),
        (2, np.ones((3, 1), int), ValueError, "values must have one dimension, not 2"),
        (2, np.ma.masked_equal([1, 2, 3], 2), ValueError, "values must not have masked entries"),
        (2, {1, 2, 3}, TypeError, "values must be a sequence, not set"),
    ],
)
def test_a_bad_argument_is_named(n, values, kind, message):
    with pytest.raises(kind, match=re.escape(message)):
        egz_fast.solve(n, values)


@given(st.lists(st.integers(-(2**63) + 1, 2**63 - 1), min_size=1))
def test_text_round_trips(numbers):
    for separator in ("", "\r\n", " "):
        text = bytes(format_integers(np.array(numbers, np.int64), separator.encode()))
        assert text.decode() == separator.join(map(str, numbers))
    assert parse_integers(b"\r\n" + text.replace(b" ", b"\t ").rstrip()).tolist() == numbers


@pytest.mark.parametrize(
    "text",
    [b"1-2", b"-", b"1 - 2", b"1\x002", b"+1", b"1.0", b"%d" % 2**63, b"%d" % (2**64 + 1), b"\xff"],
)
def test_anything_but_plain_integers_is_left_to_the_general_reader(text):
    assert parse_integers(text) is None


@pytest.mark.long
def test_with_bounds_checks_on(tmp_path):
    script = """
import numba, numpy, oracle, egz_fast
from egz_fast.grouping import remainders
from fuzz.campaign import replay_input, seed_folder
try:
    remainders(numpy.zeros(9, "u4"), 3, numpy.zeros(1, "u4"))
except IndexError:
    print("checked")
oracle.assert_correct(egz_fast.solve, max_n=2000, max_cases=3000, budget=300)
assert not any(replay_input("fast", seed) for seed in seed_folder("fast").iterdir())
"""
    environment = {**os.environ, "NUMBA_BOUNDSCHECK": "1", "NUMBA_CACHE_DIR": str(tmp_path)}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, env=environment, capture_output=True, text=True
    )
    assert (run.returncode, run.stdout) == (0, "checked\n"), run.stderr
