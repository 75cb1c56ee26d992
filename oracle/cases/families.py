"""Named families of instances, as residues. Each docstring says which mistake it exposes."""

from collections.abc import Callable
from math import isqrt
from random import Random

from oracle.arithmetic import prime_factors

Family = Callable[[int, Random], list[int]]

LEMMA_FAMILIES: dict[str, Family] = {}
"""Each gives p-1 nonzero residues."""

EGZ_FAMILIES: dict[str, Family] = {}
"""Each gives 2n-1 residues."""


def families_of(problem: str) -> dict[str, Family]:
    return EGZ_FAMILIES if problem == "egz" else LEMMA_FAMILIES


def purpose(family: Family) -> str:
    return " ".join((family.__doc__ or "").split())


def _register(table: dict[str, Family], name: str) -> Callable[[Family], Family]:
    return lambda family: table.setdefault(name, family)


def _egz(name: str) -> Callable[[Family], Family]:
    return _register(EGZ_FAMILIES, name)


def _lemma(name: str) -> Callable[[Family], Family]:
    return _register(LEMMA_FAMILIES, name)


def _both(name: str) -> Callable[[Family], Family]:
    """A family of Lemma 2, and the EGZ instance that Proposition 27 turns into it.

    With n-1 zeros and a 1 as the n lowest values, the differences are the remaining values.
    """

    def register(differences: Family) -> Family:
        def instance(n: int, rng: Random) -> list[int]:
            return [0] * (n - 1) + [1] + sorted(differences(n, rng)) if n > 1 else [0]

        instance.__doc__ = differences.__doc__
        EGZ_FAMILIES[name] = instance
        return _lemma(name)(differences)

    return register


def _draw(rng: Random, low: int, high: int, count: int) -> list[int]:
    """From low to high - 1, or just low if that range is empty."""
    return rng.choices(range(low, max(high, low + 1)), k=count)


def _skewed(rng: Random, palette: list[int], count: int) -> list[int]:
    return rng.choices(palette, [1 / rank for rank in range(1, len(palette) + 1)], k=count)


def _divisor(n: int, rng: Random) -> int:
    divisor = 1
    for position, factor in enumerate(rng.sample(factors := prime_factors(n), len(factors))):
        if position == 0 or (divisor * factor < n and rng.random() < 0.5):
            divisor *= factor
    return divisor


@_egz("unique")
def _unique(n: int, rng: Random) -> list[int]:
    """n copies of one residue and n-1 of another, a unit away: the one shape that has a single
    solution. Random and depth-first search blow up, and no value may be overlooked."""
    zeros = n - rng.randrange(2)
    return [0] * zeros + [1] * (2 * n - 1 - zeros)


@_egz("uniform")
def _uniform(n: int, rng: Random) -> list[int]:
    """Independent residues. Gross faults, and the slowness of quadratic methods."""
    return _draw(rng, 0, n, 2 * n - 1)


