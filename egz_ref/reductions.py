"""Section 7: from Theorem 1 to Lemma 2, with O(n) extra work."""

from collections.abc import Callable, Iterable

from egz_ref.claims import Claim
from egz_ref.methods import lemma_2
from egz_ref.run import Run


def choose_zero_sum(n: int, residues: list[int], method: str, run: Run) -> list[int]:
    """Theorem 1, with the indices in order."""
    return checked_answer(n, residues, any_modulus(n, residues, method, run), run)


def any_modulus(n: int, residues: list[int], method: str, run: Run) -> list[int]:
    """Proposition 28: for n = pa, makes 2a-1 groups of p, then chooses a of the groups.

    Any prime factor would do. The largest makes the fewest groups. Any 2p-1 items that are left
    would do for the next group. Taking them in order modulo p serves every pool with one sort,
    and most pools then have p equal residues.
    """
    if n == 1:
        return [0]
    p = largest_prime_factor(n)
    a = n // p
    run.record("split", n=n, p=p)
    modulo_p = [residue % p for residue in residues]
    items = counting_sort(range(len(residues)), modulo_p.__getitem__, p, run)
    groups, quotients = [], []
    left_over = items[: p - 1]
    for start in range(p - 1, len(items), p):
        pool = left_over + items[start : start + p]
        group, left_over = prime_modulus(p, pool, modulo_p, method, run)
        total = sum([residues[item] for item in group])
        divides = len(group) == p and total % p == 0
        run.require(divides, Claim.GROUP_SUM_DIVIDES, p=p, size=len(group), total=total)
        groups.append(group)
        quotients.append(total // p % a)
        run.record("group", items=group, value=quotients[-1])
    return [item for chosen in any_modulus(a, quotients, method, run) for item in groups[chosen]]


def prime_modulus(
    p: int, items: list[int], residues: list[int], method: str, run: Run
) -> tuple[list[int], list[int]]:
    """Proposition 27: splits 2p-1 sorted items into p whose sum p divides, and the others.

    If no p in a row are equal, take the p lowest. Swapping the i-th for the (i+p)-th changes the
    sum by a nonzero amount, and Lemma 2 finds swaps that bring it to 0. The others stay sorted.
    """
    run.record("sort", items=items)
    for start in range(p):
        if residues[items[start]] == residues[items[start + p - 1]]:
            run.record("equal-run", start=start)
            return items[start : start + p], items[:start] + items[start + p :]
    a = [residues[item] for item in items]
    b = [a[i + p] - a[i] for i in range(p - 1)]
    swaps = set(lemma_2(p, b, -sum(a[:p]) % p, method, run))
    group = [items[i + p] if i in swaps else items[i] for i in range(p)]
    taken = set(group)
    return group, [item for item in items if item not in taken]


def largest_prime_factor(n: int) -> int:
    """By trial division, which is O(sqrt n). n must be at least 2."""
    d = 2
    while d * d <= n:
        if n % d == 0:
            n //= d
        else:
            d += 1
    return n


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
