"""Inputs that can be changed at a small n, and then be made again at a large one.

A strain is a family with a seed, a disguise and some edits. None of these depends on n.
"""

from contextlib import suppress
from random import Random
from typing import NamedTuple

from oracle import tuning
from oracle.inputs import large
from oracle.inputs.catalogue import seed_of
from oracle.inputs.disguises import Style, disguise, draw_style
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.ports import differences
from oracle.inputs.ports.cases import OF_LEMMA_2
from oracle.inputs.problems.rows import Maker, Row, each
from oracle.truth.arithmetic import is_prime
from oracle.truth.errors import InputError

_PLAIN = Style("none", "none", "plain", "top", "shuffled")
_SHARES = (0, 0, 1 / 16, 1 / 8, 1 / 4, 1 / 2)


class Edit(NamedTuple):
    """It puts a progression in place of a stretch of the residues. Most numbers are shares."""

    start: float
    length: float
    """A length of 0 stands for a single value, which mostly moves the target of Lemma 2."""
    first: float
    offset: int
    """The first residue is this far from that share of n."""
    step: int

    def apply(self, n: int, least: int, row: Row, make: Maker) -> None:
        start = int(self.start * len(row))
        count = min(len(row) - start, 1 + int(self.length * len(row)))
        first = int(self.first * n) + self.offset
        residues = each(lambda k: (first + self.step * k) % n, make.counting(0, count))
        row[start : start + count] = each(lambda x: x + (x < least), residues)


class Strain(NamedTuple):
    family: str
    seed: int
    style: Style = _PLAIN
    edits: tuple[Edit, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.family}, mutated" if self.edits else self.family

    def at(self, domain: Domain, n: int) -> Input:
        problem, make = domain.problem, Maker(self.seed)
        if self.family in problem.families:
            make = large.maker(self.seed, problem.value_count(n), *domain.value_range(n))
            row = problem.families[self.family](n, make)
        else:
            wanted = differences.FAMILIES[self.family.removeprefix(OF_LEMMA_2)](n, make)
            row = problem.through_lemma_2().with_differences(n, wanted, make).values
        for edit in self.edits:
            edit.apply(n, problem.least_residue, row, make)
        return Input(disguise(domain, n, row, self.style, make), self.name)

    def mutated(self, rng: Random) -> "Strain":
        """Changes one thing: the seed, the disguise or an edit."""
        (change,) = rng.choices(list(tuning.MUTATIONS), list(tuning.MUTATIONS.values()))
        if change == "seed":
            return self._replace(seed=rng.getrandbits(64))
        if change == "disguise":
            return self._replace(style=draw_style(rng)._replace(windows="plain"))
        kept = list(self.edits)
        if kept and (change == "other edit" or len(kept) == tuning.MOST_EDITS):
            del kept[rng.randrange(len(kept))]
        return self._replace(edits=(*kept, _draw_edit(rng)))


def _draw_edit(rng: Random) -> Edit:
    start = rng.choice((0, 1 / 4, 1 / 2, 3 / 4, rng.random()))
    first = rng.choice((0, 0, 1 / 2, rng.random()))
    return Edit(start, rng.choice(_SHARES), first, rng.randint(-3, 3), rng.choice((0, 0, 1, 2)))


def first_strains(domain: Domain, n: int, seed: int) -> list[Strain]:
    """Lists a strain of each family that suits n, those that are often slow first."""
    problem = domain.problem
    families = ["uniform", *problem.hard_families, *problem.families_for_primes, *problem.families]
    with suppress(InputError):
        problem.through_lemma_2()
        families += [OF_LEMMA_2 + name for name in differences.FAMILIES if is_prime(n)]
    strains = [Strain(family, seed_of(seed, family)) for family in dict.fromkeys(families)]
    in_order = (_PLAIN._replace(order=order) for order in ("ascending", "descending"))
    return strains + [strains[0]._replace(style=style) for style in in_order]
