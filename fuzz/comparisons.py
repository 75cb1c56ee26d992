"""Which change to an input would make one of a solver's failed equalities hold.

libFuzzer remembers only the last few comparisons, and a solver's loops push out the ones that
matter. So the solver is run once more, on integers that know where they came from.
"""

import inspect
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from operator import methodcaller
from random import Random
from traceback import walk_stack
from typing import Any, NamedTuple

from oracle.inputs.problems import Instance

_PER_PLACE = 8


class Wish(NamedTuple):
    """Add `change` to these words of the input: 0 is n, 1 the target, and the values follow."""

    words: Iterable[int]
    change: int
    data: bytes | None = None
    """The input, if it is not the one that was asked about."""


Wishes = dict[object, Callable[[Random], Wish]]
"""For each place in the code, what draws one of its wishes."""
_wishes: defaultdict[object, list[Wish]] = defaultdict(list)


class Traced(int):
    """An integer that moves by `slope` when its word of the input moves by 1."""

    word: int
    slope: int | Fraction

    def __new__(cls, value: int, word: int, slope: int | Fraction = 1) -> "Traced":
        self = super().__new__(cls, value)
        self.word, self.slope = word, slope
        return self

    def _compare(self, other: object) -> bool:
        if isinstance(other, int) and (gap := int(other) - int(self)) and self.slope:
            # Two frames up, past the operator's method, is the solver's own comparison.
            caller, _ = next(islice(walk_stack(inspect.currentframe()), 2, None))
            wishes = _wishes[caller.f_code, caller.f_lasti]
            if len(wishes) < _PER_PLACE:
                wishes.append(Wish([self.word], gap // self.slope))
        return int(self) == (int(other) if isinstance(other, Traced) else other)

    def __eq__(self, other: object) -> bool:
        return self._compare(other)

    def __ne__(self, other: object) -> bool:
        return not self._compare(other)

    __hash__ = int.__hash__

    def __reduce__(self) -> tuple[type[int], tuple[int]]:
        """Another process gets a plain integer."""
        return int, (int(self),)


def _follow(name: str, new_slope: Callable[[Any, int], Any]) -> None:
    """The other operand is taken as a constant, which it is if it comes from another word."""

    def operator(self: Traced, other: Any) -> Any:
        result = getattr(int, name)(self, other)
        if result is NotImplemented:
            return result
        return Traced(result, self.word, new_slope(self.slope, int(other)))

    setattr(Traced, name, operator)


for _name in ("__add__", "__radd__", "__sub__", "__mod__", "__and__", "__xor__"):
    _follow(_name, lambda slope, other: slope)
_follow("__rsub__", lambda slope, other: -slope)
_follow("__mul__", lambda slope, other: slope * other)
_follow("__rmul__", lambda slope, other: slope * other)
_follow("__floordiv__", Fraction)
_follow("__rshift__", lambda slope, other: Fraction(slope, 2 ** min(other, 64)))


def wishes_of(solve: Callable[..., object], instance: Instance) -> Wishes:
    """Grouped by the place in the code, so that a loop counts no more than a single test."""
    (n, *targets), values = instance.head, instance.values
    traced = [Traced(value, word) for word, value in enumerate(values, start=2)]
    _wishes.clear()
    # A solver may choke on these integers. That is no finding: it only costs us its wishes.
    with suppress(BaseException):
        solve(Traced(n, 0), traced, *(Traced(target, 1) for target in targets))
    return {place: methodcaller("choice", wishes) for place, wishes in _wishes.items()}
