"""An instance of either problem, and what makes one well formed."""

from collections.abc import Iterable, Mapping, Set
from operator import countOf, index
from typing import Any, NamedTuple

from oracle.arithmetic import is_prime
from oracle.errors import brief, plural

PROBLEMS = ("egz", "subset-sum")


class Instance(NamedTuple):
    """Theorem 1 if `target` is None. Otherwise Lemma 2, whose prime p is called n here too."""

    n: int
    values: list[int]
    target: int | None = None

    @property
    def problem(self) -> str:
        return "egz" if self.target is None else "subset-sum"

    def arguments(self) -> tuple[Any, ...]:
        """What a solver function is called with. It gets a list of its own."""
        if self.target is None:
            return self.n, self.values.copy()
        return self.n, self.values.copy(), self.target


def value_count(problem: str, n: int) -> int:
    return 2 * n - 1 if problem == "egz" else n - 1


def egz_instance(n: Any, values: Any) -> Instance:
    n, values = integer("n", n), integers("values", values)
    if n < 1:
        raise ValueError(f"n must be at least 1, not {brief(n)}")
    if len(values) != 2 * n - 1:
        raise ValueError(f"n = {brief(n)} needs {plural(2 * n - 1, 'value')}, found {len(values)}")
    return Instance(n, values)


def subset_sum_instance(p: Any, values: Any, target: Any) -> Instance:
    p, values, target = integer("p", p), integers("values", values), integer("target", target)
    # The count comes first: it bounds p, and so the time that the test for a prime takes.
    if p >= 2 and len(values) != p - 1:
        raise ValueError(f"p = {brief(p)} needs {plural(p - 1, 'value')}, found {len(values)}")
    if not is_prime(p):
        raise ValueError(f"p must be prime, not {brief(p)}")
    for position, value in enumerate(values):
        if value % p == 0:
            raise ValueError(f"values[{position}] is 0 (mod {p}), which Lemma 2 excludes")
    return Instance(p, values, target)


def integer(name: str, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    return index(value)


def all_plain_ints(items: list[Any]) -> bool:
    """The usual case, which needs no second look. A bool is not plain."""
    return countOf(map(type, items), int) == len(items)


def integers(name: str, values: Any) -> list[int]:
    """Python's own integers, because sums of NumPy's would wrap around."""
    if hasattr(values, "tolist"):
        values = values.tolist()
    if not isinstance(values, Iterable) or isinstance(values, Set | Mapping):
        raise TypeError(f"{name} must be a sequence, not {type(values).__name__}")
    items = values if isinstance(values, list) else list(values)
    if all_plain_ints(items):
        return items
    for position, item in enumerate(items):
        if not hasattr(item, "__index__"):
            raise TypeError(f"{name}[{position}] must be an integer, not {type(item).__name__}")
    return [int(index(item)) for item in items]
