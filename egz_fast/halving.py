"""A level with p = 2: the evens pair up in order, and so do the odds. One item is left over.

No loop branches on a parity, which would be mispredicted half the time.
"""

import numpy as np

from egz_fast.compiling import Flags, Words, i64, kernel, u64


class Halving:
    def __init__(self, items: Words) -> None:
        self.parity = np.empty(len(items), np.uint8)
        self.evens = _pair_up(items, np.empty_like(items), self.parity)
        self.groups = items[: len(items) // 2]

    def expand(self, chosen_groups: Flags) -> Flags:
        # Each class gets an unchosen group at its end, for the item that may be left over.
        padded = np.insert(chosen_groups, [self.evens // 2, len(chosen_groups)], 0)
        _expand(self.parity, padded, self.evens // 2 * 2 + 2)
        return self.parity


@kernel("i8(u4[::1], u4[::1], u1[::1])")
def _pair_up(items: Words, odds: Words, parity: Flags) -> int:
    """Writes the means of the even pairs, then of the odd ones, over the items."""
    for k in range(len(items)):
        parity[k] = items[k] & 1
    odd = 0
    for k in range(len(items)):
        item = items[k]
        items[u64(k - odd)] = odds[u64(odd)] = item
        odd += item & 1
    even = len(items) - odd
    for g in range(even // 2):
        items[g] = (items[2 * g] + items[2 * g + 1]) >> 1
    rest = items[even // 2 :]
    for g in range(odd // 2):
        rest[g] = (odds[2 * g] + odds[2 * g + 1]) >> 1
    return even


@kernel("void(u1[::1], u1[::1], i8)")
def _expand(parity: Flags, chosen_groups: Flags, first_odd: int) -> None:
    """Replaces each item's parity by whether its group is chosen."""
    odd = 0
    for k in range(len(parity)):
        bit = i64(parity[k])
        if_even = chosen_groups[u64(k - odd) >> u64(1)]
        if_odd = chosen_groups[u64(first_odd + odd) >> u64(1)]
        parity[k] = (if_even + 2 * if_odd) >> bit & 1
        odd += bit
