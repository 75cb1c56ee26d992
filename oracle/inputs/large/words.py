"""Rows of 64-bit words: between `array("q")` and NumPy, and in order."""

from array import array
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Words = NDArray[np.int64]
_BLOCK = 1 << 15


def view(numbers: Any) -> Words:
    """Views an `array("q")`, or any other buffer of such words, without a copy."""
    return np.asarray(numbers).astype(np.int64, casting="equiv", copy=False)


def append(numbers: "array[int]", words: Words) -> "array[int]":
    numbers.frombytes(np.ascontiguousarray(words, np.int64).view(np.uint8).data)
    return numbers


def blocks(start: int, stop: int) -> Iterator[slice]:
    """Cuts a range into blocks that stay in the cache, and need no large temporary arrays."""
    return (slice(k, min(k + _BLOCK, stop)) for k in range(start, stop, _BLOCK))


def bounds(words: Words) -> tuple[int, int]:
    return int(words.min()), int(words.max())


def narrowed(words: Words, low: int, high: int) -> NDArray[np.signedinteger[Any]]:
    """Copies words, into 32 bits if those hold `low` and `high`. They sort three times as fast."""
    return words.astype(np.int32 if -(2**31) <= low and high < 2**31 else np.int64)
