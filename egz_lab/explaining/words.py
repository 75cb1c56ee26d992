"""Numbers and lists for a sentence. A transcript's may be of any size, so long ones are cut."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import islice

_LEAST_IN_SCIENTIFIC_FORM = 10**20
_MOST_LISTED = 25


def number(value: int) -> str:
    return str(value) if abs(value) < _LEAST_IN_SCIENTIFIC_FORM else f"{Decimal(value):.2e}"


def count(amount: int, noun: str) -> str:
    """Writes "1 copy" or "3 copies"."""
    if amount == 1:
        return f"1 {noun}"
    return f"{number(amount)} {'copies' if noun == 'copy' else noun + 's'}"


def listed(items: Iterable[int | str], between: str = ", ") -> str:
    shown = [x if isinstance(x, str) else number(x) for x in islice(items, _MOST_LISTED + 1)]
    if len(shown) > _MOST_LISTED:
        shown[-1] = "..."
    return between.join(shown) or "none"


def sum_of(counts: Mapping[int, int]) -> str:
    """Writes a construction, such as 3*1 + 2*5 for three copies of 1 and two of 5."""
    terms = [f"{number(copies)}*{i}" for i, copies in sorted(counts.items()) if copies]
    return listed(terms, " + ") if terms else "0"
