"""From bytes to a valid case, version 1.

An input is a row of signed 64-bit little-endian words, and missing words are 0. A word that is
in range means itself, and any other is folded into range. So one changed byte changes one
number, and libFuzzer can plant a value that it saw in a comparison straight into the input.
"""

import struct
from collections.abc import Sequence

from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance

VERSION = 1
HEADER_WORDS = 2
"""An instance starts with n, and a word for its target or, with spare values, for its count."""
_FOLDED_SIZES, _FOLDED_SPARE_VALUES = 64, 8


def to_words(data: bytes, at_least: int = 0) -> list[int]:
    count = max(-(-len(data) // 8), at_least)
    return list(struct.unpack(f"<{count}q", data.ljust(8 * count, b"\0")))


def to_bytes(words: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(words)}Q", *(word % 2**64 for word in words))


def fold(word: int, low: int, high: int) -> int:
    return low + (word - low) % (high - low + 1)


def decode_size(word: int, domain: Domain) -> int:
    """A stray word gives a small n, because small cases run faster."""
    if not domain.min_n <= word <= domain.max_n:
        word = fold(word, domain.min_n, min(domain.max_n, domain.min_n + _FOLDED_SIZES))
    return domain.next_size(word) or domain.previous_size(word) or word


def decode_instance(data: bytes, domain: Domain) -> Instance:
    size, count = to_words(data[: 8 * HEADER_WORDS], HEADER_WORDS)
    counts = domain.counts(n := decode_size(size, domain))
    if count not in counts:
        count = fold(count, counts[0], counts[: _FOLDED_SPARE_VALUES + 1][-1])
    length = HEADER_WORDS + count
    _, target, *words = to_words(data[: 8 * length], length)
    low, high = domain.value_range(n)
    values = [word if low <= word <= high else fold(word, low, high) for word in words]
    return domain.instance(n, values, target)


def encode_instance(instance: Instance, domain: Domain | None = None) -> bytes:
    second = len(instance.values) if domain and domain.max_count else instance.target or 0
    return to_bytes([instance.n, second, *instance.values])
