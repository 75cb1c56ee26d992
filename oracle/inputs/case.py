"""A case, and the recipe for one."""

from collections.abc import Callable
from typing import NamedTuple

from oracle.inputs.problems import Instance


class Case(NamedTuple):
    """An instance and its origin. With `seed`, the same recipe can be tried at another n."""

    instance: Instance
    family: str
    seed: int | None = None
    before: tuple[Instance, ...] = ()
    """The earlier cases of the same input."""
    sanitized: bool = False
    """It is for the build with sanitizers."""

    @property
    def instances(self) -> tuple[Instance, ...]:
        return *self.before, self.instance

    @property
    def on_both_builds(self) -> bool:
        return False

    @property
    def n(self) -> int:
        return self.instance.n

    def make(self) -> "Case":
        return self

    def part(self, start: int, stop: int) -> "Case":
        """The input that has only these of its cases."""
        *before, last = self.instances[start:stop]
        seed = self.seed if stop > len(self.before) else None
        return self._replace(instance=last, before=tuple(before), seed=seed)

    def in_lists(self) -> "Case":
        """A large case may have been made in arrays."""
        *before, last = (x._replace(values=list(x.values)) for x in self.instances)
        return self._replace(instance=last, before=tuple(before))


class Recipe(NamedTuple):
    """A case that has not been built yet. It may turn out to be too large to build."""

    n: int
    """For an input of many cases or many spare values, the n of one plain case as large."""
    make: Callable[[], Case]
    on_both_builds: bool = False
    is_whole: bool = False
    """No cases may be put before it."""
    is_one_of_many: bool = False
    """It is there for its n, among thousands that all have to run. So little is added to it."""
