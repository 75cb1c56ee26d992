def reach(p: int, steps: list[int], target: int) -> list[int]:
    """Which of p-1 steps, none of them 0 modulo the prime p, sum to the target. O(p log p).

    Among the multiples of a step, 0 is reached and the target is not. Bisection finds one that is
    reached just before one that is not, so each step reaches a new residue (arXiv:2208.07728).
    """
    last_step = [-1] * p
    last_step[0] = len(steps)
    for i, step in enumerate(steps):
        if last_step[target] >= 0:
            break
        reached, missed = 0, target * pow(step, -1, p) % p
        while missed - reached > 1:
            middle = (reached + missed) // 2
            if last_step[middle * step % p] >= 0:
                reached = middle
            else:
                missed = middle
        last_step[missed * step % p] = i
    chosen = []
    while target:
        chosen.append(last_step[target])
        target = (target - steps[chosen[-1]]) % p
    return chosen
