"""A function is judged as it is at this moment, also where it has to go to a new interpreter."""

import enum
import functools
import random
import socket
import sys
import threading
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from typing import ClassVar
from unittest import mock

import pytest

import oracle
from oracle.system.sides import PORTABLE_VARIABLE

CASE = {"cases": [(1, [5])], "budget": 0, "shrink_budget": 0, "answer": "indices"}
SETTINGS = {"index": 0}


@pytest.fixture(autouse=True)
def _in_a_new_interpreter(monkeypatch):
    monkeypatch.setenv(PORTABLE_VARIABLE, "1")


def remembering(function):
    memory, calls = defaultdict(list), 0

    @functools.wraps(function)
    def wrapper(key):
        nonlocal calls
        calls += 1
        memory[key].append(function(key))
        return calls, len(memory[key])

    return wrapper


@remembering
def in_a_closure(key):
    return key


def in_a_default(key, seen=[]):  # noqa: B006
    seen.append(key)
    return len(seen)


class Colour(enum.Enum):
    RED = 1


class Counter:
    in_its_class: ClassVar = {}
    colour = Colour.RED

    def count(self):
        self.calls = vars(self).get("calls", 0) + 1
        self.in_its_class[self.calls] = self.colour
        return self.calls, len(self.in_its_class)


COUNTER = Counter()


def counts():
    return {*in_a_closure(0), in_a_default(0), *COUNTER.count()}


def kinds(solver):
    return [finding.kind for finding in oracle.judge(solver, **CASE).findings]


def test_what_earlier_calls_have_left_in_a_module_goes_along():
    (before,) = counts()
    assert kinds(lambda n, values: [0] if min(counts()) > before else None) == []


@pytest.mark.parametrize("patched", ["a setting", "a method", "a library"])
def test_a_patch_goes_along(patched, monkeypatch):
    def solver(n, values):
        return [SETTINGS["index"] + random.randrange(1) + (Counter().count() is None)]

    if patched == "a setting":
        monkeypatch.setitem(SETTINGS, "index", 1)
    elif patched == "a method":
        monkeypatch.setattr(Counter, "count", lambda self: None)
    else:
        monkeypatch.setattr(random, "randrange", lambda stop: stop)
    assert kinds(solver) == ["wrong-answer"]


def test_a_mock_is_refused_only_if_the_function_names_it(monkeypatch):
    monkeypatch.setattr(socket, "create_connection", mock.Mock())
    assert kinds(lambda n, values: [random.randrange(1)]) == []
    monkeypatch.setattr(random, "randrange", mock.Mock(return_value=1))
    with pytest.raises(oracle.InputError, match=r"random\.randrange would be different"):
        kinds(lambda n, values: [random.randrange(1)])


def test_a_pool_is_made_anew_unless_it_has_an_initializer():
    with ThreadPoolExecutor(1) as pool:
        assert kinds(lambda n, values: [pool.submit(int).result()]) == []
    refusal = pytest.raises(oracle.InputError, match="it cannot be sent")
    with ThreadPoolExecutor(1, initializer=counts) as pool, refusal:
        kinds(lambda n, values: [pool.submit(int).result()])


def test_what_cannot_be_pickled_is_refused_with_a_way_out():
    lock = threading.Lock()
    with pytest.raises(oracle.InputError, match=r"cannot be sent.*FILE\.py:FUNCTION"):
        kinds(lambda n, values: lock and [0])


def test_an_annotation_may_have_a_name_that_only_a_type_checker_knows():
    """From Python 3.14 on, an annotation is worked out only if something asks for it."""

    def solver(n, values: Unknown if sys.version_info >= (3, 14) else list):  # noqa: F821
        return [0]

    assert kinds(solver) == []


def test_a_crash_shows_its_line():
    (finding,) = oracle.judge(lambda n, values: values[n + n], **CASE).findings
    assert "values[n + n]" in finding.stderr


def test_our_limit_on_recursion_goes_along():
    def solver(n, values, depth=3000):
        return solver(n, values, depth - 1) if depth else [0]

    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(5000)
    try:
        assert kinds(solver) == []
    finally:
        sys.setrecursionlimit(usual)
