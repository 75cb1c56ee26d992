"""Plain decimal text to arrays and back, at the solver's speed."""

import numpy as np

from egz_fast.compiling import Flags, Longs, i64, kernel, readonly, u8, u64

_MINUS, _ZERO, _SPACE, _TAB, _NEWLINE, _RETURN = b"-0 \t\n\r"
_INT64_MAX = 2**63 - 1


def parse_integers(data: bytes) -> Longs | None:
    """None unless the text is all white space and integers that fit 64 bits with room to negate."""
    text = np.frombuffer(data, np.uint8)
    numbers = np.empty(_count_tokens(text), np.int64)
    return numbers if _parse(text, numbers) else None


def format_integers(numbers: Longs) -> bytes:
    """One line, with single spaces. -2^63 is not supported."""
    width = 1 + max(len(str(int(end))) for end in (numbers.min(), numbers.max()))
    text = np.empty(width * len(numbers), np.uint8)
    return text[_format(numbers, text) :].tobytes()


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


@kernel("i8(i8[::1], u1[::1])")
def _format(numbers: Longs, text: Flags) -> int:
    """Fills the text from its end, as digits come last first. Returns where it starts."""
    start = len(text)
    for k in range(len(numbers) - 1, -1, -1):
        start -= 1
        text[u64(start)] = _SPACE
        rest = u64(abs(numbers[k]))
        while True:
            start -= 1
            text[u64(start)] = rest % u64(10) + u64(_ZERO)
            rest //= u64(10)
            if not rest:
                break
        if numbers[k] < 0:
            start -= 1
            text[start] = _MINUS
    text[-1] = _NEWLINE
    return start
