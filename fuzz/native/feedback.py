"""The memory in which hooks.c leaves its feedback."""

import ctypes
import struct
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from random import Random

from fuzz.comparisons import Wish, Wishes
from fuzz.native.guessing import guess, shake
from oracle.inputs.domain import Domain
from oracle.system.shared import SharedFile

SIZES = {"COUNTERS": 1 << 15, "PLACES": 1 << 14, "PAIRS": 8}
_COUNTERS, _PLACES, _PAIRS = SIZES.values()
_ONE_UNLESS_ZERO = bytes(map(bool, range(256)))
_OPERANDS = struct.Struct(f"{2 * _PAIRS}q")
_SHARE_REPLACED = 0.05


class _Layout(ctypes.Structure):
    _fields_ = (
        ("counters", ctypes.c_uint8 * _COUNTERS),
        ("logged", ctypes.c_uint8 * _PLACES),
        *((name, ctypes.c_uint32 * _PLACES) for name in ("failed_key", "held_key", "site")),
        ("has_news", ctypes.c_int64),
        ("operands", ctypes.c_int64 * 2 * _PAIRS * _PLACES),
    )


class Feedback:
    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.file = SharedFile()
        self.file.replace(bytes(ctypes.sizeof(_Layout)))
        self.shared = _Layout.from_buffer(self.file.mapped())
        self.examples: dict[tuple[int, int], Callable[[Random], Wish]] = {}
        self.news: Wishes = {}
        """For the latest input that made some place hold for the first time."""
        self.rng = Random(0)

    def show_to_libfuzzer(self, library_path: str) -> None:
        """As the counters of one more module. Its table of addresses is left blank."""
        library = ctypes.CDLL(library_path)
        self.addresses = (ctypes.c_void_p * 2 * _COUNTERS)()
        for kind, table in (("8bit_counters", self.shared.counters), ("pcs", self.addresses)):
            register = library[f"__sanitizer_cov_{kind}_init"]
            register(ctypes.byref(table), ctypes.byref(table, ctypes.sizeof(table)))

    def take_in(self, data: bytes) -> None:
        """After a run. Each place keeps an input that reaches it, until it has held once."""
        shared, known, chance = self.shared, self.examples, self.rng.random
        sites, keys, counts = shared.site, shared.failed_key, bytes(shared.logged)
        is_logged, place = counts.translate(_ONE_UNLESS_ZERO), -1
        while (place := is_logged.find(1, place + 1)) >= 0:
            if (key := (sites[place], keys[place])) not in known or chance() < _SHARE_REPLACED:
                both = _OPERANDS.unpack(shared.operands[place])[: 2 * counts[place]]
                pairs = list(zip(both[::2], both[1::2], strict=True))
                known[key] = partial(guess, self.domain, data, pairs)
        ctypes.memset(shared.logged, 0, _PLACES)
        if shared.has_news:
            self.news, shared.has_news = {data: partial(shake, self.domain, data)}, False

    def wishes(self) -> Wishes:
        """By site, so that a loop counts no more than a single test."""
        by_site = defaultdict(list)
        for site, key in list(self.examples):
            if self.shared.held_key[key % _PLACES] == key:
                del self.examples[site, key]
            else:
                by_site[site].append(self.examples[site, key])
        return self.news | {site: partial(_draw_from_one, each) for site, each in by_site.items()}


def _draw_from_one(draws: list[Callable[[Random], Wish]], rng: Random) -> Wish:
    return rng.choice(draws)(rng)
