"""Integers as text, four bytes at a time. Zero bytes fill the gaps, and are dropped at the end."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from oracle.inputs.large.words import Words, blocks, view
from oracle.truth.answers import MASKS


def _table(texts: Iterable[str]) -> NDArray[np.uint32]:
    return np.frombuffer("".join([text.rjust(4, "\0") for text in texts]).encode(), np.uint32)


# Each table has the groups that lead a number, and then those that follow other digits.
_LAST = _table(f"{k:0{width}} " for width in (1, 3) for k in range(1000))
_OTHERS = _table([*(str(k or "") for k in range(10_000)), *(f"{k:04}" for k in range(10_000))])
_MINUS = _table("-")[0]


def joined(numbers: Sequence[int], separator: bytes) -> Iterator[bytes]:
    words = view(numbers)
    for block in blocks(0, len(words)):
        text = _each_with_a_space(words[block])
        text = text if block.stop < len(words) else text[:-1]
        yield text if separator == b" " else text.replace(b" ", separator)


def from_indices(values: Sequence[int], indices: Sequence[int], answer: str) -> Sequence[int]:
    if answer == "values":
        numbers = view(values)[view(indices)]
    elif answer in MASKS:
        numbers = np.zeros(len(values), np.int64)
        numbers[view(indices)] = 1
    else:
        numbers = view(indices) + (answer == "indices1")
    return numbers.data


def _each_with_a_space(words: Words) -> bytes:
    # As unsigned, even the least word has its magnitude.
    rest = np.abs(words).view(np.uint64)
    columns: list[NDArray[np.uint32]] = []
    while not columns or rest.any():
        table = _OTHERS if columns else _LAST
        base = np.uint64(len(table) // 2)
        higher = rest // base
        group = rest - higher * base
        # With digits before it, the rest is at least the base more than its group.
        columns.append(table[np.minimum(rest, group + base).view(np.int64)])
        rest = higher
    if (is_negative := words < 0).any():
        columns.append(is_negative * _MINUS)
    return np.stack(columns[::-1], axis=1).tobytes().translate(None, b"\0")
