"""What some solvers get on top of the catalogue: earlier cases in one input, and a second build."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input, Recipe
from oracle.inputs.schedule import Turn

_THE_SAME_CASE = 0
"""Among the sizes of earlier cases, it stands for a copy of the last case."""


class Additions(NamedTuple):
    domain: Domain
    seed: int
    takes_several: bool
    has_sanitized_build: bool

    def recipes(self, turn: Turn) -> Iterator[Recipe]:
        for place in range(turn.start, turn.stop):
            recipe = turn.phase.recipe(place)
            if not self.takes_several and not self.has_sanitized_build:
                yield Recipe(recipe.n, recipe.make, is_core=recipe.is_core)
                continue
            rng = Random(f"{self.seed} {turn.phase.name} {place}")
            is_chosen = recipe.on_both_builds or rng.randrange(_one_sanitized_in(recipe)) == 0
            recipe = recipe._replace(on_both_builds=is_chosen and self.has_sanitized_build)
            if self.takes_several and not (recipe.is_whole or recipe.is_one_of_many):
                sizes = self._earlier_sizes(turn, place, recipe.n, rng)
                recipe = self._with_earlier_cases(recipe, sizes, rng)
            yield recipe

    def _earlier_sizes(self, turn: Turn, place: int, n: int, rng: Random) -> list[int]:
        """Draws the sizes of cases that leave state behind: a larger one, or the same one.

        The time limit is for a whole input, so its cases add up to little more than the largest n.
        """
        domain = self.domain
        if n > tuning.CHEAP_N:
            has_room = 2 * n <= domain.max_n
            is_twice = has_room and rng.randrange(tuning.ONE_LARGE_CASE_TWICE_IN) == 0
            return [_THE_SAME_CASE] if is_twice else []
        is_due = place % tuning.ONE_AFTER_THE_LARGEST_IN == 3
        if is_due and turn.phase.endless and n <= tuning.SMALL_N:
            return [domain.largest_n]
        larger = domain.previous_size(min(tuning.CHEAP_N, n * rng.choice((2, 3, 8)) + 1)) or n
        smaller = domain.previous_size(rng.randint(1, n)) or n
        # Half of the inputs keep to one case.
        with_others = [_THE_SAME_CASE], [larger], [larger], [smaller, larger, n]
        return rng.choice([[], [], [], [], *with_others])

    def _with_earlier_cases(self, recipe: Recipe, sizes: list[int], rng: Random) -> Recipe:
        n = recipe.n
        while sizes and not self.domain.allows_together([*(size or n for size in sizes), n]):
            sizes = sizes[1:]
        if not sizes:
            return recipe
        make = partial(self._after, sizes, recipe, rng.getrandbits(64))
        return recipe._replace(n=max(n, *sizes), make=make)

    def _after(self, sizes: list[int], recipe: Recipe, seed: int) -> Input:
        families = Random(seed).choices(list(self.domain.problem.families), k=len(sizes))
        last = recipe.make()
        before = (
            last if n == _THE_SAME_CASE else make_case(self.domain, family, n, seed)
            for family, n in zip(families, sizes, strict=True)
        )
        return last._replace(before=tuple(earlier.instance for earlier in before))


def _one_sanitized_in(recipe: Recipe) -> int:
    usual = next(k for up_to, k in tuning.ONE_SANITIZED_IN.items() if recipe.n <= up_to)
    return max(usual, tuning.ONE_OF_MANY_SANITIZED_IN) if recipe.is_one_of_many else usual
