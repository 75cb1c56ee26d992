"""Lemma 2: of p-1 residues other than 0, choose some that sum to a target modulo the prime p."""

from math import isqrt
from random import Random

from oracle import dp
from oracle.arithmetic import is_prime
from oracle.errors import brief
from oracle.problems.families import Families, draw, skewed
from oracle.problems.problem import Instance, Problem

FAMILIES = Families()
PATHS = ("special-case-1", "special-case-2", "packing", "plus-minus", "one-doubled", "small-ratios")
"""The families that are named for a path through the paper's algorithm."""


class SubsetSum(Problem):
    name = "subset-sum"
    parameters = ("p", "values", "target")
    least_n = 2
    least_residue = 1
    may_choose_nothing = True
    families = FAMILIES
    easy_families = ("uniform", "all-low", "uniform", "all-high", "special-case-1")
    hard_families = ("special-case-1", "plus-minus", "all-low", "all-high")
    vector_sizes = (2, 3, 5, 7, 13, 31, 101)

    def value_count(self, n: int) -> int:
        return n - 1

    def allows_size(self, n: int) -> bool:
        return is_prime(n)

    def require_well_formed(self, instance: Instance) -> None:
        p, values, _ = instance
        # The count comes first: it bounds p, and so the time that the test for a prime takes.
        if p >= 2:
            super().require_well_formed(instance)
        if not is_prime(p):
            raise ValueError(f"p must be prime, not {brief(p)}")
        for position, value in enumerate(values):
            if value % p == 0:
                raise ValueError(f"values[{position}] is 0 (mod {p}), which Lemma 2 excludes")

    def targets(self, n: int) -> range:
        return range(n)

    def draw_target(self, n: int, values: list[int], rng: Random) -> int:
        total = sum(values)
        telling = (0, 1, -1, total, total, total - values[0], values[-1])
        return rng.choice((*telling, *rng.choices(range(n), k=4))) % n

    def ground_truth(self, instance: Instance) -> list[int] | None:
        return dp.subset_sum(instance.n, instance.values, instance.wanted_sum)

    def solve(self, instance: Instance) -> list[int]:
        return reach(instance.n, instance.values, instance.wanted_sum)


def reach(p: int, steps: list[int], target: int) -> list[int]:
    """Each step reaches one new residue, found by bisection on the way from 0 to the target."""
    target %= p
    last_step = {0: -1}
    for i, step in enumerate(steps):
        if target in last_step:
            break
        inside, outside = 0, target * pow(step, -1, p) % p
        while outside - inside > 1:
            middle = (inside + outside) // 2
            if middle * step % p in last_step:
                inside = middle
            else:
                outside = middle
        last_step[outside * step % p] = i
    indices = []
    while target:
        indices.append(last_step[target])
        target = (target - steps[indices[-1]]) % p
    return indices


@FAMILIES.named("special-case-1")
def _special_case_1(p: int, rng: Random) -> list[int]:
    """All differences equal, the paper's Special Case I. Long chains and deep recursion."""
    return draw(rng, 1, p, 1) * (p - 1)


@FAMILIES.named("special-case-2")
def _special_case_2(p: int, rng: Random) -> list[int]:
    """Each difference once, the paper's Special Case II. Code that waits for a collision."""
    return list(range(1, p))


@FAMILIES.named("packing")
def _packing(p: int, rng: Random) -> list[int]:
    """About 30 or sqrt(p) distinct differences. Often reaches packing, as uniform input won't."""
    return rng.choices(draw(rng, 1, p, rng.choice((30, isqrt(p)))), k=p - 1)


@FAMILIES.named("plus-minus")
def _plus_minus(p: int, rng: Random) -> list[int]:
    """The differences 1 and -1, whose sums only just cover Z_p. Packing, with nothing to spare."""
    ones = rng.choice((p // 2, rng.randrange(p)))
    return [1] * ones + [p - 1] * (p - 1 - ones)


@FAMILIES.named("one-doubled")
def _one_doubled(p: int, rng: Random) -> list[int]:
    """All differences, with one doubled in place of another. A single late collision."""
    differences = list(range(1, p))
    differences[rng.randrange(p - 1)] = rng.randrange(1, p)
    return differences


@FAMILIES.named("small-ratios")
def _small_ratios(p: int, rng: Random) -> list[int]:
    """Differences of the form 2^a 3^b 5^c. Long cascades of collisions, and their recovery."""
    top = rng.choice((3, 6, isqrt(isqrt(p)) + 2))
    powers = [[pow(q, e, p) for e in draw(rng, 0, top, 4 * top)] for q in (2, 3, 5)]
    return rng.choices([a * b * c % p or 1 for a, b, c in zip(*powers, strict=True)], k=p - 1)


@FAMILIES.named("uniform")
def _uniform_differences(p: int, rng: Random) -> list[int]:
    """Independent nonzero residues. Gross faults, and the slowness of quadratic methods."""
    return draw(rng, 1, p, p - 1)


@FAMILIES.named("two-values")
def _two_differences(p: int, rng: Random) -> list[int]:
    """Two residues in any proportion. Sets where multisets are needed."""
    copies = rng.choice((1, p - 2, rng.randrange(p)))
    return [1] * copies + draw(rng, 1, p, 1) * (p - 1 - copies)


@FAMILIES.named("skewed")
def _skewed_differences(p: int, rng: Random) -> list[int]:
    """A few frequent residues among many rare ones. Long progressions that meet short ones."""
    return skewed(rng, draw(rng, 1, p, rng.choice((4, isqrt(p), p))), p - 1)


@FAMILIES.named("all-low")
def _low_differences(p: int, rng: Random) -> list[int]:
    """Residues just above 0. Solutions that need most of the values."""
    return draw(rng, 1, min(p, rng.choice((3, 4, 16))), p - 1)


@FAMILIES.named("all-high")
def _high_differences(p: int, rng: Random) -> list[int]:
    """Residues just below p. Sums and products that outgrow a machine word."""
    return draw(rng, max(1, p - rng.choice((2, 3, 16))), p, p - 1)
