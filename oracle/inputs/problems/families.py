"""What families of instances are made of.

A family gives the residues of an instance. Its docstring says which mistake it exposes.
"""

from collections.abc import Callable
from random import Random

from oracle.inputs.problems.rows import Maker, Row
from oracle.truth.arithmetic import prime_factors

Family = Callable[[int, Maker], Row]


class Families(dict[str, Family]):
    def named(self, name: str) -> Callable[[Family], Family]:
        return lambda family: self.setdefault(name, family)


def purpose(family: Family) -> str:
    return " ".join((family.__doc__ or "").split())


def divisor(n: int, rng: Random) -> int:
    divisor = 1
    for position, factor in enumerate(rng.sample(factors := prime_factors(n), len(factors))):
        if position == 0 or (divisor * factor < n and rng.random() < 0.5):
            divisor *= factor
    return divisor
