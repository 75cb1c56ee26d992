def reach(p: int, steps: list[int], target: int) -> list[int]:
    """Which of the steps sum to the target. Each goes through the whole table of residues."""
    steps_needed = [0] + [p] * (p - 1)
    for count, step in enumerate(steps, start=1):
        for residue in range(p):
            if steps_needed[residue] < count < steps_needed[(residue + step) % p]:
                steps_needed[(residue + step) % p] = count
    chosen = []
    while target:
        chosen.append(steps_needed[target] - 1)
        target = (target - steps[chosen[-1]]) % p
    return chosen
