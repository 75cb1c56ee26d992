from random import Random

from .dialect import PROBLEM


def wander(n: int, values: list[int], target: int, moves: float) -> list[int]:
    """Changes the choice at random until its sum is right, or the moves are used up."""
    draw = Random(1).random
    order = sorted(range(len(values)), key=lambda _: draw())
    count = (len(values) + 1) // 2
    total = sum(values[i] for i in order[:count])
    while moves > 0 and ((total - target) % n or (PROBLEM == "zero-sum" and not count)):
        moves -= 1
        # Of the order, the first `count` are chosen. In egz, one leaves and one enters.
        places = [int(draw() * len(values))]
        if PROBLEM == "egz":
            places = [int(draw() * n), n - 1 + int(draw() * n)]
        for k in places:
            change, edge = (-1, count - 1) if k < count else (1, count)
            total += change * values[order[k]]
            order[k], order[edge] = order[edge], order[k]
            count += change
    return order[:count]
