"""What some solvers get on top of the plan: several cases in one input, and a second build."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import NamedTuple

from oracle.inputs.case import Case, Recipe
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.schedule import Turn

_CHEAP_N = 512
_ONE_AFTER_THE_LARGEST_IN = 2048
# Starting a sanitized program costs as much as ten small cases, and next to nothing beside a large.
_ONE_SANITIZED_IN = {8: 64, 64: 32}
_ONE_OF_MANY_SANITIZED_IN = 16


class Additions(NamedTuple):
    domain: Domain
    seed: int
    several: bool = False
    sanitized: bool = False

    def recipes(self, turn: Turn) -> Iterator[Recipe]:
        for place in range(turn.start, turn.stop):
            recipe = turn.phase.recipe(place)
            if not self.several and not self.sanitized:
                yield Recipe(recipe.n, recipe.make)
                continue
            rng = Random(f"{self.seed} {turn.phase.name} {place}")
            share = next((k for top, k in _ONE_SANITIZED_IN.items() if recipe.n <= top), 2)
            share = max(share, _ONE_OF_MANY_SANITIZED_IN * recipe.is_one_of_many)
            both = recipe.on_both_builds or rng.randrange(share) == 0
            may_follow = self.several and not (recipe.is_whole or recipe.is_one_of_many)
            sizes = self._earlier_sizes(turn, place, recipe.n, rng) if may_follow else []
            while sizes and not self.domain.allows_together([n or recipe.n for n in (*sizes, 0)]):
                del sizes[0]
            make = (
                partial(self._after, sizes, recipe, rng.getrandbits(64)) if sizes else recipe.make
            )
            yield Recipe(max(recipe.n, *sizes, 0), make, self.sanitized and both)

    def _earlier_sizes(self, turn: Turn, place: int, n: int, rng: Random) -> list[int]:
        """State that is not reset shows after a larger case, or after the same one, which is 0.

        The time limit is for a whole input, so its cases add up to little more than the largest n.
        """
        domain = self.domain
        if n > _CHEAP_N:
            return [0] if 2 * n <= domain.max_n and rng.randrange(8) == 0 else []
        if turn.phase.endless and n <= 64 and place % _ONE_AFTER_THE_LARGEST_IN == 3:
            return [domain.largest_n]
        larger, smaller = (
            domain.previous_size(size) or n
            for size in (min(_CHEAP_N, n * rng.choice((2, 3, 8)) + 1), rng.randint(1, n))
        )
        return rng.choice(([], [], [], [], [0], [larger], [larger], [smaller, larger, n]))

    def _after(self, sizes: list[int], recipe: Recipe, seed: int) -> Case:
        families = Random(seed).choices(list(self.domain.problem.families), k=len(sizes))
        case = recipe.make()
        before = (
            make_case(self.domain, family, n, seed).instance if n else case.instance
            for family, n in zip(families, sizes, strict=True)
        )
        return case._replace(before=tuple(before))
