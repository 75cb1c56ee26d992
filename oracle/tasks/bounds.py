"""The bounds on running time that a solver may claim."""

from collections.abc import Callable
from math import log2
from typing import NamedTuple

from oracle.truth.errors import InputError, brief


class Bound(NamedTuple):
    name: str
    per_element: Callable[[float], float]
    """The bound divided by n, for n from 16 on."""
    is_nearly_linear: bool = False
    """At any n that a computer can hold, no test can tell it from n."""


BOUNDS = (
    Bound("n", lambda n: 1, is_nearly_linear=True),
    Bound("n log log log n", lambda n: log2(log2(log2(n))), is_nearly_linear=True),
    Bound("n log log n", lambda n: log2(log2(n)), is_nearly_linear=True),
    Bound("n log n", log2),
    Bound("n^2", lambda n: n),
)
NAMES = ", ".join(bound.name for bound in BOUNDS)


def bound_named(text: object) -> Bound:
    for bound in BOUNDS:
        if isinstance(text, str) and "".join(text.split()) == bound.name.replace(" ", ""):
            return bound
    raise InputError(f"bound must be one of {NAMES}, not {brief(text)}")
