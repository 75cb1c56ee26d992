"""A level of Proposition 28 with an odd p of at most sqrt(n): many groups, from one sort.

Once the items are sorted by residue, p of one residue are a group as they stand. Only the
leftovers, fewer than p of each residue, go through Proposition 27, and they go as runs. A
*piece* is a stretch of sorted items that one such group takes from one residue.
"""

import numpy as np
from numpy.typing import NDArray

from egz_fast.compiling import Counts, Flags, Words, i64, inner_kernel, kernel, prefetch, u32, u64
from egz_fast.window import WORKSPACE, choose, workspace

Keys = NDArray[np.uint16]
Pieces = NDArray[np.int32]


class Grouping:
    def __init__(self, items: Words, p: int) -> None:
        self.p = p
        self.keys = np.empty(len(items), np.uint16)
        self.starts = np.zeros(p + 1, np.int32)
        ordered = np.empty(len(items), np.uint32)
        remainders(items, p, self.keys)
        _sort(items, self.keys, self.starts, ordered)

        self.groups = items[: len(items) // p]
        whole = _sum_equal_groups(p, self.starts, ordered, self.groups)
        pieces = np.empty((len(items) - whole * p, 3), np.int32)
        used = _sum_mixed_groups(p, self.starts, ordered, self.groups, whole, pieces, *workspace(p))
        self.pieces = pieces[:used].copy()

    def expand(self, chosen_groups: Flags) -> Flags:
        in_order = np.zeros(len(self.keys), np.uint8)
        _spread(self.p, self.starts, self.pieces, chosen_groups, in_order)
        chosen = np.empty(len(self.keys), np.uint8)
        _unsort(self.keys, self.starts, in_order, chosen)
        return chosen


@kernel("void(u4[::1], i8, u2[::1])", "void(u4[::1], i8, u4[::1])")
def remainders(items: Words, p: int, out: Keys | Words) -> None:
    """By a multiplication, which vectorises. It is exact for items below 2^31."""
    shift = 31
    while 1 << (shift - 31) < p:
        shift += 1
    factor = u32(((1 << shift) + p - 1) // p)
    for k in range(len(items)):
        quotient = u64(items[k]) * u64(factor) >> u64(shift)
        out[k] = items[k] - u32(quotient) * u32(p)


@kernel("void(u4[::1], u2[::1], i4[::1], u4[::1])")
def _sort(items: Words, keys: Keys, starts: Counts, ordered: Words) -> None:
    counts = starts[1:]
    for k in range(len(keys)):
        counts[keys[k]] += 1
    for r in range(len(counts)):
        starts[r + 1] += starts[r]
    place = starts.astype(np.uint32)
    for k in range(len(keys)):
        slot = place[keys[k]]
        place[keys[k]] = slot + 1
        ordered[slot] = items[k]
        # There are too many streams of writes for the processor to follow by itself.
        prefetch(ordered, u64(slot + 16))


@inner_kernel
def _sum(ordered: Words, start: int, size: int) -> int:
    total = 0
    for k in range(size):
        total += i64(ordered[u64(start + k)])
    return total


@kernel("i8(i8, i4[::1], u4[::1], u4[::1])")
def _sum_equal_groups(p: int, starts: Counts, ordered: Words, groups: Words) -> int:
    """A group's value is its sum over p. The division is exact, so an inverse mod 2^32 does it."""
    inverse = u32(p)
    for _ in range(4):
        inverse = u32(inverse * u32(u32(2) - u32(p) * inverse))
    made = 0
    for r in range(p):
        for start in range(starts[r], starts[r + 1] - p + 1, p):
            groups[u64(made)] = u32(_sum(ordered, start, p)) * inverse
            made += 1
    return made


@kernel(f"i8(i8, i4[::1], u4[::1], u4[::1], i8, i4[:, ::1], {WORKSPACE})")
def _sum_mixed_groups(
    p: int,
    starts: Counts,
    ordered: Words,
    groups: Words,
    made: int,
    pieces: Pieces,
    differences: Counts,
    A: Counts,
    owner: Counts,
    log: NDArray[np.int32],
) -> int:
    """Slides a window of 2p-1 leftovers upwards. A piece is a group, a start and a size."""
    waiting = (starts[1:] - starts[:-1]) % np.int32(p)
    place = starts[1:] - waiting
    residue, count = np.zeros(p + 1, np.int32), np.zeros(p + 1, np.int32)
    take = np.zeros(p, np.int32)
    runs, used, r, needed = 0, 0, 0, 2 * p - 1
    for group in range(made, len(groups)):
        while needed:
            size = min(needed, waiting[r])
            if size:
                if runs == 0 or residue[runs - 1] != r:
                    residue[runs], count[runs] = r, 0
                    runs += 1
                count[runs - 1] += size
                waiting[r] -= size
                needed -= size
            else:
                r += 1
        owner[:] = 0
        choose(p, residue, count, take, differences, A, owner, log)

        total, kept = 0, 0
        for run in range(runs):
            key = residue[run]
            size = take[run]
            if size:
                pieces[used, 0], pieces[used, 1], pieces[used, 2] = group, place[key], size
                total += _sum(ordered, place[key], size)
                place[key] += size
                take[run] = 0
                used += 1
            residue[kept], count[kept] = key, count[run] - size
            kept += count[kept] != 0
        groups[group] = total // p
        runs, needed = kept, p
    return used


@kernel("void(i8, i4[::1], i4[:, ::1], u1[::1], u1[::1])")
def _spread(p: int, starts: Counts, pieces: Pieces, chosen_groups: Flags, in_order: Flags) -> None:
    made = 0
    for r in range(p):
        for start in range(starts[r], starts[r + 1] - p + 1, p):
            flag = chosen_groups[u64(made)]
            for k in range(p):
                in_order[u64(start + k)] = flag
            made += 1
    for piece in range(len(pieces)):
        flag, start = chosen_groups[pieces[piece, 0]], pieces[piece, 1]
        for k in range(pieces[piece, 2]):
            in_order[u64(start + k)] = flag


@kernel("void(u2[::1], i4[::1], u1[::1], u1[::1])")
def _unsort(keys: Keys, starts: Counts, in_order: Flags, chosen: Flags) -> None:
    place = starts.astype(np.uint32)
    for k in range(len(keys)):
        slot = place[keys[k]]
        place[keys[k]] = slot + 1
        chosen[k] = in_order[slot]
