"""Lemma 2: of p-1 residues other than 0, choose some that sum to a target modulo the prime p."""

from collections import Counter
from collections.abc import Sequence
from math import isqrt
from random import Random

from oracle.inputs.problems.families import Families
from oracle.inputs.problems.problem import SolvedByLemma2
from oracle.inputs.problems.rows import Maker, Row
from oracle.inputs.problems.shapes.traps import shape_families
from oracle.truth import dp
from oracle.truth.rules import Instance, SubsetSumRules

FAMILIES = Families()
_LARGE_P = 32
_FREQUENT = 20
PATHS = ("special-case-1", "special-case-2", "packing", "plus-minus", "one-doubled", "small-ratios")
"""The families that are named for a path through the paper's algorithm."""


class SubsetSum(SubsetSumRules, SolvedByLemma2):
    families = FAMILIES
    easy_families = ("uniform", "all-low", "uniform", "all-high", "special-case-1")
    hard_families = ("special-case-1", "plus-minus", "all-low", "all-high")
    families_at_the_limit = ("uniform", "longest-chain", "all-high", "plus-minus", "no-window")
    vector_sizes = (2, 3, 5, 7, 13, 31, 101)

    def with_differences(self, p: int, differences: Sequence[int], make: Maker) -> Instance:
        return Instance(p, differences, make.choice((sum(differences) % p, *make.draw(0, p, 3))))

    def targets(self, n: int) -> range:
        return range(n)

    def draw_target(self, n: int, values: Sequence[int], rng: Random, aim: int = 0) -> int:
        if aim:
            return aim % n
        total = sum(values)
        telling = (0, 1, -1, total, total, total - values[0], values[-1])
        return rng.choice((*telling, *rng.choices(range(n), k=4))) % n

    def hard_target(self, n: int, values: Sequence[int], rng: Random) -> int:
        """Aims at a sum that takes many of a frequent residue, or else at none of the residues."""
        copies = Counter(value % n for value in values)
        residue, count = copies.most_common(1)[0]
        if count * _FREQUENT > n:
            return residue * (count if copies[n - residue] else -1) % n
        start = rng.randrange(n - 1)
        targets = (1 + (start + k) % (n - 1) for k in range(n - 1))
        return next((target for target in targets if not copies[target]), 1 + start)

    def ground_truth(self, instance: Instance) -> list[int] | None:
        return dp.subset_sum(instance.n, instance.values, instance.wanted_sum)

    def solve(self, instance: Instance, make: Maker) -> Row:
        return reach(instance.n, instance.values, instance.wanted_sum)


def reach(p: int, steps: Sequence[int], target: int) -> list[int]:
    return (_reach_by_few if p > _LARGE_P else _reach_by_bisection)(p, steps, target)


def _reach_by_few(p: int, steps: Sequence[int], target: int) -> list[int]:
    """Runs the DP on ever more distinct steps. With the frequent ones first, a few dozen do."""
    copies = Counter(steps)
    distinct = list(dict.fromkeys([*Random(0).choices(steps, k=min(p, 256)), *copies]))
    tried, chosen = 4, None
    while chosen is None:
        tried *= 2
        parts = [(step, k) for step in distinct[:tried] for k in dp.in_parts(1, copies[step])]
        chosen = dp.subset_sum(p, [step * k for step, k in parts], target)
    wanted: dict[int, int] = {}
    for step, k in map(parts.__getitem__, chosen):
        wanted[step] = wanted.get(step, 0) + k
    indices = []
    for i, step in enumerate(steps):
        if wanted.get(step):
            wanted[step] -= 1
            indices.append(i)
    return indices


def _reach_by_bisection(p: int, steps: Sequence[int], target: int) -> list[int]:
    """Follows Choi, Kang and Lim (arXiv:2208.07728).

    Each step reaches one new residue, which lies on its way from 0 to the target.
    """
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
def _special_case_1(p: int, make: Maker) -> Row:
    """All differences equal, the paper's Special Case I. Long chains and deep recursion."""
    return make.copies(make.draw(1, p, 1)[0], p - 1)


@FAMILIES.named("special-case-2")
def _special_case_2(p: int, make: Maker) -> Row:
    """Each difference once, the paper's Special Case II. Code that waits for a collision."""
    return make.counting(1, p)


@FAMILIES.named("packing")
def _packing(p: int, make: Maker) -> Row:
    """About 30 or sqrt(p) distinct differences. Often reaches packing, as uniform input won't."""
    return make.pick(make.draw(1, p, make.choice((30, isqrt(p)))), p - 1)


@FAMILIES.named("plus-minus")
def _plus_minus(p: int, make: Maker) -> Row:
    """The differences 1 and -1, whose sums only just cover Z_p. Packing, with nothing to spare."""
    ones = make.choice((p // 2, make.randrange(p)))
    return make.join(make.copies(1, ones), make.copies(p - 1, p - 1 - ones))


@FAMILIES.named("one-doubled")
def _one_doubled(p: int, make: Maker) -> Row:
    """All differences, with one doubled in place of another. A single late collision."""
    differences = make.counting(1, p)
    differences[make.randrange(p - 1)] = make.randrange(1, p)
    return differences


@FAMILIES.named("small-ratios")
def _small_ratios(p: int, make: Maker) -> Row:
    """Differences of the form 2^a 3^b 5^c. Long cascades of collisions, and their recovery."""
    top = make.choice((3, 6, isqrt(isqrt(p)) + 2))
    powers = [[pow(q, int(e), p) for e in make.draw(0, top, 4 * top)] for q in (2, 3, 5)]
    return make.pick([a * b * c % p or 1 for a, b, c in zip(*powers, strict=True)], p - 1)


@FAMILIES.named("uniform")
def _uniform_differences(p: int, make: Maker) -> Row:
    """Independent nonzero residues. Gross faults, and the slowness of quadratic methods."""
    return make.draw(1, p, p - 1)


@FAMILIES.named("two-values")
def _two_differences(p: int, make: Maker) -> Row:
    """Two residues in any proportion. Sets where multisets are needed."""
    copies = make.choice((1, p - 2, make.randrange(p)))
    return make.join(make.copies(1, copies), make.copies(make.draw(1, p, 1)[0], p - 1 - copies))


@FAMILIES.named("skewed")
def _skewed_differences(p: int, make: Maker) -> Row:
    """A few frequent residues among many rare ones. Long progressions that meet short ones."""
    return make.skewed(make.draw(1, p, make.choice((4, isqrt(p), p))), p - 1)


@FAMILIES.named("all-low")
def _low_differences(p: int, make: Maker) -> Row:
    """Residues just above 0. Solutions that need many of the values."""
    return make.draw(1, min(p, make.choice((3, 4, 16))), p - 1)


@FAMILIES.named("all-high")
def _high_differences(p: int, make: Maker) -> Row:
    """Residues just below p. Sums and products that outgrow a machine word."""
    return make.draw(max(1, p - make.choice((2, 3, 16))), p, p - 1)


@FAMILIES.named("longest-chain")
def _longest_chain(p: int, make: Maker) -> Row:
    """One large residue, which most targets need many times. The product of a count and a residue,
    or of a target and an inverse, that outgrows a machine word."""
    return make.copies(make.choice((p - 1, p - 1, max(1, p - 2), (p + 1) // 2)), p - 1)


FAMILIES.update(shape_families(SubsetSum(), "no-window", "off-centre", "far-end", "near-end"))
