from .misreading import solve_misread


def attempt(n: int, values: list[int], target: int) -> list[int]:
    return solve_misread(n, [*values[:-1], 0], target)
