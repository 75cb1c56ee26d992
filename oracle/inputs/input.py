"""An input, which is what a solver gets in one run, and the recipe for one."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from oracle.inputs.problems import Instance


class Input(NamedTuple):
    """One case, or several, with their origin."""

    instance: Instance
    """Its last case, which is mostly the only one."""
    family: str
    seed: int | None = None
    """With it and the family, the last case can be made again at another n."""
    before: tuple[Instance, ...] = ()
    """The earlier cases of the same input."""
    sanitized: bool = False
    """It is for the build with sanitizers."""

    @property
    def instances(self) -> tuple[Instance, ...]:
        return *self.before, self.instance

    @property
    def n(self) -> int:
        return self.instance.n

    @property
    def largest_n(self) -> int:
        return max(x.n for x in self.instances) if self.before else self.instance.n

    @property
    def value_count(self) -> int:
        return sum(len(instance.values) for instance in self.instances)

    def as_recipe(self, *, on_both_builds: bool = False) -> "Recipe":
        return Recipe(self.n, partial(_as_it_is, self), on_both_builds)

    def part(self, start: int, stop: int) -> "Input":
        """Returns the input that has only these of its cases."""
        *before, last = self.instances[start:stop]
        seed = self.seed if stop > len(self.before) else None
        return self._replace(instance=last, before=tuple(before), seed=seed)

    def in_lists(self) -> "Input":
        """Returns it with the values in lists. A large case may have been made in arrays."""
        *before, last = (x._replace(values=list(x.values)) for x in self.instances)
        return self._replace(instance=last, before=tuple(before))


def _as_it_is(made: Input) -> Input:
    return made


class Recipe(NamedTuple):
    """An input that has not been built yet. It may turn out to be too large to build."""

    n: int
    """For an input of many cases or many spare values, the n of one plain case as large."""
    make: Callable[[], Input]
    on_both_builds: bool = False
    """It also runs on the build with sanitizers, if there is one."""
    is_whole: bool = False
    """No cases may be put before it."""
    is_one_of_many: bool = False
    """It is among thousands that all have to run, so little is added to it."""
    is_core: bool = False
    """It runs even if the budget is used up."""
