"""A `Maker` of arrays. For one seed it gives the very numbers that the plain one gives."""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property

import numpy as np
from numpy.random import RandomState

from oracle.inputs.large.words import Words, append, blocks, bounds, narrowed
from oracle.inputs.problems.rows import Maker, Row

_SLOTS = 1 << 18


class ArrayMaker(Maker):
    def copies(self, value: int, count: int) -> Row:
        return np.full(count, value, np.int64)

    def counting(self, low: int, high: int) -> Row:
        return np.arange(low, high, dtype=np.int64)

    def join(self, *rows: Row) -> Row:
        return np.concatenate([np.asarray(row, np.int64) for row in rows])

    def sorted(self, row: Row) -> Row:
        (copy := narrowed(row, row.min(initial=0), row.max(initial=0))).sort()
        return copy.astype(np.int64, copy=False)

    def order(self, residues: Row) -> Row:
        return np.sort(residues << 32 | self.counting(0, len(residues))) & 0xFFFFFFFF

    def sums(self, row: Row, width: int) -> Row:
        return np.add.reduceat(row, np.arange(0, len(row), width))

    def bounds(self, row: Row) -> tuple[int, int]:
        return bounds(row)

    def chances(self, count: int) -> Row:
        with self._as_numpy() as source:
            return source.random_sample(count)

    def draw(self, low: int, high: int, count: int) -> Row:
        row = np.empty(count, np.int64)
        with self._as_numpy() as source:
            for block in blocks(0, count):
                row[block] = source.random_sample(len(row[block])) * max(high - low, 1)
                row[block] += low
        return row

    def anywhere(self, low: int, high: int, count: int) -> Row:
        if (bits := (high - low).bit_length() + 8) > 64:
            return self.join(super().anywhere(low, high, count))
        with self._as_numpy() as source:
            parts = source.randint(2**32, size=(count, -(-bits // 32)), dtype=np.uint32)
        # `getrandbits` starts with the lowest 32, and takes the last part's highest bits.
        parts[:, -1] >>= -bits % 32
        numbers = parts.astype("<u4", copy=False).view(f"<u{4 * parts.shape[1]}")[:, 0]
        return (numbers % np.uint64(high - low + 1)).astype(np.int64) + low

    def pick(self, palette: Row, count: int) -> Row:
        return self.join(palette)[self.draw(0, len(palette), count)]

    def skewed(self, palette: Row, count: int) -> Row:
        ends = np.cumsum(1 / np.arange(1, len(palette) + 1))
        ranks = np.searchsorted(ends[:-1], self.chances(count) * ends[-1], side="right")
        return self.join(palette)[ranks]

    def mix(self, row: Row) -> Row:
        with self._as_numpy() as source:
            for block in blocks(1, len(row)):
                places = np.arange(block.start, block.stop)
                others = (source.random_sample(len(places)) * (places + 1)).astype(np.int64)
                _swap_in_turn(row, places, others)
        return row

    def finish(self, row: Row) -> Sequence[int]:
        return append(array("q"), row)

    @cached_property
    def _twister(self) -> RandomState:
        """The generator of Python's `random` too. NumPy promises never to change its numbers."""
        return RandomState(0)

    @contextmanager
    def _as_numpy(self) -> Iterator[RandomState]:
        version, (*key, position), spare = self.getstate()
        self._twister.set_state(("MT19937", np.array(key, np.uint32), position, 0, 0.0))
        yield self._twister
        state = self._twister.get_state(legacy=False)["state"]
        self.setstate((version, (*state["key"].tolist(), state["pos"]), spare))


def _swap_in_turn(row: Words, places: Words, others: Words) -> None:
    """Swaps each place with its other, which is not above it, as if in rising order.

    Swaps that wait for no earlier one are made together, until none is left. Places that share a
    slot only wait longer than they need to.
    """
    earliest = np.empty(_SLOTS, np.int32)
    while len(places):
        turns, slots = places.astype(np.int32), others & (_SLOTS - 1)
        earliest[slots] = len(row)
        earliest[places & (_SLOTS - 1)] = turns
        np.minimum.at(earliest, slots, turns)
        is_ready = earliest[slots] == turns
        here, there = places[is_ready], others[is_ready]
        row[here], row[there] = row[there], row[here]
        places, others = places[~is_ready], others[~is_ready]
