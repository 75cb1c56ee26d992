from .egz import with_group_first


def attempt(n: int, values: list[int], target: int) -> list[int]:
    residues = [value % n for value in values]
    order = sorted(range(2 * n - 1), key=residues.__getitem__)
    try:
        return with_group_first(n, order, residues)[:n]
    except ValueError:  # A difference has no inverse.
        return order[:n]
