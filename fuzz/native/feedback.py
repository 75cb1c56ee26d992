"""The memory in which runtime.c leaves its feedback, and what to make of a failed comparison."""

import ctypes
import mmap
import re
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from random import Random

from fuzz.comparisons import Wish, Wishes
from fuzz.decoding import HEADER_WORDS
from oracle.problems import Instance
from oracle.running.streams import Stream

SIZES = {"COUNTERS": 1 << 15, "PLACES": 1 << 14, "PAIRS": 8}
_COUNTERS, _PLACES, _PAIRS = SIZES.values()
_NOT_ZERO = re.compile(rb"[^\0]")
_SHARE_REPLACED = 0.02


class _Layout(ctypes.Structure):
    _fields_ = (
        ("counters", ctypes.c_uint8 * _COUNTERS),
        ("has_ever_held", ctypes.c_uint8 * _PLACES),
        ("logged", ctypes.c_uint8 * _PLACES),
        ("site", ctypes.c_uint32 * _PLACES),
        ("operands", ctypes.c_int64 * 2 * _PAIRS * _PLACES),
    )


class Feedback:
    def __init__(self) -> None:
        self.file = Stream()
        self.file.replace(bytes(ctypes.sizeof(_Layout)))
        self.shared = _Layout.from_buffer(mmap.mmap(self.file.fd, ctypes.sizeof(_Layout)))
        self.examples: dict[int, Callable[[Random], Wish]] = {}
        self.rng = Random(0)

    def show_to_libfuzzer(self, library_path: str) -> None:
        """As the counters of one more module. Its table of addresses is left blank."""
        library = ctypes.CDLL(library_path)
        self.addresses = (ctypes.c_void_p * 2 * _COUNTERS)()
        for kind, table in (("8bit_counters", self.shared.counters), ("pcs", self.addresses)):
            register = library[f"__sanitizer_cov_{kind}_init"]
            register(ctypes.byref(table), ctypes.byref(table, ctypes.sizeof(table)))

    def note_failed_comparisons(self, data: bytes, instance: Instance) -> None:
        """After a run. Each place keeps an input that reaches it, until it has held once."""
        for found in _NOT_ZERO.finditer(bytes(self.shared.logged)):
            place, count = found.start(), found[0][0]
            if place not in self.examples or self.rng.random() < _SHARE_REPLACED:
                pairs = [(a, b) for a, b in self.shared.operands[place][:count]]
                self.examples[place] = partial(guess, data, instance, pairs)
        ctypes.memset(self.shared.logged, 0, _PLACES)

    def wishes(self) -> Wishes:
        """By site, so that a loop counts no more than a single test."""
        by_site = defaultdict(list)
        for place, draw in self.examples.items():
            if not self.shared.has_ever_held[place]:
                by_site[self.shared.site[place]].append(draw)
        return {site: partial(_draw_from_one, draws) for site, draws in by_site.items()}


def _draw_from_one(draws: list[Callable[[Random], Wish]], rng: Random) -> Wish:
    return rng.choice(draws)(rng)


def guess(data: bytes, instance: Instance, pairs: list[tuple[int, int]], rng: Random) -> Wish:
    """Only the operands are known, and not where they came from.

    Mostly it takes a word of which one of them is the residue or a multiple, and with it perhaps
    some that equal it. Otherwise it supposes that any word went in, by a sum, a difference or an
    exclusive or.
    """
    (n, values, target), (a, b) = instance, rng.choice(pairs)
    words = [n, target or 0, *values]
    sources = [
        (k, (wanted - seen) // (1 if seen in (word, word % n) else seen // word))
        for seen, wanted in ((a, b), (b, a))
        for k, word in enumerate(words)
        if seen in (word, word % n) or (abs(word) > n and seen and seen % word == 0)
    ]
    if len(values) in (a, b):
        sources.append((0, (a + b - 2 * len(values)) // -(-len(values) // n)))
    if sources and rng.random() < 0.6:
        k, change = rng.choice(sources)
        alike = [j for j, other in sources if other == change and min(j, k) >= HEADER_WORDS]
        share = rng.choice((0, 0.25, 0.5))
        return Wish({k, *(j for j in alike if rng.random() < share)}, change, data)
    k = rng.randrange(HEADER_WORDS - len(instance.head) + 1, len(words))
    return Wish([k], rng.choice((b - a, a - b, (words[k] ^ a ^ b) - words[k])), data)
