"""Integers from clean text. NumPy's reader forgives too much, so it sees only what is checked."""

import re
from array import array

import numpy as np
from numpy.typing import NDArray

from oracle.inputs.large.words import append

_BLOCK = 1 << 18
_SPACES = b" \t\r\n"
_SPACE = re.compile(rb"[ \t\r\n]")
_ZERO, _MINUS = b"0-"


def integers_in(data: bytes) -> "array[int] | None":
    numbers, start = array("q"), 0
    while start < len(data):
        space = _SPACE.search(data, start + _BLOCK)
        end = space.end() if space else len(data)
        block, start = b" " + data[start:end] + b" ", end
        text = np.frombuffer(block, np.uint8)
        if block.translate(None, b"0123456789-" + _SPACES) or _is_misspelled(text):
            return None
        if _has_digits_in_a_row(text, 19):
            if _has_digits_in_a_row(text, 20):
                return None
            try:
                numbers.extend(map(int, block.split()))
            except OverflowError:
                return None
        elif not block.isspace():
            append(numbers, np.fromstring(block, np.int64, sep=" "))
    return numbers


def bits_in(data: bytes) -> "array[int] | None":
    if (word := data.strip(_SPACES)).translate(None, b"01"):
        return None
    return append(array("q"), (np.frombuffer(word, np.uint8) > _ZERO).astype(np.int64))


def _is_misspelled(text: NDArray[np.uint8]) -> bool:
    """Whether the text has a stray sign or a leading zero.

    Of the bytes that are allowed, spaces are below the minus sign and digits are above it.
    """
    starts_a_number, byte, following = text[:-2] < _MINUS, text[1:-1], text[2:]
    stray_sign = (byte == _MINUS) & ~(starts_a_number & (following > _ZERO))
    leading_zero = (byte == _ZERO) & starts_a_number & (following >= _ZERO)
    return bool(stray_sign.any() or leading_zero.any())


def _has_digits_in_a_row(text: NDArray[np.uint8], count: int) -> bool:
    starts_a_run, length = text >= _ZERO, 1
    while length < count:
        more = min(length, count - length)
        starts_a_run, length = starts_a_run[:-more] & starts_a_run[more:], length + more
    return bool(starts_a_run.any())
