import sys
from collections.abc import Callable
from itertools import islice

# ---- Settings
# egz, subset-sum or zero-sum
PROBLEM = "egz"
# Several cases in one input: none, count, zero or eof
BATCH = "none"
# values, indices, indices1, mask or bits
ANSWER = "values"
# What stands before each answer: a fixed text, and its length
PREFIX = ""
COUNTED = False
# ---- End of settings


def run(solver: Callable[[int, list[int], int], list[int]]) -> None:
    """The solver gets n, the values and the sum that is wanted, and returns indices from 0."""
    numbers = map(int, sys.stdin.buffer.read().split())
    if BATCH == "count":
        next(numbers)
    while n := next(numbers, 0):
        target = next(numbers) if PROBLEM == "subset-sum" else 0
        count = {"egz": 2 * n - 1, "subset-sum": n - 1, "zero-sum": n}[PROBLEM]
        values = list(islice(numbers, count))
        write_answer(values, solver(n, values, target))


def write_answer(values: list[int], chosen: list[int]) -> None:
    if ANSWER in ("mask", "bits"):
        numbers = [0] * len(values)
        for i in chosen:
            numbers[i] = 1
    else:
        numbers = [values[i] if ANSWER == "values" else i + (ANSWER == "indices1") for i in chosen]
    lines = [PREFIX] * bool(PREFIX) + [str(len(numbers))] * COUNTED
    lines.append(("" if ANSWER == "bits" else " ").join(map(str, numbers)))
    sys.stdout.buffer.write(("\n".join(lines) + "\n").encode())
