from .wandering import wander


def attempt(n: int, values: list[int], target: int) -> list[int]:
    return wander(n, values, target, moves=float("inf"))
