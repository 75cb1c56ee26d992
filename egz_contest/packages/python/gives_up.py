from .wandering import wander


def attempt(n: int, values: list[int], target: int) -> list[int]:
    return wander(n, values, target, moves=5 * n + 1000)
