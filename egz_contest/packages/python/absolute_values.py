from .misreading import solve_misread


def attempt(n: int, values: list[int], target: int) -> list[int]:
    return solve_misread(n, [abs(value) for value in values], target)
