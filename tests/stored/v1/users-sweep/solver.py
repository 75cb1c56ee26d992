from itertools import combinations


def solve(n, values):
    choices = combinations(range(len(values)), n)
    return next(c for c in choices if sum(values[i] for i in c) % n == 0)
