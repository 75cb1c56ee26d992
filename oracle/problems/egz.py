"""Theorem 1: of 2n-1 integers, choose n whose sum n divides."""

from math import isqrt
from random import Random

from oracle import dp
from oracle.arithmetic import smallest_factor
from oracle.problems import subset_sum
from oracle.problems.families import Families, Family, divisor, draw, skewed
from oracle.problems.problem import Instance, Problem

FAMILIES = Families()
_LARGE_N = 32


class Egz(Problem):
    name = "egz"
    shift_keeps_solutions = True
    families = FAMILIES
    easy_families = ("uniform", "all-low", "uniform", "all-high", "special-case-1")
    hard_families = ("unique", "one-pivot", "plus-minus", "all-high")
    vector_sizes = (1, 2, 3, 4, 6, 7, 9, 12, 17, 30, 101)

    def value_count(self, n: int) -> int:
        return 2 * n - 1

    def chosen_count(self, n: int) -> int:
        return n

    def ground_truth(self, instance: Instance) -> list[int] | None:
        return dp.solve(instance.n, instance.values)

    def solve(self, instance: Instance) -> list[int]:
        return _zero_sum(instance.n, instance.values)


def _zero_sum(n: int, values: list[int]) -> list[int]:
    """The O(n log n) method of Choi, Kang and Lim (arXiv:2208.07728)."""
    if n == 1:
        return [0]
    p = smallest_factor(n)
    groups, rest = _equal_groups(p, values) if n > _LARGE_N else ([], list(range(len(values))))
    spare = rest[: p - 1]
    for start in range(p - 1, len(rest), p):
        window = sorted(spare + rest[start : start + p], key=lambda i: values[i] % p)
        group, spare = _split_window(p, window, values)
        groups.append(group)
    quotients = [sum(map(values.__getitem__, group)) // p for group in groups]
    return [i for chosen in _zero_sum(n // p, quotients) for i in groups[chosen]]


def _equal_groups(p: int, values: list[int]) -> tuple[list[list[int]], list[int]]:
    """Groups of p equal residues, which need no search, and the indices that are left over."""
    buckets: list[list[int]] = [[] for _ in range(p)]
    for i, value in enumerate(values):
        buckets[value % p].append(i)
    groups = [bucket[k - p : k] for bucket in buckets for k in range(p, len(bucket) + 1, p)]
    return groups, [i for bucket in buckets for i in bucket[len(bucket) // p * p :]]


def _split_window(p: int, window: list[int], values: list[int]) -> tuple[list[int], list[int]]:
    gaps = [(values[window[i + p]] - values[window[i + 1]]) % p for i in range(p - 1)]
    if 0 in gaps:
        start = gaps.index(0) + 1
        return window[start : start + p], window[:start] + window[start + p :]
    for i in subset_sum.reach(p, gaps, -sum(values[i] for i in window[:p])):
        window[i + 1], window[i + p] = window[i + p], window[i + 1]
    return window[:p], window[p:]


@FAMILIES.named("unique")
def _unique(n: int, rng: Random) -> list[int]:
    """n copies of one residue and n-1 of another, a unit away: the one shape that has a single
    solution. Random and depth-first search blow up, and no value may be overlooked."""
    zeros = n - rng.randrange(2)
    return [0] * zeros + [1] * (2 * n - 1 - zeros)


@FAMILIES.named("uniform")
def _uniform(n: int, rng: Random) -> list[int]:
    """Independent residues. Gross faults, and the slowness of quadratic methods."""
    return draw(rng, 0, n, 2 * n - 1)


@FAMILIES.named("all-high")
def _all_high(n: int, rng: Random) -> list[int]:
    """Residues just below n. Sums and products that outgrow a machine word."""
    return draw(rng, max(0, n - rng.choice((2, 3, 16, n // 16 + 2))), n, 2 * n - 1)


@FAMILIES.named("one-short")
def _one_short(n: int, rng: Random) -> list[int]:
    """One residue exactly n-1 times. A shortcut for n equal values that fires too early."""
    return [0] * (n - 1) + draw(rng, 1, n, n)


@FAMILIES.named("n-equal")
def _n_equal(n: int, rng: Random) -> list[int]:
    """One residue exactly n or n+1 times. A missing or wrong shortcut, and a zero difference."""
    copies = min(n + rng.randrange(2), 2 * n - 1)
    return [0] * copies + draw(rng, 1, n, 2 * n - 1 - copies)


@FAMILIES.named("one-pivot")
def _one_pivot(n: int, rng: Random) -> list[int]:
    """Two residues n-1 times each, and a third that every solution needs. Greedy choices, and
    loops that stop one value early."""
    return [0] * (n - 1) + [1] * (n - 1) + draw(rng, 2, n, 1)


@FAMILIES.named("few-values")
def _few_values(n: int, rng: Random) -> list[int]:
    """Three to thirty distinct residues. Sets where multisets are needed, and narrow counters."""
    return skewed(rng, draw(rng, 0, n, rng.choice((3, 3, 4, 5, 8, 30))), 2 * n - 1)


@FAMILIES.named("all-equal")
def _all_equal(n: int, rng: Random) -> list[int]:
    """A single residue. Shortcuts that take too many values, and quadratic sorting."""
    return [0] * (2 * n - 1)


@FAMILIES.named("near-coset")
def _near_coset(n: int, rng: Random) -> list[int]:
    """Multiples of a divisor of n, but for a few. Leftovers lost between groups."""
    d = divisor(n, rng)
    strays = min(rng.choice((1, 2, d - 1, d)), n)
    return [d * k for k in draw(rng, 0, n // d, 2 * n - 1 - strays)] + draw(rng, 0, n, strays)


@FAMILIES.named("progression")
def _progression(n: int, rng: Random) -> list[int]:
    """0, 1, 2, ... around all residues or only the first few. Differences that all agree."""
    period = rng.choice((n, n, n // 2 + 1, isqrt(n) + 1, 3))
    return [k % period for k in range(2 * n - 1)]


@FAMILIES.named("near-unique")
def _near_unique(n: int, rng: Random) -> list[int]:
    """The unique shape with up to three values changed. Searches that special-case two values."""
    residues = _unique(n, rng)
    for _ in range(rng.randint(1, 3)):
        residues[rng.randrange(2 * n - 1)] = rng.choice((2, n - 1, rng.randrange(n)))
    return residues


@FAMILIES.named("all-low")
def _all_low(n: int, rng: Random) -> list[int]:
    """Residues just above 0. Zero taken for "empty", and sums that never wrap around."""
    return draw(rng, 0, min(n, rng.choice((2, 3, 16, n // 16 + 2))), 2 * n - 1)


@FAMILIES.named("two-values")
def _two_values(n: int, rng: Random) -> list[int]:
    """Two residues in any proportion, often a divisor of n apart. Inverses of non-units."""
    copies, other = rng.randrange(2 * n), rng.choice((divisor(n, rng), rng.randrange(n)))
    return [0] * copies + [other] * (2 * n - 1 - copies)


@FAMILIES.named("coset")
def _coset(n: int, rng: Random) -> list[int]:
    """Values that agree modulo a divisor of n. A composite n treated as a prime."""
    d = divisor(n, rng)
    return [d * k for k in draw(rng, 0, n // d, 2 * n - 1)]


@FAMILIES.named("hard-quotient")
def _hard_quotient(n: int, rng: Random) -> list[int]:
    """Two residues a divisor of n apart, each almost n times, and a few others. Faults that
    show only in the later levels of the reduction for composite n."""
    d = divisor(n, rng)
    copies = n - rng.choice((1, d))
    return [0] * copies + [d] * copies + draw(rng, 0, n, 2 * n - 1 - 2 * copies)


@FAMILIES.named("low-and-high")
def _low_and_high(n: int, rng: Random) -> list[int]:
    """Residues on both sides of 0. Differences that wrap around, and arrays one too short."""
    reach = rng.choice((1, 2, isqrt(n)))
    return draw(rng, -reach, reach + 1, 2 * n - 1)


@FAMILIES.named("lowest-suffice")
def _lowest_suffice(n: int, rng: Random) -> list[int]:
    """The n lowest residues are a solution as they stand. A target of 0 that is mishandled."""
    centre = n // 4
    offsets = draw(rng, 0, centre + 1, n // 2)
    lowest = [centre + sign * x for x in offsets for sign in (-1, 1)] + [centre] * (n % 2)
    return lowest + draw(rng, min(2 * centre + 1, n - 1), n, n - 1)


def _reducing_to(differences: Family) -> Family:
    """The instance that Proposition 27 turns into a family of Lemma 2.

    With n-1 zeros and a 1 as the n lowest values, the differences are the remaining values.
    """

    def family(n: int, rng: Random) -> list[int]:
        return [0] * (n - 1) + [1] + sorted(differences(n, rng)) if n > 1 else [0]

    family.__doc__ = differences.__doc__
    return family


FAMILIES.update({name: _reducing_to(subset_sum.FAMILIES[name]) for name in subset_sum.PATHS})
