"""A right answer at any size, to show beside a wrong one and to write into a test suite.

This is the O(n log n) method of Choi, Kang and Lim (arXiv:2208.07728). No verdict rests on it,
and what it returns has passed the checker.
"""

from oracle.arithmetic import smallest_factor
from oracle.checkers import check_answer
from oracle.instance import Instance


def right_answer(instance: Instance) -> list[int]:
    n, values, target = instance
    indices = sorted(_zero_sum(n, values) if target is None else _reach(n, values, target))
    check_answer(instance, indices, "indices")
    return indices


def _zero_sum(n: int, values: list[int]) -> list[int]:
    if n == 1:
        return [0]
    p = smallest_factor(n)
    groups, spare = [], list(range(p - 1))
    for start in range(p - 1, len(values), p):
        window = sorted([*spare, *range(start, start + p)], key=lambda i: values[i] % p)
        group, spare = _split_window(p, window, values)
        groups.append(group)
    quotients = [sum(values[i] for i in group) // p for group in groups]
    return [i for chosen in _zero_sum(n // p, quotients) for i in groups[chosen]]


def _split_window(p: int, window: list[int], values: list[int]) -> tuple[list[int], list[int]]:
    gaps = [(values[window[i + p]] - values[window[i + 1]]) % p for i in range(p - 1)]
    if 0 in gaps:
        start = gaps.index(0) + 1
        return window[start : start + p], window[:start] + window[start + p :]
    for i in _reach(p, gaps, -sum(values[i] for i in window[:p])):
        window[i + 1], window[i + p] = window[i + p], window[i + 1]
    return window[:p], window[p:]


def _reach(p: int, steps: list[int], target: int) -> list[int]:
    """Each step reaches one new residue, found by bisection on the way from 0 to the target."""
    target %= p
    last_step = {0: -1}
    for i, step in enumerate(steps):
        if target in last_step:
            break
        inside, outside = 0, target * pow(step, -1, p) % p
        while outside - inside > 1:
            middle = (inside + outside) // 2
            if middle * step % p in last_step:
                inside = middle
            else:
                outside = middle
        last_step[outside * step % p] = i
    indices = []
    while target:
        indices.append(last_step[target])
        target = (target - steps[indices[-1]]) % p
    return indices
