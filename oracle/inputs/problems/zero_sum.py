"""Section 9: of n integers, choose at least one, so that n divides their sum."""

from itertools import accumulate
from math import isqrt

from oracle.inputs.problems.families import Families, divisor
from oracle.inputs.problems.problem import Problem
from oracle.inputs.problems.rows import Maker, Row, each
from oracle.inputs.problems.shapes.traps import shape_families
from oracle.truth import dp
from oracle.truth.answers import ALL_FORMATS
from oracle.truth.rules import Instance, ZeroSumRules

FAMILIES = Families()


class ZeroSum(ZeroSumRules, Problem):
    formats = ALL_FORMATS
    families = FAMILIES
    easy_families = ("no-zero", "unique", "uniform", "one-completes", "all-high")
    hard_families = ("one-completes", "unique", "one-zero", "all-high")
    families_at_the_limit = ("uniform", "largest-sum", "all-high", "unique")
    families_for_composites = ("coset",)
    families_in_order = ("late-repeat",)
    vector_sizes = (1, 2, 3, 4, 6, 7, 9, 12, 17, 30, 101)

    def ground_truth(self, instance: Instance) -> list[int] | None:
        """Tries each value as the last one chosen, with those before it making up the rest."""
        n, values, _ = instance
        for last, value in enumerate(values):
            if (rest := dp.subset_sum(n, values[:last], -value)) is not None:
                return [*rest, last]
        return None

    def solve(self, instance: Instance, make: Maker) -> Row:
        """Finds two of the n+1 prefix sums that agree modulo n, and takes the stretch between."""
        sums = [total % instance.n for total in accumulate(instance.values, initial=0)]
        last_seen = {total: end for end, total in enumerate(sums)}
        start = next(k for k, total in enumerate(sums) if last_seen[total] > k)
        return make.counting(start, last_seen[sums[start]])


@FAMILIES.named("unique")
def _unique(n: int, make: Maker) -> Row:
    """n copies of a unit, so that all must be chosen. Searches that blow up, and a forgotten
    empty prefix."""
    return make.copies(1, n)


@FAMILIES.named("uniform")
def _uniform(n: int, make: Maker) -> Row:
    """Independent residues. Gross faults, and the slowness of quadratic methods."""
    return make.draw(0, n, n)


@FAMILIES.named("all-high")
def _all_high(n: int, make: Maker) -> Row:
    """Residues just below n. Sums that outgrow a machine word."""
    return make.draw(max(0, n - make.choice((2, 3, 16, n // 16 + 2))), n, n)


@FAMILIES.named("one-zero")
def _one_zero(n: int, make: Maker) -> Row:
    """Ones and a single 0, which is the only solution. Answers of one value that are missed."""
    return make.join(make.copies(1, n - 1), [0])


@FAMILIES.named("one-completes")
def _one_completes(n: int, make: Maker) -> Row:
    """Ones, and one other value that every solution needs. Loops that stop one value early."""
    return make.join(make.copies(1, n - 1), [make.choice((2, n // 2 + 1))])


@FAMILIES.named("no-zero")
def _no_zero(n: int, make: Maker) -> Row:
    """Independent residues other than 0. Solvers that lean on the shortcut for a 0."""
    return make.draw(1, n, n)


@FAMILIES.named("all-low")
def _all_low(n: int, make: Maker) -> Row:
    """Residues just above 0. Solutions that need many of the values."""
    return make.draw(1, min(n, make.choice((3, 4, 16))), n)


@FAMILIES.named("all-zero")
def _all_zero(n: int, make: Maker) -> Row:
    """Multiples of n alone. The empty subset given as an answer, and 0 taken for "unseen"."""
    return make.copies(0, n)


@FAMILIES.named("late-repeat")
def _late_repeat(n: int, make: Maker) -> Row:
    """In the order as built, only the last prefix sum repeats. Tables that are one too short."""
    sums = make.join([0], make.mix(make.counting(1, n)), [make.randrange(n)])
    return each(lambda after, before: after - before, sums[1:], sums[:-1])


@FAMILIES.named("few-values")
def _few_values(n: int, make: Maker) -> Row:
    """Two to thirty distinct residues. Sets where multisets are needed, and narrow counters."""
    return make.skewed(make.draw(1, n, make.choice((2, 2, 3, 5, 30))), n)


@FAMILIES.named("low-and-high")
def _low_and_high(n: int, make: Maker) -> Row:
    """Residues on both sides of 0. Negative remainders, and sums that wrap around."""
    reach = make.choice((1, 2, isqrt(n)))
    return each(lambda r: r + (r >= 0), make.draw(-reach, reach, n))


@FAMILIES.named("coset")
def _coset(n: int, make: Maker) -> Row:
    """Values that agree modulo a divisor of n. A composite n treated as a prime."""
    d = divisor(n, make)
    return each(lambda k: 1 + d * k, make.draw(0, n // d, n))


@FAMILIES.named("largest-sum")
def _largest_sum(n: int, make: Maker) -> Row:
    """The highest residue n times, so that all must be chosen. The largest sum together with the
    largest index."""
    return make.copies(n - 1, n)


FAMILIES.update(shape_families(ZeroSum(), "off-centre", "far-end", "near-end"))
