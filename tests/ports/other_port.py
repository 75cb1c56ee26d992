"""A second port of the paper, which takes each free choice otherwise than examples/port.cpp does.

Trim takes the differences from the highest down, and unmarks from the lowest multiple up.
Enrichment marks one difference to its end, and names the holder of a cell first. Pairs get their
longest length, and k^(4/3) is rounded down. fillgap has the printed recursion, starts from the
newest cell, and rounds its midpoint up. Proposition 27 sets the first item aside.
"""

import os
from math import gcd

from oracle.tasks.helpers.egz_port import (
    egz_answer,
    egz_construct,
    egz_drop,
    egz_equal_run,
    egz_group,
    egz_instance,
    egz_lemma,
    egz_mark,
    egz_operation_1,
    egz_operation_2,
    egz_pack,
    egz_packing,
    egz_piece,
    egz_recover,
    egz_sort,
    egz_special_case_1,
    egz_special_case_2,
    egz_split,
    egz_stage,
    egz_subset,
    egz_subset_sum_instance,
    egz_unmark,
)


class Sumset:
    def __init__(self, A):
        self.p, self.A, self.W, self.shift, self.history = len(A), list(A), sum(A), 0, []
        self.spanning = next((i for i, length in enumerate(A) if length >= self.p - 1), 0)

    def start(self, stage):
        egz_stage(stage)
        self.C, self.mark = [0] * self.p, {}

    def used(self):
        return [i for i in range(self.p - 1, 0, -1) if self.A[i]]

    def change(self, *changes):
        for i, copies in changes:
            self.A[i] += copies
            self.W += copies
        for i, _ in changes:
            if self.A[i] >= self.p - 1:
                self.spanning = i

    def is_over(self):
        return self.spanning or len(self.mark) == self.W

    def place(self, c, i):
        egz_mark(c, i)
        self.mark[c * i % self.p], self.C[i] = (c, i), c

    def clean_up(self, i):
        for c in range(self.A[i] + 1, self.C[i] + 1):
            egz_unmark(c, i)
            del self.mark[c * i % self.p]
        self.C[i] = min(self.C[i], self.A[i])

    def trade(self, c, i, d, j):
        times = self.A[j] // d
        egz_operation_1(c, i, d, j, times)
        self.history.append((c, i, d, j, self.A[i], None, i, 0))
        self.change((j, -times * d), (i, times * c))

    def merge(self, c, i, d, j, from_i, from_j):
        g = gcd(c, d)
        v, w = c // g, d // g
        z = j * pow(v, -1, self.p) % self.p
        length = from_i * w + from_j * v - 2 * (v - 1) * (w - 1)
        egz_operation_2(c, i, d, j, from_i, from_j, z, length)
        self.history.append((v, i, w, j, from_i, from_j, z, length))
        self.change((i, -from_i), (j, -from_j), (z, length))
        self.shift += (v - 1) * (w - 1) * z
        return z, length

    def keep(self, lengths):
        for i in self.used():
            if (length := lengths.get(i, 0)) < self.A[i]:
                egz_drop(i, length)
                self.change((i, length - self.A[i]))

    def recover(self, counts):
        for number in range(len(self.history), 0, -1):
            v, i, w, j, from_i, from_j, z, length = self.history[number - 1]
            if from_j is None:
                if counts[i] <= from_i:
                    continue
                times = (counts[i] - from_i + v - 1) // v
                counts[i] -= times * v
                counts[j] += times * w
            else:
                copies = min(counts[z], length)
                amount = copies + (v - 1) * (w - 1)
                y = min(from_j, amount // v)
                while (amount - y * v) % w:
                    y -= 1
                counts[z] -= copies
                counts[i] += (amount - y * v) // w
                counts[j] += y
            egz_recover(number, counts, i, j, z)


def trim(sumset, k):
    sumset.start("trim")
    candidates = sumset.used()
    for c in range(1, k + 1):
        candidates = [i for i in candidates if c <= sumset.A[i]]
        for i in candidates:
            if sumset.spanning:
                return
            if c > sumset.A[i]:
                continue
            if holder := sumset.mark.get(c * i % sumset.p):
                sumset.trade(c, i, *holder)
                if sumset.spanning:
                    return
                sumset.clean_up(holder[1])
            sumset.place(c, i)
        if sumset.is_over():
            return


def enrich(sumset, target):
    sumset.start("enrichment")
    waiting = sumset.used()
    while sumset.W < target and not sumset.is_over():
        i = waiting.pop()
        if (c := sumset.C[i] + 1) > sumset.A[i]:
            continue
        if holder := sumset.mark.get(c * i % sumset.p):
            d, j = holder
            z, _ = sumset.merge(d, j, c, i, sumset.A[j], sumset.A[i])
            sumset.clean_up(i)
            sumset.clean_up(j)
            waiting.append(z)
        else:
            sumset.place(c, i)
            waiting.append(i)


def pair_up(sumset, k):
    egz_stage("pairing")
    p, old, mark, paired, taken = sumset.p, list(sumset.A), {}, {}, set()
    for i in sumset.used():
        for c in range((k + 1) // 2, old[i] // 2 + 1):
            d, j = mark.get(c * i % p, (0, 0))
            if not j or j in taken:
                mark[c * i % p] = c, i
                continue
            taken.update((i, j))
            z, length = sumset.merge(c, i, d, j, 2 * c, 2 * d)
            paired[z] = paired.get(z, 0) + length
            break
        if sumset.spanning or sum(paired.values()) >= p:
            break
    return paired


def next_k(k):
    return max(x for x in range(k, k * k + 1) if x**3 <= k**4) if k < 1000 else 10_000


def long_ones(sumset, least):
    return {i: sumset.A[i] for i in sumset.used() if sumset.A[i] >= least}


def grow(sumset, k):
    p, length = sumset.p, next_k(k)
    enrich(sumset, (10 if k >= 1000 else 3) * p)
    if sumset.is_over():
        return
    trim(sumset, k)
    if sumset.spanning:
        return
    kept = long_ones(sumset, length) if k >= 1000 else pair_up(sumset, k)
    if not sumset.spanning and (sum(kept.values()) < p or min(kept.values()) < length):
        enrich(sumset, p + length * len(sumset.used()))
        kept = long_ones(sumset, length)
    if not sumset.spanning:
        sumset.keep(kept)


def add_progression(p, S, outside, b, k):
    """S maps each cell to the difference that reached it. `outside` lists at least all others."""
    wanted, inverse = len(S) + k, pow(b, -1, p)

    def fillgap(x, y):
        if len(S) == wanted:
            return
        if y > x + 1:
            middle = (x + y + 1) // 2
            if middle * b % p not in S:
                fillgap(x, middle)
            if (y - 1) * b % p not in S:
                fillgap(middle, y - 1)
        if len(S) < wanted:
            egz_pack(y * b % p, b)
            S[y * b % p] = b

    while len(S) < wanted:
        while outside[-1] in S:
            outside.pop()
        x = next(reversed(S)) * inverse % p
        fillgap(x, x + (outside[-1] * inverse - x) % p)


def construction(sumset, cell):
    p, counts = sumset.p, [0] * sumset.p
    if i := sumset.spanning:
        egz_special_case_1(i)
        counts[i] = cell * pow(i, -1, p) % p
        return counts
    if len(sumset.mark) == p - 1:
        egz_special_case_2()
    else:
        egz_packing()
        S, outside = dict.fromkeys([0, *sumset.mark], 0), list(range(p))
        for b in sumset.used():
            add_progression(p, S, outside, b, min(sumset.A[b] - sumset.C[b], p - len(S)))
        while b := S[cell]:
            counts[b] += 1
            cell = (cell - b) % p
    c, i = sumset.mark.get(cell, (0, 0))
    counts[i] += c
    return counts


def lemma_2(p, values, target):
    egz_lemma(p, values, target)
    lengths = [0] * p
    for value in values:
        lengths[value] += 1
    sumset = Sumset(lengths)
    if os.environ.get("PORT_METHOD") == "theoretical":
        enrich(sumset, 2 * p)
        if not sumset.is_over():
            trim(sumset, 3)
        if not sumset.is_over():
            sumset.keep(long_ones(sumset, 3))
            grow(sumset, 3)
            sumset.start("packing")
    else:
        trim(sumset, max(1, p.bit_length() // 2))
    counts = construction(sumset, (target - sumset.shift) % p)
    egz_construct(counts, p)
    sumset.recover(counts)
    places = []
    for place in reversed(range(p - 1)):
        if counts[values[place]]:
            counts[values[place]] -= 1
            places.append(place)
    egz_subset(places)
    return places


def take_a_group(p, items, values):
    items.sort(key=lambda item: values[item] % p)
    egz_sort(items)
    a = [values[item] % p for item in items]
    if starts := [start for start in range(p) if a[start] == a[start + p - 1]]:
        egz_equal_run(starts[-1])
        group = items[starts[-1] : starts[-1] + p]
    else:
        group = items[:p]
        for k in lemma_2(p, [a[k + p] - a[k + 1] for k in range(p - 1)], -sum(a[:p]) % p):
            group[k + 1] = items[k + p]
    egz_group(group)
    return group


def zero_sum(n, values):
    if n == 1:
        return [0]
    p = max(d for d in range(2, n + 1) if n % d == 0 and all(d % e for e in range(2, d)))
    egz_split(p)
    left, groups = list(range(2 * n - 1)), []
    while len(left) >= 2 * p - 1:
        items = [left.pop() for _ in range(2 * p - 1)]
        groups.append(take_a_group(p, items, values))
        left += set(items).difference(groups[-1])
    quotients = [sum(values[item] for item in group) // p % (n // p) for group in groups]
    return [item for k in zero_sum(n // p, quotients) for item in groups[k]]


def solve(n, values):
    residues = [value % n for value in values]
    egz_instance(n, residues)
    chosen = zero_sum(n, residues)
    egz_answer(chosen)
    return [values[place] for place in chosen]


def subset_sum(p, values, target):
    egz_subset_sum_instance(p, values, target)
    places = lemma_2(p, [value % p for value in values], target % p)
    egz_answer(places)
    return [place + 1 for place in places]


def piece(p, *state):
    if egz_piece() == "fillgap":
        b, k, cells = state
        add_progression(p, dict.fromkeys(cells, 0), list(range(p)), b, k)
    elif egz_piece() == "recovery":
        A, operations, counts = state
        sumset = Sumset(A)
        egz_stage("recovery")
        for kind, c, i, d, j in operations:
            if kind == 1:
                sumset.trade(c, i, d, j)
            elif kind == 2:
                sumset.merge(d, j, c, i, sumset.A[j], sumset.A[i])
            else:
                sumset.merge(c, i, d, j, 2 * c, 2 * d)
        sumset.recover(counts)
    else:
        goal, A = state
        {"trim": trim, "enrichment": enrich, "growth": grow}[egz_piece()](Sumset(A), goal)
