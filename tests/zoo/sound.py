"""A right O(n log n) solver, written as people write them. The zoo plants its faults in this."""


def smallest_factor(n):
    d = 2
    while d * d <= n:
        if n % d == 0:
            return d
        d += 1
    return n


def inverse(a, p):
    return pow(a, -1, p)


def trace_back(came_by, steps, cell, p):
    used = []
    while cell:
        used.append(came_by[cell])
        cell = (cell - steps[used[-1]]) % p
    return used


def subset_sum(p, steps, target):
    came_by = {0: None}
    target %= p
    for i, step in enumerate(steps):
        if target in came_by:
            break
        inside, outside = 0, target * inverse(step, p) % p
        while outside - inside > 1:
            middle = (inside + outside) // 2
            if middle * step % p in came_by:
                inside = middle
            else:
                outside = middle
        came_by[outside * step % p] = i
    return trace_back(came_by, steps, target, p)


def solve_prime(p, values):
    order = sorted(range(2 * p - 1), key=lambda i: values[i] % p)
    a = [values[i] % p for i in order]
    for i in range(p):
        if a[i] == a[i + p - 1]:
            return order[i : i + p]
    swaps = subset_sum(p, [a[i + p] - a[i + 1] for i in range(p - 1)], -sum(a[:p]))
    for i in swaps:
        order[i + 1] = order[i + p]
    return order[:p]


def choose(n, values):
    if n == 1:
        return [0]
    p = smallest_factor(n)
    groups, means, pool = [], [], list(range(p - 1))
    for start in range(p - 1, len(values), p):
        pool += range(start, start + p)
        group = [pool[k] for k in solve_prime(p, [values[i] for i in pool])]
        pool = sorted(set(pool) - set(group))
        groups.append(group)
        means.append(sum(values[i] for i in group) // p)
    return [i for g in choose(n // p, means) for i in groups[g]]


def solve(n, values):
    return choose(n, values)


def zero_sum(n, values):
    seen, total = {0: 0}, 0
    for end, value in enumerate(values, start=1):
        total = (total + value) % n
        if total in seen:
            return list(range(seen[total], end))
        seen[total] = end
    return None
