from .reach import reach


def solve(p: int, values: list[int], target: int) -> list[int]:
    return reach(p, [value % p for value in values], target % p)
