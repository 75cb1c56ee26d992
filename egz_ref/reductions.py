"""Section 7: from Theorem 1 to Lemma 2, with O(n) extra work."""

from egz_ref.claims import Claim
from egz_ref.methods import lemma_2
from egz_ref.run import Run


def choose_zero_sum(n: int, values: list[int], method: str, run: Run) -> list[int]:
    """Theorem 1, with the indices in order."""
    residues = [value % n for value in values]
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
    items = counting_sort([residue % p for residue in residues], p)
    groups, quotients = [], []
    pool = items[: p - 1]
    for start in range(p - 1, len(items), p):
        group, pool = prime_modulus(p, pool + items[start : start + p], residues, method, run)
        total = sum([residues[item] for item in group])
        divides = len(group) == p and total % p == 0
        run.require(divides, Claim.GROUP_SUM_DIVIDES, p=p, size=len(group), total=total)
        groups.append(group)
        quotients.append(total // p % a)
        run.record("group", items=group, value=quotients[-1])
    chosen = any_modulus(a, quotients, method, run)
    return [item for index in chosen for item in groups[index]]


def prime_modulus(
    p: int, items: list[int], residues: list[int], method: str, run: Run
) -> tuple[list[int], list[int]]:
    """Proposition 27: splits 2p-1 items, sorted modulo p, into p whose sum p divides and the rest.

    If no p in a row are equal, take the p lowest. Swapping the i-th for the (i+p)-th changes the
    sum by a nonzero amount, and Lemma 2 finds swaps that bring it to 0. The others stay sorted.
    """
    run.record("sort", items=items)
    a = [residues[item] % p for item in items]
    if starts := [i for i in range(p) if a[i] == a[i + p - 1]]:
        start = starts[0]
        run.record("equal-run", start=start)
        return items[start : start + p], items[:start] + items[start + p :]
    b = [a[i + p] - a[i] for i in range(p - 1)]
    swapped = flags(p, lemma_2(p, b, -sum(a[:p]) % p, method, run))
    places = [i + p if swapped[i] else i for i in range(p)]
    taken = flags(len(items), places)
    others = [item for place, item in enumerate(items) if not taken[place]]
    return [items[place] for place in places], others


def largest_prime_factor(n: int) -> int:
    """By trial division, which is O(sqrt n). n must be at least 2."""
    d = 2
    while d * d <= n:
        if n % d == 0:
            n //= d
        else:
            d += 1
    return n


def counting_sort(keys: list[int], bound: int) -> list[int]:
    """Section 8.4: the indices of the keys, stably sorted by them. O(keys + bound).

    The indices of each key form a chain. A link is an index plus 1, and 0 ends the chain. With
    a list for each key instead, all of `solve` takes half as long again at n = 500000.
    """
    first_link, next_link = [0] * bound, [0] * len(keys)
    for link in range(len(keys), 0, -1):
        key = keys[link - 1]
        next_link[link - 1] = first_link[key]
        first_link[key] = link
    ordered = []
    for link in first_link:
        while link:
            ordered.append(link - 1)
            link = next_link[link - 1]
    return ordered


def flags(size: int, places: list[int]) -> list[bool]:
    """An array that is true at these places."""
    flagged = [False] * size
    for place in places:
        flagged[place] = True
    return flagged


def checked_answer(n: int, residues: list[int], chosen: list[int], run: Run) -> list[int]:
    """Puts the indices in order in O(n), and holds them to Theorem 1."""
    taken = flags(len(residues), chosen)
    indices = [index for index in range(len(residues)) if taken[index]]
    size, total = len(indices), sum(residues[index] for index in indices)
    run.require(size == n and total % n == 0, Claim.ANSWER_SUM_DIVIDES, n=n, size=size, total=total)
    return indices
