"""Section 9: of n integers, choose at least one, so that n divides their sum."""

from itertools import accumulate, pairwise
from math import isqrt
from random import Random

from oracle import dp
from oracle.problems.families import Families, divisor, draw, skewed
from oracle.problems.problem import Instance, Problem

FAMILIES = Families()


class ZeroSum(Problem):
    name = "zero-sum"
    families = FAMILIES
    easy_families = ("no-zero", "unique", "uniform", "one-completes", "all-high")
    hard_families = ("one-completes", "unique", "one-zero", "all-high")
    families_at_the_limit = ("uniform", "all-high", "unique")
    vector_sizes = (1, 2, 3, 4, 6, 7, 9, 12, 17, 30, 101)

    def value_count(self, n: int) -> int:
        return n

    def ground_truth(self, instance: Instance) -> list[int] | None:
        """Each value in turn is the last one chosen, and those before it make up the rest."""
        n, values, _ = instance
        for last, value in enumerate(values):
            if (rest := dp.subset_sum(n, values[:last], -value)) is not None:
                return [*rest, last]
        return None

    def solve(self, instance: Instance) -> list[int]:
        """Two of the n+1 prefix sums agree modulo n, so the stretch between them will do."""
        sums = [total % instance.n for total in accumulate(instance.values, initial=0)]
        last_seen = {total: end for end, total in enumerate(sums)}
        start = next(k for k, total in enumerate(sums) if last_seen[total] > k)
        return list(range(start, last_seen[sums[start]]))


@FAMILIES.named("unique")
def _unique(n: int, rng: Random) -> list[int]:
    """n copies of a unit, so that all must be chosen. Searches that blow up, and a forgotten
    empty prefix."""
    return [1] * n


@FAMILIES.named("uniform")
def _uniform(n: int, rng: Random) -> list[int]:
    """Independent residues. Gross faults, and the slowness of quadratic methods."""
    return draw(rng, 0, n, n)


@FAMILIES.named("all-high")
def _all_high(n: int, rng: Random) -> list[int]:
    """Residues just below n. Sums that outgrow a machine word."""
    return draw(rng, max(0, n - rng.choice((2, 3, 16, n // 16 + 2))), n, n)


@FAMILIES.named("one-zero")
def _one_zero(n: int, rng: Random) -> list[int]:
    """Ones and a single 0, which is the only solution. Answers of one value that are missed."""
    return [1] * (n - 1) + [0]


@FAMILIES.named("one-completes")
def _one_completes(n: int, rng: Random) -> list[int]:
    """Ones, and one other value that every solution needs. Loops that stop one value early."""
    return [1] * (n - 1) + [rng.choice((2, n // 2 + 1))]


@FAMILIES.named("no-zero")
def _no_zero(n: int, rng: Random) -> list[int]:
    """Independent residues other than 0. Solvers that lean on the shortcut for a 0."""
    return draw(rng, 1, n, n)


@FAMILIES.named("all-low")
def _all_low(n: int, rng: Random) -> list[int]:
    """Residues just above 0. Solutions that need most of the values."""
    return draw(rng, 1, min(n, rng.choice((3, 4, 16))), n)


@FAMILIES.named("all-zero")
def _all_zero(n: int, rng: Random) -> list[int]:
    """Multiples of n alone. The empty subset given as an answer, and 0 taken for "unseen"."""
    return [0] * n


@FAMILIES.named("late-repeat")
def _late_repeat(n: int, rng: Random) -> list[int]:
    """In the order as built, only the last prefix sum repeats. Tables that are one too short."""
    sums = [0, *rng.sample(range(1, n), n - 1), rng.randrange(n)]
    return [after - before for before, after in pairwise(sums)]


@FAMILIES.named("few-values")
def _few_values(n: int, rng: Random) -> list[int]:
    """Two to thirty distinct residues. Sets where multisets are needed, and narrow counters."""
    return skewed(rng, draw(rng, 1, n, rng.choice((2, 2, 3, 5, 30))), n)


@FAMILIES.named("low-and-high")
def _low_and_high(n: int, rng: Random) -> list[int]:
    """Residues on both sides of 0. Negative remainders, and sums that wrap around."""
    reach = rng.choice((1, 2, isqrt(n)))
    return [rng.choice((-1, 1)) * size for size in draw(rng, 1, reach + 1, n)]


@FAMILIES.named("coset")
def _coset(n: int, rng: Random) -> list[int]:
    """Values that agree modulo a divisor of n. A composite n treated as a prime."""
    d = divisor(n, rng)
    return [1 + d * k for k in draw(rng, 0, n // d, n)]
