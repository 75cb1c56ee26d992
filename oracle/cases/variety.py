"""What some solvers get on top of the plan: several cases in one input, and a second build."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import NamedTuple

from oracle.cases.plan import Plan
from oracle.cases.variations import Case, Recipe, make_case

_CHEAP_N = 512
_ONE_AFTER_THE_LARGEST_IN = 2048
# Starting a sanitized program costs as much as ten small cases, and next to nothing beside a large.
_ONE_SANITIZED_IN = {8: 64, 64: 32}


class Variety(NamedTuple):
    plan: Plan
    several: bool
    sanitized: bool

    @property
    def core_size(self) -> int:
        return self.plan.core_size

    def recipes(self, start: int, stop: int) -> Iterator[Recipe]:
        for number, recipe in enumerate(self.plan.recipes(start, stop), start):
            rng = Random(self.plan.salt - number)
            share = next((k for top, k in _ONE_SANITIZED_IN.items() if recipe.n <= top), 2)
            both = number < len(self.plan.opening) or rng.randrange(share) == 0
            sizes = self._earlier_sizes(number, recipe.n, rng) if self.several else []
            make = (
                partial(self._after, sizes, recipe, rng.getrandbits(64)) if sizes else recipe.make
            )
            yield Recipe(max(recipe.n, *sizes, 0), make, self.sanitized and both)

    def _earlier_sizes(self, number: int, n: int, rng: Random) -> list[int]:
        """State that is not reset shows after a larger case, or after the same one, which is 0.

        The time limit is for a whole input, so its cases add up to little more than the largest n.
        """
        domain = self.plan.domain
        if n > _CHEAP_N:
            return [0] if 2 * n <= domain.max_n and rng.randrange(8) == 0 else []
        if number % _ONE_AFTER_THE_LARGEST_IN == len(self.plan.opening) + 1:
            return [domain.previous_size(domain.max_n) or n]
        larger, smaller = (
            domain.previous_size(size) or n
            for size in (min(_CHEAP_N, n * rng.choice((2, 3, 8)) + 1), rng.randint(1, n))
        )
        return rng.choice(([], [], [], [], [0], [larger], [larger], [smaller, larger, n]))

    def _after(self, sizes: list[int], recipe: Recipe, seed: int) -> Case:
        case, families = recipe.make(), Random(seed).choices(self.plan.families, k=len(sizes))
        before = (
            make_case(self.plan.domain, family, n, seed).instance if n else case.instance
            for family, n in zip(families, sizes, strict=True)
        )
        return case._replace(before=tuple(before))
