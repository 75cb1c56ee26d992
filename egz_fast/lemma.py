"""Lemma 2 in O(p): the method `linear` of the reference, on flat arrays.

It differs in two ways. A cell stores only its owner j, and the multiplier d is found by walking
j's multiples, which the gain of at least c + d - 2 pays for. And it stops as soon as the one
cell that it needs is marked.
"""

import numpy as np
from numpy.typing import NDArray

from egz_fast.compiling import Counts, i64, inner_kernel, u64

MERGE_FIELDS = 7
"""A row of the log holds i, j, z, c, d, and the lengths that i and j had."""


@inner_kernel
def _inverse(a: int, modulus: int) -> int:
    x, next_x, b = 1, 0, modulus
    while b:
        quotient = a // b
        x, next_x = next_x, x - quotient * next_x
        a, b = b, a - quotient * b
    return x % modulus


@inner_kernel
def _add(x: int, step: int, p: int) -> int:
    x += step
    return x - p if x >= p else x


@inner_kernel
def _multiplier(cell: int, j: int, p: int) -> int:
    d, x = 1, j
    while x != cell:
        d, x = d + 1, _add(x, j, p)
    return d


@inner_kernel
def _unmark(owner: Counts, i: int, marks: int, p: int) -> None:
    cell = 0
    for _ in range(marks):
        cell = _add(cell, i, p)
        owner[u64(cell)] = 0


@inner_kernel
def _merge_until_reached(
    p: int, goal: int, differences: Counts, A: Counts, owner: Counts, log: NDArray[np.int32]
) -> tuple[int, int, int]:
    """Returns a difference and a count of it that reach the shifted goal, and the log's length."""
    merges = 0
    for first in differences:
        i = i64(first)
        # A difference owns its own cell exactly when it has been admitted.
        if owner[i] == i:
            continue
        length, c, cell = i64(A[i]), 0, 0
        while c < length:
            if goal == 0 or length >= p - 1:
                return i, goal * _inverse(i, p) % p, merges
            j = 0
            while c < length:
                c, cell = c + 1, _add(cell, i, p)
                j = i64(owner[u64(cell)])
                if cell == goal:
                    return i, c, merges
                if j:
                    break
                owner[u64(cell)] = i
            if not j:
                break

            # Operation 2. With i = dz and j = cz, Bezout's identity for c and d gives z.
            d, other = _multiplier(cell, j, p), i64(A[j])
            if d == 1 or c == 1:
                z = i if d == 1 else j
            else:
                alpha = _inverse(d, c)
                z = (alpha * i + (1 - alpha * d) // c * j) % p
                goal = (goal - (c - 1) * (d - 1) % p * z) % p
            for field, value in enumerate((i, j, z, c, d, length, other)):
                log[merges, field] = value
            merges += 1
            kept = c - 1 if z == i else i64(A[z]) * (owner[z] == z)
            A[i] = A[j] = 0
            length = i64(A[z]) + length * d + other * c - 2 * (c - 1) * (d - 1)
            if length < p - 1:
                A[z] = length
                if z != i:
                    _unmark(owner, i, c - 1, p)
                if z != j:
                    _unmark(owner, j, other, p)
                holder = i64(owner[goal])
                if holder:
                    return holder, _multiplier(goal, holder, p), merges
            i, c, cell = z, kept, kept * z % p
    # Not reached: the lengths sum to p - 1 or more, so by now the marks would cover the goal.
    return 0, 0, merges


@inner_kernel
def reach(
    p: int, target: int, differences: Counts, A: Counts, owner: Counts, log: NDArray[np.int32]
) -> None:
    """Turns the lengths in A into counts that sum to the target. `owner` must be all zero."""
    last, count, merges = _merge_until_reached(p, target, differences, A, owner, log)
    for i in differences:
        A[i] = 0
    for number in range(merges):
        A[log[number, 2]] = 0
    A[last] = count
    for number in range(merges - 1, -1, -1):
        row = log[number]
        i, j, z = row[0], row[1], row[2]
        c, d, t, s = i64(row[3]), i64(row[4]), i64(row[5]), i64(row[6])
        frobenius = (c - 1) * (d - 1)
        copies = min(i64(A[z]), t * d + s * c - 2 * frobenius)
        amount = copies + frobenius
        if amount:
            most = min(t, amount // d)
            x = most - (most - amount % c * _inverse(d, c)) % c
            A[z] -= copies
            A[i] += x
            A[j] += (amount - x * d) // c
