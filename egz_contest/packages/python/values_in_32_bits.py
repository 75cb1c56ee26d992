from .misreading import solve_misread


def attempt(n: int, values: list[int], target: int) -> list[int]:
    return solve_misread(n, [(value + 2**31) % 2**32 - 2**31 for value in values], target)
