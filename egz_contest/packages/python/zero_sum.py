def solve(n: int, values: list[int], target: int) -> list[int]:
    """Two of the n+1 prefix sums agree modulo n, so the stretch between them will do."""
    first_seen: dict[int, int] = {}
    total = end = 0
    while total not in first_seen:
        first_seen[total] = end
        total, end = (total + values[end]) % n, end + 1
    return list(range(first_seen[total], end))
