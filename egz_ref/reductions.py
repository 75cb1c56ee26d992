"""Section 7: from Theorem 1 to Lemma 2, with O(n) extra work."""

from collections.abc import Callable, Iterable

from sympy import primefactors

from egz_ref.claims import Claim
from egz_ref.methods import lemma_2
from egz_ref.run import Run


def choose_zero_sum(n: int, residues: list[int], method: str, run: Run) -> list[int]:
    """Theorem 1, with the indices in order."""
    return checked_answer(n, residues, any_modulus(n, residues, method, run), run)


def any_modulus(n: int, residues: list[int], method: str, run: Run) -> list[int]:
    """Proposition 28: for n = pa, makes 2a-1 groups of p, then chooses a of the groups.

    Any prime factor would do. The largest makes the fewest groups.
    """
    if n == 1:
        return [0]
    p = int(max(primefactors(n)))
    a = n // p
    run.record("split", n=n, p=p)
    groups, quotients = [], []
    pool = list(range(p - 1))
    for start in range(p - 1, len(residues), p):
        pool += range(start, start + p)
        group, pool = prime_modulus(p, pool, residues, method, run)
        total = sum(residues[item] for item in group)
        divides = len(group) == p and total % p == 0
        run.require(divides, Claim.GROUP_SUM_DIVIDES, p=p, size=len(group), total=total)
        groups.append(group)
        quotients.append(total // p % a)
        run.record("group", items=group, value=quotients[-1])
    return [item for chosen in any_modulus(a, quotients, method, run) for item in groups[chosen]]


def prime_modulus(
    p: int, pool: list[int], residues: list[int], method: str, run: Run
) -> tuple[list[int], list[int]]:
    """Proposition 27: splits 2p-1 items into p whose sum p divides, and the others.

    Take the p lowest. Swapping the i-th for the (i+p)-th changes the sum by a nonzero amount,
    unless p+1 in a row are equal, and Lemma 2 finds swaps that bring the sum to 0.
    """
    items = counting_sort(pool, lambda item: residues[item] % p, p, run)
    run.record("sort", items=items)
    a = [residues[item] % p for item in items]
    b = [a[i + p] - a[i] for i in range(p - 1)]
    if 0 in b:
        start = b.index(0)
        run.record("equal-run", start=start)
        return items[start : start + p], items[:start] + items[start + p :]
    low, high = items[:p], items[p:]
    for i in lemma_2(p, b, -sum(a[:p]) % p, method, run):
        low[i], high[i] = high[i], low[i]
    return low, high


def counting_sort(
    items: Iterable[int], key: Callable[[int], int], keys: int, run: Run
) -> list[int]:
    """Section 8.4: a stable sort by keys from 0 to keys - 1, in O(items + keys)."""
    buckets: list[list[int]] = [[] for _ in range(keys)]
    for item in items:
        buckets[key(item)].append(item)
    ordered = [item for bucket in buckets for item in bucket]
    run.count("sorting", keys + len(ordered))
    return ordered


def checked_answer(n: int, residues: list[int], chosen: Iterable[int], run: Run) -> list[int]:
    """Puts the indices in order in O(n), and holds them to Theorem 1."""
    taken = set(chosen)
    indices = [index for index in range(len(residues)) if index in taken]
    run.count("scan", len(residues))
    size, total = len(indices), sum(residues[index] for index in indices)
    run.require(size == n and total % n == 0, Claim.ANSWER_SUM_DIVIDES, n=n, size=size, total=total)
    return indices
