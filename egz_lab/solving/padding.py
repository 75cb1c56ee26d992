"""The problem zero-sum, by any solver of Theorem 1."""

from collections.abc import Callable, Iterable
from typing import Any


def solve_padded(
    solve: Callable[..., Iterable[Any]], n: int, values: list[int], **settings: Any
) -> list[int]:
    """Section 9: beside n-1 zeros, any n values with a zero sum include one of the given."""
    return [int(i) for i in solve(n, [*values, *[0] * (n - 1)], **settings) if i < n]
