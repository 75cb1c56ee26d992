"""The last level: one group of p from 2p-1 items. For a prime n this is the whole solver.

Its time is two passes over the items, each of which touches a table at random. So the table has
one byte for each residue, to stay in cache, and a wide table is visited only now and then.
"""

import numpy as np

from egz_fast.compiling import Counts, Flags, Words, i64, kernel, prefetch, u8, u32, u64
from egz_fast.window import choose, workspace

_AHEAD = 64
_MORE = 128
"""Added to a wanted count whose remainder waits in the wide table."""


def choose_one_group(p: int, residues: Words) -> Flags:
    narrow, wide = np.zeros(p, np.uint8), np.zeros(p, np.int32)
    residue, count = np.empty(p + 1, np.int32), np.empty(p + 1, np.int32)
    runs = _count_runs(residues, narrow, wide, residue, count)
    take = np.zeros(runs, np.int32)
    commonest = int(count[:runs].argmax())
    if count[commonest] >= p:
        take[commonest] = p
    else:
        choose(p, residue, count, take, *workspace(p))
    chosen = np.empty(len(residues), np.uint8)
    _take_first_copies(residues, residue, take, narrow, wide, chosen)
    return chosen


@kernel("i8(u4[::1], u1[::1], i4[::1], i4[::1], i4[::1])")
def _count_runs(
    residues: Words, narrow: Flags, wide: Counts, residue: Counts, count: Counts
) -> int:
    last = len(residues) - 1
    for k in range(len(residues)):
        prefetch(narrow, residues[u64(min(k + _AHEAD, last))])
        r = residues[k]
        seen = u8(narrow[r] + 1)
        if seen == 0:
            seen = u8(_MORE)
            wide[r] += 256 - _MORE
        narrow[r] = seen
    runs = 0
    for r in range(len(narrow)):
        total = i64(narrow[r])
        if total >= _MORE:
            total += wide[r]
        residue[u64(runs)], count[u64(runs)] = r, total
        runs += total != 0
    count[runs] = 0
    return runs


@kernel("void(u4[::1], i4[::1], i4[::1], u1[::1], i4[::1], u1[::1])")
def _take_first_copies(
    residues: Words, residue: Counts, take: Counts, narrow: Flags, wide: Counts, chosen: Flags
) -> None:
    for run in range(len(take)):
        r = u32(residue[run])
        narrow[r] = take[run]
        if take[run] >= _MORE:
            narrow[r], wide[r] = _MORE + 1, take[run] - 1
    last = len(residues) - 1
    for k in range(len(residues)):
        prefetch(narrow, residues[u64(min(k + _AHEAD, last))])
        r = residues[k]
        wanted = i64(narrow[r])
        hit = (wanted + 255) >> 8
        wanted -= hit
        if wanted == _MORE:
            wanted = min(wide[r], _MORE - 1)
            wide[r] -= wanted
            wanted += _MORE * (wide[r] > 0)
        narrow[r], chosen[k] = wanted, hit
