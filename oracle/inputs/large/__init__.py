"""Large cases at NumPy's speed.

Each function here gives exactly what the plain path gives, and takes that path for small cases and
for values past 64 bits. Only the modules beside this one import NumPy. Outside them, a large row is
an `array("q")` or a view of such words. Its items are Python's own integers, and cannot wrap round.
"""

import sys
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from oracle.inputs.problems import Instance, Problem
from oracle.inputs.problems.rows import Maker
from oracle.plain_names import our_modules
from oracle.truth import answers
from oracle.truth.integers import all_plain_ints

FROM_COUNT = 1500
"""So many numbers pay for NumPy's calls."""
_PAYS_FOR_THE_IMPORT = 100_000
_WORD = 1 << 63


def pays_for(count: int) -> bool:
    return count >= (FROM_COUNT if "numpy" in sys.modules else _PAYS_FOR_THE_IMPORT)


def fits(low: int, high: int) -> bool:
    return -_WORD <= low and high < _WORD


def load() -> None:
    """Imports NumPy in a process that will fork, so that no child has to."""
    from oracle.inputs.large import checking, making, reading, writing  # noqa: F401


def maker(seed: int, count: int, low: int, high: int) -> Maker:
    """Chooses the maker that suits about `count` values from `low` to `high`."""
    if not pays_for(count) or not fits(low, high):
        return Maker(seed)
    with our_modules():
        from oracle.inputs.large.making import ArrayMaker
    return ArrayMaker(seed)


def bounds(numbers: Sequence[int]) -> tuple[int, int]:
    if not isinstance(numbers, array):
        return min(numbers), max(numbers)
    with our_modules():
        from oracle.inputs.large.words import bounds, view
    return bounds(view(numbers))


def joined(numbers: Sequence[int], separator: str = " ") -> Iterator[bytes]:
    """Writes numbers as text, in blocks."""
    if not (packed := pays_for(len(numbers)) and _packed(numbers)):
        return iter([separator.join(map(str, numbers)).encode()])
    with our_modules():
        from oracle.inputs.large.writing import joined
    return joined(packed, separator.encode())


def part(numbers: Sequence[int], start: int, stop: int) -> Sequence[int]:
    """Cuts out a slice. A short one is a list, whatever it is cut from."""
    cut = numbers[start:stop]
    return cut if pays_for(len(cut)) else list(cut)


def from_indices(values: Sequence[int], indices: Sequence[int], answer: str) -> Sequence[int]:
    """Does what `answers.from_indices` does."""
    is_long = answer not in answers.STRETCHES and pays_for(len(indices))
    if is_long and (given := _packed(values)) and (chosen := _packed(indices)):
        with our_modules():
            from oracle.inputs.large.writing import from_indices
        return from_indices(given, chosen, answer)
    return answers.from_indices(values, list(indices), answer)


def integers_in(data: bytes) -> Sequence[int] | None:
    """Reads a long text of plainly spelled 64-bit integers. Any other text gives None."""
    if not pays_for(len(data) // 4):
        return None
    with our_modules():
        from oracle.inputs.large.reading import integers_in
    return integers_in(data)


def bits_in(data: bytes) -> Sequence[int] | None:
    """Reads one long word of 0s and 1s. Any other text gives None."""
    if not pays_for(len(data)):
        return None
    with our_modules():
        from oracle.inputs.large.reading import bits_in
    return bits_in(data)


def check(problem: Problem, instance: Instance, written: Any, answer: str) -> None:
    """Does what `problem.check` does."""
    if pays_for(len(instance.values)) and answer not in answers.STRETCHES:
        values, numbers = _packed(instance.values), _packed(written)
        # The plain path knows what an answer of one number, or of none, may mean.
        if values and numbers and len(numbers) > 1:
            with our_modules():
                from oracle.inputs.large.checking import check
            return check(problem, instance._replace(values=values), numbers, answer)
    return problem.check(instance, written, answer)


def right_answer(problem: Problem, instance: Instance) -> list[int]:
    """Finds a solution and checks it, to show beside a wrong one or to write into a test."""
    needed = problem.without_spare(instance)
    make = maker(0, len(needed.values), *bounds(needed.values))
    indices = make.finish(make.sorted(make.join(problem.solve(needed, make))))
    check(problem, instance, indices, "indices")
    return list(indices)


def _packed(numbers: Any) -> Sequence[int] | None:
    if isinstance(numbers, memoryview) and numbers.format in ("q", "l") and numbers.itemsize == 8:
        return numbers
    if isinstance(numbers, array) and numbers.typecode == "q":
        return numbers
    if type(numbers) is list and all_plain_ints(numbers):
        with suppress(OverflowError):
            return array("q", numbers)
    return None
