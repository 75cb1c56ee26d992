"""A right solver in O(n), which merges progressions. It is a function, and a script too."""

import sys


def reach(p, length, goal):
    owner, times, marked, merges = [0] * p, [0] * p, [0] * p, []
    i = upcoming = 1
    while goal and not owner[goal] and length[i] < p - 1:
        if marked[i] == length[i]:
            i, upcoming = upcoming, upcoming + 1
            continue
        c = marked[i] + 1
        cell = c * i % p
        if not owner[cell]:
            owner[cell], times[cell], marked[i] = i, c, c
            continue
        j, d, multiple = owner[cell], times[cell], i
        while multiple % d:
            multiple += p
        z, skipped = multiple // d, (c - 1) * (d - 1)
        gain = length[i] * d + length[j] * c - 2 * skipped
        merges.append((i, j, z, c, d, length[i], gain))
        goal = (goal - skipped * z) % p
        for old in (i, j):
            while old != z and marked[old]:
                owner[marked[old] * old % p] = 0
                marked[old] -= 1
        length[i] = length[j] = 0
        length[z] = min(length[z] + gain, p)
        i = z
    take = [0] * p
    if owner[goal]:
        take[owner[goal]] = times[goal]
    else:
        take[i] = goal * pow(i, -1, p) % p
    while merges:
        i, j, z, c, d, length_of_i, gain = merges.pop()
        copies = min(take[z], gain)
        amount = copies + (c - 1) * (d - 1)
        x = min(amount // d, length_of_i)
        while (amount - x * d) % c:
            x -= 1
        take[z] -= copies
        take[i] += x
        take[j] += (amount - x * d) // c
    return take


def in_order(p, pool, values):
    buckets = [[] for _ in range(p)]
    for item in pool:
        buckets[values[item] % p].append(item)
    return [item for bucket in buckets for item in bucket]


def split(p, pool, values):
    pool = in_order(p, pool, values)
    a = [values[item] % p for item in pool]
    for k in range(p):
        if a[k] == a[k + p - 1]:
            return pool[k : k + p], pool[:k] + pool[k + p :]
    length = [0] * p
    for k in range(p - 1):
        length[a[k + p] - a[k]] += 1
    take = reach(p, length, -sum(a[:p]) % p)
    for k in range(p - 1):
        if take[a[k + p] - a[k]]:
            take[a[k + p] - a[k]] -= 1
            pool[k], pool[k + p] = pool[k + p], pool[k]
    return pool[:p], pool[p:]


def solve(n, values):
    if n == 1:
        return [0]
    p = next(d for d in range(2, n + 1) if n % d == 0)
    pool, groups = list(range(p - 1)), []
    for first in range(p - 1, 2 * n - 1, p):
        group, pool = split(p, pool + list(range(first, first + p)), values)
        groups.append(group)
    means = [sum(values[item] for item in group) // p for group in groups]
    chosen = []
    for k in solve(n // p, means):
        chosen += groups[k]
    return chosen


if __name__ == "__main__":
    n, *values = map(int, sys.stdin.read().split())
    print(*solve(n, values))
