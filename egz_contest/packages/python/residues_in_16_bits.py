from .misreading import solve_misread


def attempt(n: int, values: list[int], target: int) -> list[int]:
    return solve_misread(n, [(value % n + 2**15) % 2**16 - 2**15 for value in values], target)
