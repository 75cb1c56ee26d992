"""Rewritten Python computes what it did, and is charged what the library does for it."""

import builtins
import math

import pytest

from oracle.running.counting.ledger import Ledger
from oracle.running.counting.rewriting import LEDGER, rewritten

HEAD = "import bisect, collections, heapq, math\na = list(range(1000))\n"
COSTS = {
    "for x in a: pass": 1000,
    "while a: a.pop()": 2000,
    "r = [x for x in a if x < 0]": 1000,
    "r = a + a": 2000,
    "r = [0] * 500": 500,
    "r = a[100:300]": 200,
    "r = [*a]": 1000,
    "r = a.copy()": 1000,
    "a += [1, 2]": 2,
    "a.extend(map(abs, range(7)))": 7,
    "a.insert(0, 1)": 1000,
    "a.insert(len(a), 1)": 0,
    "r = a.pop(-10)": 10,
    "del a[0]": 1000,
    "del a[990:]": 0,
    "a[:2] = [1]": 999,
    "a[:2] = [1, 2]": 2,
    "a[:2] += [5]": 1002,
    "a.remove(3)": 1000,
    "r = a.index(600)": 600,
    "r = a.index(600, 590)": 10,
    "r = a.count(5)": 1000,
    "r = 299 in a": 300,
    "r = -1 not in a": 1000,
    "r = 999 in range(1000)": 0,
    "r = sum(a)": 1000,
    "r = max(1, 2)": 0,
    "r = any(a)": 2,
    "r = len(a), a[5], a.append(1)": 0,
    "r = sorted(a)": 999,
    "a.sort(key=abs, reverse=True)": 999,
    "r = bisect.bisect_left(a, 5)": 10,
    "r = bisect.bisect_left(a, 5, 4, 8)": 3,
    "bisect.insort(a, 899)": 110,
    "r = heapq.heappop(a)": 10,
    "r = pow(3, 1000, 1009)": 10,
    "r = pow(55, -1, 89)": 10,
    "r = math.gcd(89, 55)": 9,
    "r = 1 << 6400": 100,
    "r = 'x' * 800": 100,
    "r = ' '.join(['a', 'b'])": 2,
    "r = collections.deque([1]).popleft()": 1,
}
UNUSUAL = """
from __future__ import annotations
import dataclasses, functools, typing

@dataclasses.dataclass
class Base:
    "A docstring."
    size: int | None = 1 + 1
    shared: typing.ClassVar[int | None] = 3
    def __private(self, *more: int | str) -> int | None:
        return self.size - len(more)
    def value(self):
        "Another."
        return self.__private(*"ab")

class Child(Base):
    def value(self):
        return super().value() + 10

@functools.cache
def walk(k):
    return 0 if k == 0 else 1 + walk(k - 1)

def sort_of(thing):
    match thing:
        case 1 + 2j | -1:
            return "number"
        case [first, *rest] if 0 < first in (1, 2):
            return f"{first + 1:>{len(rest) + 2}}"

def rows():
    row = [1, 2, 3, 4]
    row[1:3], (x, *y) = [9], row[::-1]
    del row[0], row[-1:]
    for k in range(2):
        yield row, x, y, sorted(locals())
    else:
        yield [z for k in range(3) if (z := k * k)]

try:
    sorted([1, "a"])
except TypeError as error:
    failure = str(error)
r = Child().value(), Base.value.__doc__, dataclasses.astuple(Base()), walk(20), failure
r += sort_of(-1), sort_of([2, 5]), list(rows()), dict(charge=1, function=2), max([], default=7)
"""


@pytest.fixture
def ledger(monkeypatch):
    monkeypatch.setattr(builtins, LEDGER, None, raising=False)
    # The tests' own process must keep its library as it is.
    monkeypatch.setattr(Ledger, "_rewrite", lambda self, file: None)
    return Ledger(cut_the_run=pytest.fail)


def both_ways(head, source):
    results = []
    for code in (source, compile(rewritten(source.encode(), "s.py"), "s.py", "exec")):
        exec(head, names := {"__name__": __name__})
        exec(code, names)
        results.append((names.get("a"), names.get("r")))
    return results


@pytest.mark.parametrize("source", COSTS)
def test_an_operation_costs_what_the_library_does_for_it(ledger, source):
    plain, counted = both_ways(HEAD, source)
    assert plain == counted
    assert sum(ledger.steps.values()) == COSTS[source]


def test_a_sort_is_charged_its_real_comparisons(ledger):
    both_ways("import random; a = random.Random(0).sample(range(4096), 4096)", "r = sorted(a)")
    assert math.log2(math.factorial(4096)) < sum(ledger.steps.values()) < 4096 * 12


def test_unusual_python_means_the_same(ledger):
    plain, counted = both_ways("", UNUSUAL)
    assert plain == counted and plain[1][0] == 10
