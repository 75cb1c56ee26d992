"""Plain decimal text to arrays and back, at the solver's speed."""

import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from egz_fast.compiling import Flags, Longs, i64, kernel, readonly, u8, u64

_MINUS, _ZERO, _SPACE, _TAB, _NEWLINE, _RETURN = b"-0 \t\n\r"
_INT64_MAX = 2**63 - 1
_GAP = re.compile(rb"[ \n]")


def parse_integers(data: bytes) -> Longs | None:
    """None unless the text is all white space and integers that fit 64 bits with room to negate."""
    text = np.frombuffer(data, np.uint8)
    # The kernels release the GIL, so each half gets a thread. The cut is between two numbers.
    gap = _GAP.search(data, len(data) // 2)
    halves = np.split(text, [gap.start() if gap else len(data)])
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(_count_tokens, halves)
        numbers = np.empty(first + second, np.int64)
        is_clean = all(threads.map(_parse, halves, np.split(numbers, [first])))
    return numbers if is_clean else None


def format_integers(numbers: Longs, separator: bytes = b" ") -> memoryview:
    """Writes one or more numbers, with the separator between them. -2^63 is not supported."""
    width = len(separator) + max(len(str(int(end))) for end in (numbers.min(), numbers.max()))
    text = np.empty(width * len(numbers), np.uint8)
    start = _format(numbers, np.frombuffer(separator, np.uint8), text)
    return text[start + len(separator) :].data


@kernel(f"i8({readonly('u1')})")
def _count_tokens(text: Flags) -> int:
    tokens = 0
    for k in range(len(text) - 1):
        tokens += (text[k] <= _SPACE) & (text[k + 1] > _SPACE)
    return tokens + (len(text) > 0 and text[0] > _SPACE)


@kernel(f"b1({readonly('u1')}, i8[::1])")
def _parse(text: Flags, numbers: Longs) -> bool:
    found, k, end = 0, 0, len(text)
    while k < end:
        byte = text[u64(k)]
        if byte == _SPACE or byte == _NEWLINE or byte == _RETURN or byte == _TAB:  # noqa: SIM109
            k += 1
            continue
        negative = byte == _MINUS
        k += negative
        start, number = k, u64(0)
        while k < end:
            digit = u8(text[u64(k)] - _ZERO)
            if digit > 9:
                break
            number = number * u64(10) + u64(digit)
            k += 1
        # Nineteen digits cannot wrap around in 64 unsigned bits.
        if not 0 < k - start <= 19 or number > u64(_INT64_MAX):
            return False
        if k < end and text[u64(k)] > _SPACE:
            return False
        numbers[found] = -i64(number) if negative else i64(number)
        found += 1
    return True


@kernel(f"i8(i8[::1], {readonly('u1')}, u1[::1])")
def _format(numbers: Longs, separator: Flags, text: Flags) -> int:
    """Fills the text from its end, as digits come last first. Returns where it starts."""
    start = len(text)
    for k in range(len(numbers) - 1, -1, -1):
        rest = u64(abs(numbers[u64(k)]))
        while True:
            start -= 1
            text[u64(start)] = rest % u64(10) + u64(_ZERO)
            rest //= u64(10)
            if not rest:
                break
        if numbers[u64(k)] < 0:
            start -= 1
            text[start] = _MINUS
        start -= len(separator)
        for place in range(len(separator)):
            text[u64(start + place)] = separator[place]
    return start
