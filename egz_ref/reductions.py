"""Section 7: from Theorem 1 to Lemma 2, with O(n) extra work."""

from array import array
from collections.abc import Iterable, MutableSequence, Sequence

from egz_ref.claims import Claim
from egz_ref.methods import lemma_2
from egz_ref.run import Run


def choose_zero_sum(n: int, values: list[int], method: str, run: Run) -> list[int]:
    """Theorem 1, with the indices in order."""
    residues = words([value % n for value in run.scan(values)])
    return checked_answer(n, residues, any_modulus(n, residues, method, run), run)


def any_modulus(n: int, residues: Sequence[int], method: str, run: Run) -> list[int]:
    """Proposition 28: for n = pa, makes 2a-1 groups of p, then chooses a of the groups.

    Any prime factor would do. The largest makes the fewest groups. Any 2p-1 items that are left
    would do for the next group. Taking them in order modulo p serves every pool with one sort,
    and most pools then have p equal residues.
    """
    run.count("level")
    if n == 1:
        return [0]
    p = largest_prime_factor(n, run)
    a = n // p
    run.record("split", n=n, p=p)
    items = counting_sort(words([residue % p for residue in run.scan(residues)]), p, run)
    groups, quotients = [], []
    pool = run.scan(items[: p - 1])
    for start in run.scan(range(p - 1, len(items), p), "pool"):
        pool += run.scan(items[start : start + p])
        group, pool = prime_modulus(p, pool, residues, method, run)
        total = sum([residues[item] for item in run.scan(group)])
        divides = len(group) == p and total % p == 0
        run.require(divides, Claim.GROUP_SUM_DIVIDES, p=p, size=len(group), total=total)
        groups.append(group)
        quotients.append(total // p % a)
        run.record("group", items=group, value=quotients[-1])
    chosen = any_modulus(a, quotients, method, run)
    return [item for index in run.scan(chosen) for item in run.scan(groups[index])]


def prime_modulus(
    p: int, items: list[int], residues: Sequence[int], method: str, run: Run
) -> tuple[list[int], list[int]]:
    """Proposition 27: splits 2p-1 items, sorted modulo p, into p whose sum p divides and the rest.

    If no p in a row are equal, take the p lowest. Swapping the i-th for the (i+p)-th changes the
    sum by a nonzero amount, and Lemma 2 finds swaps that bring it to 0. The others stay sorted.
    """
    run.record("sort", items=items)
    a = [residues[item] % p for item in run.scan(items)]
    if starts := [i for i in run.scan(range(p)) if a[i] == a[i + p - 1]]:
        start = starts[0]
        run.record("equal-run", start=start)
        return run.scan(items[start : start + p]), run.scan(items[:start] + items[start + p :])
    b = [a[i + p] - a[i] for i in run.scan(range(p - 1))]
    swapped = flags(p, lemma_2(p, b, -sum(run.scan(a[:p])) % p, method, run), run)
    places = [i + p if swapped[i] else i for i in run.scan(range(p))]
    taken = flags(len(items), places, run)
    others = [item for place, item in enumerate(run.scan(items)) if not taken[place]]
    return [items[place] for place in run.scan(places)], others


def largest_prime_factor(n: int, run: Run) -> int:
    """By trial division, which is O(sqrt n). n must be at least 2."""
    d = 2
    while d * d <= n:
        run.count("division")
        if n % d == 0:
            n //= d
        else:
            d += 1
    return n


def counting_sort(keys: Sequence[int], bound: int, run: Run) -> list[int]:
    """Section 8.4: the indices of the keys, stably sorted by them. O(keys + bound)."""
    buckets = run.array(bound, words())
    for index, key in enumerate(run.scan(keys, "sorting")):
        bucket = buckets[key]
        if not bucket:  # the empty one is shared
            bucket = buckets[key] = words()
        bucket.append(index)
    return run.scan([index for bucket in run.scan(buckets) for index in bucket], "sorting")


def words(numbers: Iterable[int] = ()) -> MutableSequence[int]:
    """An array of machine words. A list holds pointers, which cost time when read out of order."""
    return array("q", numbers)


def flags(size: int, places: list[int], run: Run) -> list[bool]:
    """An array that is true at these places."""
    flagged = run.array(size, False)
    for place in run.scan(places):
        flagged[place] = True
    return flagged


def checked_answer(n: int, residues: Sequence[int], chosen: list[int], run: Run) -> list[int]:
    """Puts the indices in order in O(n), and holds them to Theorem 1."""
    taken = flags(len(residues), chosen, run)
    indices = [index for index in run.scan(range(len(residues))) if taken[index]]
    size, total = len(indices), sum(residues[index] for index in indices)
    run.require(size == n and total % n == 0, Claim.ANSWER_SUM_DIVIDES, n=n, size=size, total=total)
    return indices
