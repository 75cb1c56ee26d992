"""Turns a caller's arguments into plain integers, or says what is wrong with them."""

from collections.abc import Collection, Iterable, Mapping, Set
from operator import index
from typing import SupportsIndex


def integer(name: str, value: SupportsIndex) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    return index(value)


def positive(name: str, value: SupportsIndex) -> int:
    number = integer(name, value)
    if number < 1:
        raise ValueError(f"{name} must be at least 1, not {number}")
    return number


def prime(value: SupportsIndex) -> int:
    from sympy import isprime  # takes a second, so it is imported where it is needed

    p = integer("p", value)
    if not isprime(p):
        raise ValueError(f"p must be prime, not {p}")
    return p


def integers(name: str, values: Iterable[SupportsIndex]) -> list[int]:
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a collection of integers, not {type(values).__name__}")
    numbers: list[int] = []
    for value in values:
        try:
            numbers.append(index(value))
        except TypeError:
            kind = type(value).__name__
            raise TypeError(f"{name}[{len(numbers)}] must be an integer, not {kind}") from None
    return numbers


def sequence(values: Iterable[SupportsIndex], count: int, owner: str) -> list[int]:
    """Exactly `count` integers, in an order that indices can refer to."""
    if isinstance(values, Set | Mapping):
        raise TypeError(f"values must be a sequence, not {type(values).__name__}")
    numbers = integers("values", values)
    if len(numbers) != count:
        raise ValueError(f"{owner} needs {count} value{'s' * (count != 1)}, found {len(numbers)}")
    return numbers


def residue_set(name: str, cells: Iterable[SupportsIndex], p: int) -> list[int]:
    residues = list(dict.fromkeys(cell % p for cell in integers(name, cells)))
    if not residues:
        raise ValueError(f"{name} must not be empty")
    return residues


def choice(name: str, value: str, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")
    return value
