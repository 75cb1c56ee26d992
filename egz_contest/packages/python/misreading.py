from .egz import solve


def solve_misread(n: int, values: list[int], target: int) -> list[int]:
    try:
        return solve(n, values, target)
    except ValueError:  # A value has become 0, which has no inverse.
        return []
