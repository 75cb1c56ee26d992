"""The ways to write down a choice of values."""

from collections import Counter
from collections.abc import Sequence
from operator import index
from typing import Any

from oracle.truth.errors import WrongAnswer, brief, plural
from oracle.truth.integers import all_plain_ints, is_a_row

FORMATS = ("values", "indices", "indices1", "mask", "bits")
MASKS = ("mask", "bits")
"""A 0 or a 1 for each value. As text, bits are one word."""
STRETCHES = ("stretch", "stretch1")
"""The first and the last index of values that stand in a row, from 0 or from 1."""
ALL_FORMATS = (*FORMATS, *STRETCHES)


def require_known_format(answer: str) -> None:
    if answer not in ALL_FORMATS:
        raise ValueError(f"answer must be one of {', '.join(ALL_FORMATS)}, not {answer!r}")


def to_indices(values: Sequence[int], written: Any, answer: str) -> list[int]:
    """Gives the chosen indices, from 0. The checker sees if they are in range and distinct."""
    require_known_format(answer)
    numbers = as_numbers(written, answer)
    if numbers == [-1] and not (answer == "values" and -1 in values):
        raise gives_up("-1")
    if answer == "values":
        return find_values(values, numbers)
    if answer in MASKS:
        return read_mask(len(values), numbers)
    if answer in STRETCHES:
        return read_stretch(len(values), numbers, first=STRETCHES.index(answer))
    return [i - 1 for i in numbers] if answer == "indices1" else numbers


def from_indices(values: Sequence[int], indices: list[int], answer: str) -> list[int]:
    """Writes a choice in a format. For a stretch, the indices must stand in a row."""
    if answer == "values":
        return [values[i] for i in indices]
    if answer in MASKS:
        chosen = set(indices)
        return [int(i in chosen) for i in range(len(values))]
    if answer in STRETCHES:
        first = STRETCHES.index(answer)
        return [min(indices) + first, max(indices) + first]
    return [i + 1 for i in indices] if answer == "indices1" else indices


def as_numbers(written: Any, answer: str) -> list[int]:
    """Takes the integers out of an answer. A mask may also be a string of bits, or booleans."""
    if answer in MASKS and isinstance(written, str) and set(written) <= set("01"):
        written = list(map(int, written))
    return as_integers(written, booleans=answer in MASKS)


def as_integers(written: Any, *, booleans: bool = False) -> list[int]:
    written = _unwrap(written)
    if written is None:
        raise gives_up("None")
    if type(written) is int and written == -1:
        raise gives_up("-1")
    if not is_a_row(written):
        kind = type(written).__name__
        raise WrongAnswer("not-integer", f"the answer must be a list of integers, not {kind}")
    items = written if isinstance(written, list) else list(written)
    if all_plain_ints(items):
        return items
    items = [_unwrap(item) for item in items]
    for item in items:
        if not hasattr(item, "__index__") or (isinstance(item, bool) and not booleans):
            raise WrongAnswer("not-integer", f"{brief(item)} is not an integer")
    return [int(index(item)) for item in items]


def find_values(values: Sequence[int], chosen: list[int]) -> list[int]:
    """Finds a place of its own for each chosen value. An equal residue is not the same value."""
    wanted, indices = dict(Counter(chosen)), []
    for position, value in enumerate(values):
        if wanted.get(value):
            wanted[value] -= 1
            indices.append(position)
    for value, missing in wanted.items():
        if missing:
            raise overdrawn(value, chosen.count(value), values.count(value))
    return indices


def read_mask(size: int, mask: list[int]) -> list[int]:
    require_mask(size, len(mask), next((entry for entry in mask if entry not in (0, 1)), None))
    return [position for position, entry in enumerate(mask) if entry]


def read_stretch(size: int, ends: list[int], first: int) -> list[int]:
    if len(ends) != 2:
        raise WrongAnswer("count", f"a stretch is given by 2 ends, not {len(ends)}")
    for end in ends:
        if not first <= end < size + first:
            raise outside(end, size, first)
    start, last = ends
    if start > last:
        raise WrongAnswer("range", f"the stretch from {start} to {last} ends before it starts")
    return list(range(start - first, last - first + 1))


def require_mask(size: int, length: int, first_stray: int | None) -> None:
    if length != size:
        raise WrongAnswer("count", f"the mask has length {length}, not {size}")
    if first_stray is not None:
        raise WrongAnswer("range", f"the mask holds {brief(first_stray)}, which is neither 0 nor 1")


def gives_up(word: str) -> WrongAnswer:
    return WrongAnswer(
        "no-answer", f"{word} says that there is no solution, but there always is one"
    )


def overdrawn(value: int, used: int, given: int) -> WrongAnswer:
    too_often = f"is used {plural(used, 'time')}, and the input has {given}"
    cause = too_often if given else "is not in the input"
    return WrongAnswer("value", f"the value {brief(value)} {cause}")


def outside(written: int, size: int, first: int) -> WrongAnswer:
    span = f"{first} to {size - 1 + first}"
    return WrongAnswer("range", f"index {brief(written)} is outside the range {span}")


def repeated(written: int) -> WrongAnswer:
    return WrongAnswer("repeat", f"index {written} is used more than once")


def _unwrap(thing: Any) -> Any:
    """Turns NumPy's arrays and scalars into Python's, so that its booleans are seen as such."""
    return thing.tolist() if hasattr(thing, "tolist") else thing