@_egz("all-high")
def _all_high(n: int, rng: Random) -> list[int]:
    """Residues just below n. Sums and products that outgrow a machine word."""
    return _draw(rng, max(0, n - rng.choice((2, 3, 16, n // 16 + 2))), n, 2 * n - 1)


@_egz("one-short")
def _one_short(n: int, rng: Random) -> list[int]:
    """One residue exactly n-1 times. A shortcut for n equal values that fires too early."""
    return [0] * (n - 1) + _draw(rng, 1, n, n)


@_egz("n-equal")
def _n_equal(n: int, rng: Random) -> list[int]:
    """One residue exactly n or n+1 times. A missing or wrong shortcut, and a zero difference."""
    copies = min(n + rng.randrange(2), 2 * n - 1)
    return [0] * copies + _draw(rng, 1, n, 2 * n - 1 - copies)


@_egz("one-pivot")
def _one_pivot(n: int, rng: Random) -> list[int]:
    """Two residues n-1 times each, and a third that every solution needs. Greedy choices, and
    loops that stop one value early."""
    return [0] * (n - 1) + [1] * (n - 1) + _draw(rng, 2, n, 1)


@_egz("few-values")
def _few_values(n: int, rng: Random) -> list[int]:
    """Three to thirty distinct residues. Sets where multisets are needed, and narrow counters."""
    return _skewed(rng, _draw(rng, 0, n, rng.choice((3, 3, 4, 5, 8, 30))), 2 * n - 1)


@_egz("all-equal")
def _all_equal(n: int, rng: Random) -> list[int]:
    """A single residue. Shortcuts that take too many values, and quadratic sorting."""
    return [0] * (2 * n - 1)


@_egz("near-coset")
def _near_coset(n: int, rng: Random) -> list[int]:
    """Multiples of a divisor of n, but for a few. Leftovers lost between groups."""
    d = _divisor(n, rng)
    strays = min(rng.choice((1, 2, d - 1, d)), n)
    return [d * k for k in _draw(rng, 0, n // d, 2 * n - 1 - strays)] + _draw(rng, 0, n, strays)


@_egz("progression")
def _progression(n: int, rng: Random) -> list[int]:
    """0, 1, 2, ... around all residues or only the first few. Differences that all agree."""
    period = rng.choice((n, n, n // 2 + 1, isqrt(n) + 1, 3))
    return [k % period for k in range(2 * n - 1)]


@_egz("near-unique")
def _near_unique(n: int, rng: Random) -> list[int]:
    """The unique shape with up to three values changed. Searches that special-case two values."""
    residues = _unique(n, rng)
    for _ in range(rng.randint(1, 3)):
        residues[rng.randrange(2 * n - 1)] = rng.choice((2, n - 1, rng.randrange(n)))
    return residues


@_egz("all-low")
def _all_low(n: int, rng: Random) -> list[int]:
    """Residues just above 0. Zero taken for "empty", and sums that never wrap around."""
    return _draw(rng, 0, min(n, rng.choice((2, 3, 16, n // 16 + 2))), 2 * n - 1)


@_egz("two-values")
def _two_values(n: int, rng: Random) -> list[int]:
    """Two residues in any proportion, often a divisor of n apart. Inverses of non-units."""
    copies, other = rng.randrange(2 * n), rng.choice((_divisor(n, rng), rng.randrange(n)))
    return [0] * copies + [other] * (2 * n - 1 - copies)


@_egz("coset")
def _coset(n: int, rng: Random) -> list[int]:
    """Values that agree modulo a divisor of n. A composite n treated as a prime."""
    d = _divisor(n, rng)
    return [d * k for k in _draw(rng, 0, n // d, 2 * n - 1)]


@_egz("hard-quotient")
def _hard_quotient(n: int, rng: Random) -> list[int]:
    """Two residues a divisor of n apart, each almost n times, and a few others. Faults that
    show only in the later levels of the reduction for composite n."""
    d = _divisor(n, rng)
    copies = n - rng.choice((1, d))
    return [0] * copies + [d] * copies + _draw(rng, 0, n, 2 * n - 1 - 2 * copies)


@_egz("low-and-high")
def _low_and_high(n: int, rng: Random) -> list[int]:
    """Residues on both sides of 0. Differences that wrap around, and arrays one too short."""
    reach = rng.choice((1, 2, isqrt(n)))
    return _draw(rng, -reach, reach + 1, 2 * n - 1)


@_egz("lowest-suffice")
def _lowest_suffice(n: int, rng: Random) -> list[int]:
    """The n lowest residues are a solution as they stand. A target of 0 that is mishandled."""
    centre = n // 4
    offsets = _draw(rng, 0, centre + 1, n // 2)
    lowest = [centre + sign * x for x in offsets for sign in (-1, 1)] + [centre] * (n % 2)
    return lowest + _draw(rng, min(2 * centre + 1, n - 1), n, n - 1)


@_both("special-case-1")
def _special_case_1(p: int, rng: Random) -> list[int]:
    """All differences equal, the paper's Special Case I. Long chains and deep recursion."""
    return _draw(rng, 1, p, 1) * (p - 1)


@_both("special-case-2")
def _special_case_2(p: int, rng: Random) -> list[int]:
    """Each difference once, the paper's Special Case II. Code that waits for a collision."""
    return list(range(1, p))


@_both("packing")
def _packing(p: int, rng: Random) -> list[int]:
    """About 30 or sqrt(p) distinct differences. Often reaches packing, as uniform input won't."""
    return rng.choices(_draw(rng, 1, p, rng.choice((30, isqrt(p)))), k=p - 1)


@_both("plus-minus")
def _plus_minus(p: int, rng: Random) -> list[int]:
    """The differences 1 and -1, whose sums only just cover Z_p. Packing, with nothing to spare."""
    ones = rng.choice((p // 2, rng.randrange(p)))
    return [1] * ones + [p - 1] * (p - 1 - ones)


@_both("one-doubled")
def _one_doubled(p: int, rng: Random) -> list[int]:
    """All differences, with one doubled in place of another. A single late collision."""
    differences = list(range(1, p))
    differences[rng.randrange(p - 1)] = rng.randrange(1, p)
    return differences


@_both("small-ratios")
def _small_ratios(p: int, rng: Random) -> list[int]:
    """Differences of the form 2^a 3^b 5^c. Long cascades of collisions, and their recovery."""
    top = rng.choice((3, 6, isqrt(isqrt(p)) + 2))
    powers = [[pow(q, e, p) for e in _draw(rng, 0, top, 4 * top)] for q in (2, 3, 5)]
    return rng.choices([a * b * c % p or 1 for a, b, c in zip(*powers, strict=True)], k=p - 1)


@_lemma("uniform")
def _uniform_differences(p: int, rng: Random) -> list[int]:
    """Independent nonzero residues. Gross faults, and the slowness of quadratic methods."""
    return _draw(rng, 1, p, p - 1)


@_lemma("two-values")
def _two_differences(p: int, rng: Random) -> list[int]:
    """Two residues in any proportion. Sets where multisets are needed."""
    copies = rng.choice((1, p - 2, rng.randrange(p)))
    return [1] * copies + _draw(rng, 1, p, 1) * (p - 1 - copies)


@_lemma("skewed")
def _skewed_differences(p: int, rng: Random) -> list[int]:
    """A few frequent residues among many rare ones. Long progressions that meet short ones."""
    return _skewed(rng, _draw(rng, 1, p, rng.choice((4, isqrt(p), p))), p - 1)


@_lemma("all-low")
def _low_differences(p: int, rng: Random) -> list[int]:
    """Residues just above 0. Solutions that need most of the values."""
    return _draw(rng, 1, min(p, rng.choice((3, 4, 16))), p - 1)


@_lemma("all-high")
def _high_differences(p: int, rng: Random) -> list[int]:
    """Residues just below p. Sums and products that outgrow a machine word."""
    return _draw(rng, max(1, p - rng.choice((2, 3, 16))), p, p - 1)
