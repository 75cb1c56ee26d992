"""Proposition 27 on counts: of 2p-1 residues, held as runs of equal ones, which p to take."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from egz_fast.compiling import Counts, i64, kernel, u32, u64
from egz_fast.lemma import MERGE_FIELDS, reach

WORKSPACE = "i4[::1], i4[::1], i4[::1], i4[:, ::1]"


class Workspace(NamedTuple):
    """Allocated once for a level. The system backs only the pages that get used."""

    differences: Counts
    A: Counts
    owner: Counts
    log: NDArray[np.int32]


def workspace(p: int) -> Workspace:
    log = np.empty((p, MERGE_FIELDS), np.int32)
    return Workspace(np.empty(p, np.int32), np.zeros(p, np.int32), np.zeros(p, np.int32), log)


@kernel(f"void(i8, i4[::1], i4[::1], i4[::1], {WORKSPACE})")
def choose(
    p: int,
    residue: Counts,
    count: Counts,
    take: Counts,
    differences: Counts,
    A: Counts,
    owner: Counts,
    log: NDArray[np.int32],
) -> None:
    """Writes into `take`, which must be all zero, how many of each run to choose.

    The runs are in ascending order, and none is p long. Both arrays have one spare entry after
    them. A is all zero before and after; `owner` is before.
    """
    # Take the p lowest. The run `split` holds the first residue that is not among them.
    split, left, total = 0, p, 0
    while left >= count[split]:
        take[split] = count[split]
        total += i64(residue[split]) * count[split]
        left -= count[split]
        split += 1
    take[split] = left
    target = -(total + i64(residue[split]) * left) % p
    above = count[split] - left

    # Pair the i-th lowest with the (i+p)-th, a stretch of equal pairs at a time.
    distinct, low, high, in_low, in_high, pairs = 0, 0, split, count[0], above, p - 1
    while pairs:
        size = min(in_low, in_high)
        step = u32(residue[u64(high)] - residue[u64(low)])
        differences[u64(distinct)] = step
        distinct += A[step] == 0
        A[step] += size
        pairs -= size
        low_ends, high_ends = i64(in_low == size), i64(in_high == size)
        in_low += (count[u64(low + 1)] & -low_ends) - size
        in_high += (count[u64(high + 1)] & -high_ends) - size
        low, high = low + low_ends, high + high_ends

    reach(p, target, differences[:distinct], A, owner, log)

    swaps = 0
    for k in range(distinct):
        swaps += A[differences[k]]
    low, high, in_low, in_high = 0, split, count[0], above
    while swaps:
        size = min(in_low, in_high)
        step = u32(residue[u64(high)] - residue[u64(low)])
        swapped = min(size, A[step])
        if swapped:
            A[step] -= swapped
            take[low] -= swapped
            take[high] += swapped
            swaps -= swapped
        low_ends, high_ends = i64(in_low == size), i64(in_high == size)
        in_low += (count[u64(low + 1)] & -low_ends) - size
        in_high += (count[u64(high + 1)] & -high_ends) - size
        low, high = low + low_ends, high + high_ends
