"""What Python's own library costs, in steps. A step is one item, one comparison or 8 bytes.

No cost here is above what CPython does, since that could give a false finding. So a sort is
charged the comparisons that it really makes, and a function that is not listed costs nothing.
"""

import bisect
import copy
import heapq
import math
from array import array
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import Any

Charge = Callable[[int], object]
Rule = Callable[..., Any]
"""It takes a `Charge`, a function and its arguments. It makes the call, and charges for it."""
ROWS = (list, tuple, deque, array)
"""A search in these goes from item to item."""
_CONTAINERS = frozenset((*ROWS, set, frozenset, dict, Counter))
_TEXTS = frozenset((str, bytes, bytearray))
_BYTES_IN_A_STEP = 8


def size_of(thing: Any) -> int:
    """Gives the steps that it takes to make a thing, or to go through it."""
    kind = type(thing)
    if kind is int:
        return int(thing.bit_length()) // (8 * _BYTES_IN_A_STEP)
    if kind in _CONTAINERS:
        return len(thing)
    if kind in _TEXTS:
        return len(thing) // _BYTES_IN_A_STEP
    # A slice of NumPy's has a base, and copies nothing.
    return int(thing.size) if kind.__name__ == "ndarray" and thing.base is None else 0


def makes_its_result(charge: Charge, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    result = function(*arguments, **keywords)
    if not any(result is argument for argument in arguments):
        charge(size_of(result))
    return result


def _reads_its_argument(charge: Charge, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    if len(arguments) == 1 and isinstance(arguments[0], Iterator):
        return function(_each_charged(charge, arguments[0]), **keywords)
    if len(arguments) == 1 and isinstance(arguments[0], Sized):
        charge(len(arguments[0]))
    return function(*arguments, **keywords)


def _may_stop_early(charge: Charge, function: Any, items: Iterable[Any]) -> Any:
    return function(_each_charged(charge, items))


def _each_charged(charge: Charge, items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        charge(1)
        yield item


def _reads_its_owner(charge: Charge, method: Any, *arguments: Any) -> Any:
    if len(arguments) <= 1:
        charge(size_of(method.__self__))
    return method(*arguments)


def _searches(charge: Charge, method: Any, wanted: Any, *stretch: int) -> Any:
    row = method.__self__
    place = method(wanted, *stretch)
    start = slice(stretch[0], None).indices(len(row))[0] if stretch else 0
    charge(max(0, place - start) // (_BYTES_IN_A_STEP if type(row) in _TEXTS else 1))
    return place


def _moves_the_rest(charge: Charge, method: Any, place: int = -1, /, *item: Any) -> Any:
    charge(_items_from(method.__self__, place))
    return method(place, *item)


def _items_from(row: Any, place: int | None) -> int:
    return len(range(len(row))[place:])


class _Compared:
    """A key that charges for each comparison."""

    __slots__ = ("charge", "key")

    def __init__(self, charge: Charge, key: Any) -> None:
        self.charge, self.key = charge, key

    def __lt__(self, other: "_Compared") -> Any:
        self.charge(1)
        return self.key < other.key


def _sorts(charge: Charge, sort: Any, /, *items: Any, key: Any = None, **keywords: Any) -> Any:
    def charged_key(item: Any) -> _Compared:
        return _Compared(charge, item if key is None else key(item))

    return sort(*items, key=charged_key, **keywords)


def _halves(charge: Charge, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    if len(arguments) == 4:
        _, _, low, high = arguments
        charge(0 if high is None else int(high - low).bit_length())
    elif len(arguments) == 2 and not keywords:
        charge(len(arguments[0]).bit_length())
    return function(*arguments, **keywords)


def _inserts_in_order(charge: Charge, insort: Any, /, *arguments: Any, **keywords: Any) -> Any:
    if len(arguments) == 2 and not keywords:
        row, item = arguments
        charge(len(row).bit_length() + len(row) - bisect.bisect_right(row, item))
    return insort(*arguments, **keywords)


def _sifts_down(charge: Charge, function: Any, heap: list[Any], *item: Any) -> Any:
    charge(len(heap).bit_length())
    return function(heap, *item)


def _raises_to_a_power(charge: Charge, power: Any, /, *arguments: Any, **keywords: Any) -> Any:
    if len(arguments) == 3 and all(type(argument) is int for argument in arguments):
        base, exponent, modulus = arguments
        charge(_turns_of_euclid(base, modulus) if exponent < 0 else exponent.bit_length())
    return power(*arguments, **keywords)


def _divides_in_turn(charge: Charge, gcd: Any, *numbers: Any) -> Any:
    if len(numbers) == 2 and all(type(number) is int for number in numbers):
        charge(_turns_of_euclid(*numbers))
    return gcd(*numbers)


def _turns_of_euclid(a: int, b: int) -> int:
    turns = 0
    while b:
        a, b, turns = b, a % b, turns + 1
    return turns


FOR_FUNCTIONS: dict[Any, Rule] = {
    function: rule
    for rule, functions in (
        (makes_its_result, (list, tuple, dict, bytes, bytearray, array, deque, bin, copy.copy)),
        (_reads_its_argument, (sum, min, max, set, frozenset, Counter, heapq.heapify)),
        (_may_stop_early, (any, all)),
        (_sorts, (sorted,)),
        (_halves, (bisect.bisect_left, bisect.bisect_right)),
        (_inserts_in_order, (bisect.insort_left, bisect.insort_right)),
        (_sifts_down, (heapq.heappop, heapq.heapreplace)),
        (_raises_to_a_power, (pow,)),
        (_divides_in_turn, (math.gcd, math.lcm)),
    )
    for function in functions
}
FOR_METHODS: dict[tuple[type, str], Rule] = {
    (owner, name): rule
    for rule, owners, names in (
        (makes_its_result, (*_CONTAINERS, *_TEXTS), ("copy", "split", "union", "difference")),
        (_reads_its_argument, (*_CONTAINERS, *_TEXTS), ("extend", "update")),
        (_reads_its_argument, (str, bytes), ("join",)),
        (_reads_its_owner, (*ROWS, *_TEXTS, int), ("count", "reverse", "bit_count")),
        # Up to the item it compares, and from there on it moves.
        (_reads_its_owner, (list, array), ("remove",)),
        (_searches, (*ROWS, *_TEXTS), ("index", "find")),
        (_moves_the_rest, (list, array), ("insert", "pop")),
        (_sorts, (list,), ("sort",)),
    )
    for owner in owners
    for name in names
}


class Watched:
    """Stands in for a row in `item in row`, `del row[place]` and `row[start:stop] = items`."""

    def __init__(self, charge: Charge, row: Any) -> None:
        self.charge, self.row = charge, row

    def __contains__(self, item: Any) -> bool:
        return item in _each_charged(self.charge, self.row)

    def __getitem__(self, places: slice) -> Any:
        return self.row[places]

    def __setitem__(self, places: slice, items: Any) -> None:
        length, after = len(self.row), self._items_after(places)
        self.row[places] = items
        self.charge(size_of(items) + (after if len(self.row) != length else 0))

    def __delitem__(self, places: int | slice) -> None:
        length, after = len(self.row), self._items_after(places)
        del self.row[places]
        self.charge(after if len(self.row) != length else 0)

    def _items_after(self, places: int | slice) -> int:
        if type(self.row) is deque:
            return 0  # It moves the shorter side, and that is mostly none.
        if not isinstance(places, slice):
            return _items_from(self.row, places)
        return 0 if places.stop is None else _items_from(self.row, places.stop)
