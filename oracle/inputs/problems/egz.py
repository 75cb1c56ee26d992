"""Theorem 1: of 2n-1 integers, choose n whose sum n divides."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import isqrt

from oracle.inputs.problems import subset_sum
from oracle.inputs.problems.families import Families, Family, divisor
from oracle.inputs.problems.problem import SolvedByLemma2
from oracle.inputs.problems.rows import Maker, Row, each, take
from oracle.inputs.problems.shapes.traps import shape_families
from oracle.truth import dp
from oracle.truth.arithmetic import smallest_factor
from oracle.truth.rules import EgzRules, Instance

FAMILIES = Families()
_LARGE_N = 32


class Egz(EgzRules, SolvedByLemma2):
    shift_keeps_solutions = True
    families = FAMILIES
    easy_families = ("uniform", "all-low", "uniform", "all-high", "special-case-1")
    hard_families = ("unique", "one-pivot", "plus-minus", "all-high")
    families_at_the_limit = (
        "uniform",
        "longest-chain",
        "largest-target",
        "far-apart",
        "all-high",
        "largest-sum",
        "no-window",
        "no-stirred-window",
    )
    families_for_composites = ("near-coset", "two-values", "coset", "hard-quotient")
    families_for_primes = subset_sum.PATHS
    vector_sizes = (1, 2, 3, 4, 6, 7, 9, 12, 17, 30, 101)

    def with_differences(self, p: int, differences: Sequence[int], make: Maker) -> Instance:
        """Undoes Proposition 27, which takes the k-th lowest from the k-th above the middle.

        The low residues and the middle one decide the target, as far as their order leaves room.
        """
        ascending = sorted(differences)
        middle = make.randint(1, ascending[0])
        highest_low = min(middle, p - 1 - ascending[-1])
        lows = sorted([0, *make.draw(0, make.randint(0, highest_low) + 1, p - 2)])
        highs = [low + difference for low, difference in zip(lows, ascending, strict=True)]
        return Instance(p, [*lows, middle, *highs])

    def tight(self, n: int, unit: int) -> Instance:
        one, other = unit % n, 2 * unit % n
        return Instance(n, [one] * (n - 1) + [other] * (n - 1) + [one])

    def ground_truth(self, instance: Instance) -> list[int] | None:
        return dp.solve(instance.n, instance.values)

    def solve(self, instance: Instance, make: Maker) -> Row:
        return _zero_sum(instance.n, make.join(instance.values), make)


def _zero_sum(n: int, values: Row, make: Maker) -> Row:
    """Forms groups of p whose sums a prime factor p divides, and then chooses among the groups."""
    if n == 1:
        return make.join([0])
    p = smallest_factor(n)
    residues, rest = each(lambda value: value % p, values), make.counting(0, len(values))
    groups, rest = _equal_groups(p, residues, make) if n > _LARGE_N else ([], rest)
    spare = rest[: p - 1]
    for start in range(p - 1, len(rest), p):
        window = make.join(spare, rest[start : start + p])
        window = take(window, make.order(take(residues, window)))
        group, spare = _split_window(p, window, take(residues, window), make)
        groups.append(group)
    members = make.join(*groups)
    sums = make.sums(each(lambda value: value % n, take(values, members)), p)
    chosen = _zero_sum(n // p, each(lambda total: total // p, sums), make)
    places = make.counting(0, n)
    group_at = take(chosen, each(lambda place: place // p, places))
    return take(members, each(lambda group, place: group * p + place % p, group_at, places))


def _equal_groups(p: int, residues: Row, make: Maker) -> tuple[list[Row], Row]:
    """Takes out whole groups of equal residues. Returns them, and the indices that are left."""
    order = make.order(residues)
    ascending, groups, rest, done = take(residues, order), [], [], 0
    # A run of p or more covers one of these places.
    for residue in dict.fromkeys(ascending[::p]):
        start, end = bisect_left(ascending, residue), bisect_right(ascending, residue)
        rest.append(order[done:start])
        groups.append(order[start : (done := end - (end - start) % p)])
    return groups, make.join(*rest, order[done:])


def _split_window(p: int, window: Row, ascending: Row, make: Maker) -> tuple[Row, Row]:
    gaps = make.finish(each(lambda high, low: high - low, ascending[p:], ascending[1:p]))
    if 0 in gaps:
        start = gaps.index(0) + 1
        return window[start : start + p], make.join(window[:start], window[start + p :])
    for i in subset_sum.reach(p, gaps, -int(make.sums(ascending[:p], p)[0])):
        window[i + 1], window[i + p] = window[i + p], window[i + 1]
    return window[:p], window[p:]


@FAMILIES.named("unique")
def _unique(n: int, make: Maker) -> Row:
    """n copies of one residue and n-1 of another, a unit away: the one shape that has a single
    solution. Random and depth-first search blow up, and no value may be overlooked."""
    zeros = n - make.randrange(2)
    return make.join(make.copies(0, zeros), make.copies(1, 2 * n - 1 - zeros))


@FAMILIES.named("uniform")
def _uniform(n: int, make: Maker) -> Row:
    """Independent residues. Gross faults, and the slowness of quadratic methods."""
    return make.draw(0, n, 2 * n - 1)


@FAMILIES.named("all-high")
def _all_high(n: int, make: Maker) -> Row:
    """Residues just below n. Sums and products that outgrow a machine word."""
    return make.draw(max(0, n - make.choice((2, 3, 16, n // 16 + 2))), n, 2 * n - 1)


@FAMILIES.named("one-short")
def _one_short(n: int, make: Maker) -> Row:
    """One residue exactly n-1 times. A shortcut for n equal values that fires too early."""
    return make.join(make.copies(0, n - 1), make.draw(1, n, n))


@FAMILIES.named("n-equal")
def _n_equal(n: int, make: Maker) -> Row:
    """One residue exactly n or n+1 times. A missing or wrong shortcut, and a zero difference."""
    copies = min(n + make.randrange(2), 2 * n - 1)
    return make.join(make.copies(0, copies), make.draw(1, n, 2 * n - 1 - copies))


@FAMILIES.named("one-pivot")
def _one_pivot(n: int, make: Maker) -> Row:
    """Two residues n-1 times each, and a third that every solution needs. Greedy choices, and
    loops that stop one value early."""
    return make.join(make.copies(0, n - 1), make.copies(1, n - 1), make.draw(2, n, 1))


@FAMILIES.named("few-values")
def _few_values(n: int, make: Maker) -> Row:
    """Three to thirty distinct residues. Sets where multisets are needed, and narrow counters."""
    return make.skewed(make.draw(0, n, make.choice((3, 3, 4, 5, 8, 30))), 2 * n - 1)


@FAMILIES.named("all-equal")
def _all_equal(n: int, make: Maker) -> Row:
    """A single residue. Shortcuts that take too many values, and quadratic sorting."""
    return make.copies(0, 2 * n - 1)


@FAMILIES.named("near-coset")
def _near_coset(n: int, make: Maker) -> Row:
    """Multiples of a divisor of n, but for a few. Leftovers lost between groups."""
    d = divisor(n, make)
    strays = min(make.choice((1, 2, d - 1, d)), n)
    multiples = each(lambda k: d * k, make.draw(0, n // d, 2 * n - 1 - strays))
    return make.join(multiples, make.draw(0, n, strays))


@FAMILIES.named("progression")
def _progression(n: int, make: Maker) -> Row:
    """0, 1, 2, ... around all residues or only the first few. Differences that all agree."""
    period = make.choice((n, n, n // 2 + 1, isqrt(n) + 1, 3))
    return each(lambda k: k % period, make.counting(0, 2 * n - 1))


@FAMILIES.named("near-unique")
def _near_unique(n: int, make: Maker) -> Row:
    """The unique shape with up to three values changed. Searches that special-case two values."""
    residues = _unique(n, make)
    for _ in range(make.randint(1, 3)):
        residues[make.randrange(2 * n - 1)] = make.choice((2, n - 1, make.randrange(n)))
    return residues


@FAMILIES.named("all-low")
def _all_low(n: int, make: Maker) -> Row:
    """Residues just above 0. Zero taken for "empty", and sums that never wrap around."""
    return make.draw(0, min(n, make.choice((2, 3, 16, n // 16 + 2))), 2 * n - 1)


@FAMILIES.named("two-values")
def _two_values(n: int, make: Maker) -> Row:
    """Two residues in any proportion, often a divisor of n apart. Inverses of non-units."""
    copies, other = make.randrange(2 * n), make.choice((divisor(n, make), make.randrange(n)))
    return make.join(make.copies(0, copies), make.copies(other, 2 * n - 1 - copies))


@FAMILIES.named("coset")
def _coset(n: int, make: Maker) -> Row:
    """Values that agree modulo a divisor of n. A composite n treated as a prime."""
    d = divisor(n, make)
    return each(lambda k: d * k, make.draw(0, n // d, 2 * n - 1))


@FAMILIES.named("hard-quotient")
def _hard_quotient(n: int, make: Maker) -> Row:
    """Two residues a divisor of n apart, each almost n times, and a few others. Faults that
    show only in the later levels of the reduction for composite n."""
    d = divisor(n, make)
    copies = n - make.choice((1, d))
    others = make.draw(0, n, 2 * n - 1 - 2 * copies)
    return make.join(make.copies(0, copies), make.copies(d, copies), others)


@FAMILIES.named("low-and-high")
def _low_and_high(n: int, make: Maker) -> Row:
    """Residues on both sides of 0. Differences that wrap around, and arrays one too short."""
    reach = make.choice((1, 2, isqrt(n)))
    return make.draw(-reach, reach + 1, 2 * n - 1)


@FAMILIES.named("lowest-suffice")
def _lowest_suffice(n: int, make: Maker) -> Row:
    """The n lowest residues are a solution as they stand. A target of 0 that is mishandled."""
    centre = n // 4
    offsets = make.draw(0, centre + 1, n // 2)
    pairs = make.interleave(
        each(lambda x: centre - x, offsets), each(lambda x: centre + x, offsets)
    )
    return make.join(pairs, [centre] * (n % 2), make.draw(min(2 * centre + 1, n - 1), n, n - 1))


def _reducing_to(differences: Family) -> Family:
    """Makes the family that Proposition 27 turns into this family of Lemma 2.

    With n-1 zeros and a 1 as the n lowest values, the differences are the remaining values.
    """

    def family(n: int, make: Maker) -> Row:
        if n == 1:
            return make.join([0])
        return make.join(make.copies(0, n - 1), [1], make.sorted(differences(n, make)))

    family.__doc__ = differences.__doc__
    return family


FAMILIES.update({name: _reducing_to(subset_sum.FAMILIES[name]) for name in subset_sum.PATHS})


# An overflow needs several quantities to be large at once.


@FAMILIES.named("longest-chain")
def _longest_chain(n: int, make: Maker) -> Row:
    """The largest difference, which the lowest values need almost n times. A product of a count and
    a difference that outgrows a machine word."""
    return make.join(make.copies(0, n - 1), [n - 1 - make.randint(1, 3)], make.copies(n - 1, n - 1))


@FAMILIES.named("largest-target")
def _largest_target(n: int, make: Maker) -> Row:
    """The largest target, together with the largest inverse of a difference. Their product, in too
    narrow a type."""
    return make.join(make.copies(0, n - 1), [make.randint(1, 3)], make.copies(n - 1, n - 1))


@FAMILIES.named("far-apart")
def _far_apart(n: int, make: Maker) -> Row:
    """A few residues near 0 and a few near n, in equal numbers. Differences in too narrow a type,
    each of which is large, and is used many times."""
    reach, few = n // make.choice((8, 64, 1024)) + 2, make.choice((2, 2, 3, 8))
    low, high = make.draw(0, reach, few), make.draw(n - reach, n, few)
    return make.join(make.pick(low, n - 1), make.draw(0, n, 1), make.pick(high, n - 1))


@FAMILIES.named("largest-sum")
def _largest_sum(n: int, make: Maker) -> Row:
    """The two highest residues, and one other that every solution needs. The largest sum together
    with the largest index, and tables that end one place early."""
    needed = make.choice((0, n - 3, n // 2))
    return make.join(make.copies(n - 2, n - 1), make.copies(n - 1, n - 1), [needed])


FAMILIES.update(shape_families(Egz(), "no-window", "no-stirred-window", "off-centre"))
