"""Limits as people write them, such as 2^31-1, and lists of sizes."""

import re
from collections.abc import Iterable
from math import prod
from typing import Any

from oracle.inputs.ceilings import MAX_DIGITS
from oracle.truth.errors import InputError, brief
from oracle.truth.integers import integer

NAMED_SIZES = ("all", "primes", "powers-of-two")
_NUMBER = r"[0-9][0-9_]*+(?:\.[0-9]++)?(?:[eE]\+?[0-9]{1,4})?"
_FACTOR = rf"{_NUMBER}(?:\^[0-9]{{1,5}})?"
_TERM = rf"{_FACTOR}(?:\*{_FACTOR}){{0,3}}"


def limit_from(name: str, value: Any) -> int:
    """Reads an integer exactly. It may be written as 1e9, 5*10^5 or 2^31-1."""
    if not isinstance(value, str | float):
        return integer(name, value)
    text = re.sub(r" *([-+*^]) *", r"\1", str(value).strip().replace("**", "^"))
    if not re.fullmatch(rf"[-+]?{_TERM}(?:[-+]{_TERM}){{0,3}}", text):
        raise InputError(
            f"{name} must be an integer such as 1000, 1e9 or 2^31-1, not {brief(value)}"
        )
    terms = re.findall(rf"([-+]?)({_TERM})", text)
    return sum(
        int(f"{sign}1") * prod(_power(name, factor) for factor in term.split("*"))
        for sign, term in terms
    )


def _power(name: str, text: str) -> int:
    from decimal import Decimal

    digits, _, power = text.partition("^")
    base, exponent = Decimal(digits.replace("_", "")), int(power or 1)
    if base != int(base):
        raise InputError(f"{name} must be an integer, and {brief(digits)} is not one")
    if (int(base).bit_length() - 1) * exponent > 4 * MAX_DIGITS:
        raise InputError(f"{name} may have at most {MAX_DIGITS} digits")
    return int(int(base) ** exponent)


def sizes_from(value: Any) -> str | tuple[int, ...]:
    """Returns one of NAMED_SIZES, or else the listed sizes in increasing order."""
    if value is None or (isinstance(value, str) and value in NAMED_SIZES):
        return value or "all"
    try:
        items: Iterable[Any] = value.split(",") if isinstance(value, str) else value
        sizes = tuple(sorted({limit_from("sizes", item) for item in items}))
    except (InputError, TypeError):
        sizes = ()
    if not sizes or sizes[0] < 1:
        choices = f"{', '.join(NAMED_SIZES)} or a list such as 2,4,8"
        raise InputError(f"sizes must be {choices}, not {brief(value)}")
    return sizes
