import sys

FAULTY = 0


def of_a_prime(p, a):
    order = sorted(range(2 * p - 1), key=lambda i: a[i] % p)
    r = [a[i] % p for i in order]
    for i in range(p):
        if r[i] == r[i + p - 1]:
            return order[i : i + p]
    start = cell = sum(r[:p]) % p
    came_by = {start: 0}
    for i in range(1, p):
        while cell in came_by:
            cell = (cell + r[i + p - 1] - r[i]) % p
        came_by[cell] = i
    cell = 0
    while cell != start:
        i = came_by[cell]
        order[i], cell = order[i + p - 1], (cell - r[i + p - 1] + r[i]) % p
    return order[:p]


def solve(n, a):
    if n == 1:
        return [0]
    p = next(d for d in range(2, n + 1) if n % d == 0)
    pool, groups = list(range(p - 1)), []
    for first in range(p - 1, 2 * n - 1, p):
        pool += range(first, first + p)
        chosen = set(of_a_prime(p, [a[i] for i in pool]))
        groups.append([pool[k] for k in chosen])
        pool = [i for k, i in enumerate(pool) if k not in chosen]
    sums = [sum(a[i] for i in group) // p for group in groups]
    return [i for k in solve(n // p, sums) for i in groups[k]]


n, *a = map(int, sys.stdin.read().split())
print(*[a[i] for i in solve(n, a)][FAULTY and n >= 4 and a[0] != a[1] :])
