from itertools import accumulate


def attempt(n: int, values: list[int], target: int) -> list[int]:
    order = sorted(range(2 * n - 1), key=lambda i: values[i] % n)
    sums = [0, *accumulate(values[i] for i in order)]
    start = next((k for k in range(n) if (sums[k + n] - sums[k]) % n == 0), 0)
    return order[start : start + n]
