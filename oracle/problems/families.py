"""What families of instances are made of.

A family gives the residues of an instance. Its docstring says which mistake it exposes.
"""

from collections.abc import Callable
from random import Random

from oracle.arithmetic import prime_factors

Family = Callable[[int, Random], list[int]]


class Families(dict[str, Family]):
    def named(self, name: str) -> Callable[[Family], Family]:
        return lambda family: self.setdefault(name, family)


def purpose(family: Family) -> str:
    return " ".join((family.__doc__ or "").split())


def draw(rng: Random, low: int, high: int, count: int) -> list[int]:
    """From low to high - 1, or just low if that range is empty."""
    return rng.choices(range(low, max(high, low + 1)), k=count)


def skewed(rng: Random, palette: list[int], count: int) -> list[int]:
    return rng.choices(palette, [1 / rank for rank in range(1, len(palette) + 1)], k=count)


def divisor(n: int, rng: Random) -> int:
    divisor = 1
    for position, factor in enumerate(rng.sample(factors := prime_factors(n), len(factors))):
        if position == 0 or (divisor * factor < n and rng.random() < 0.5):
            divisor *= factor
    return divisor
