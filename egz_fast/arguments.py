"""From whatever integers the caller has to exact 32-bit residues."""

from array import array
from collections.abc import Iterable, Mapping, Set
from operator import index
from typing import Any

import numpy as np
from numpy.typing import NDArray

from egz_fast.compiling import Words, i64, kernel, readonly, u64

MAX_N = 2**30
"""Up to here, 2n-1 fits a signed 32-bit counter and 2n^2 a signed 64-bit one."""


def checked_size(n: Any) -> int:
    if isinstance(n, bool) or not hasattr(n, "__index__"):
        raise TypeError(f"n must be an integer, not {type(n).__name__}")
    size = index(n)
    if not 1 <= size <= MAX_N:
        found = size if abs(size) < 10**30 else "a number of over 30 digits"
        raise ValueError(f"n must be 1 to {MAX_N}, not {found}")
    return size


def residues_of(n: int, values: Any) -> Words:
    """A new array, which the solver is free to overwrite."""
    numbers = _as_array(n, values)
    if len(numbers) != 2 * n - 1:
        raise ValueError(f"n = {n} needs {2 * n - 1} values, found {len(numbers)}")
    residues = np.empty(len(numbers), np.uint32)
    if numbers.dtype.kind == "u" and numbers.dtype.itemsize == 8:
        np.remainder(numbers, np.uint64(n), out=residues, casting="unsafe")
    else:
        _reduce(np.require(numbers, np.int64, ["C", "A"]), n, residues)
    return residues


def _as_array(n: int, values: Any) -> NDArray[Any]:
    if isinstance(values, np.ndarray):
        if values.ndim != 1:
            raise ValueError(f"values must have one dimension, not {values.ndim}")
        if values.dtype.kind not in "iuO":
            raise TypeError(f"values must be integers, not {values.dtype}")
        if np.ma.is_masked(values):
            raise ValueError("values must not have masked entries")
        if values.dtype.kind != "O":
            return np.asarray(values)
    if not isinstance(values, Iterable) or isinstance(values, Set | Mapping):
        raise TypeError(f"values must be a sequence, not {type(values).__name__}")
    items = values if isinstance(values, list) else list(values)
    try:
        # NumPy's own conversion would truncate floats, or turn large integers into floats.
        return np.frombuffer(array("q", items), np.int64)
    except (OverflowError, TypeError):
        for position, item in enumerate(items):
            if not hasattr(item, "__index__"):
                kind = type(item).__name__
                raise TypeError(f"values[{position}] must be an integer, not {kind}") from None
        return np.array([index(item) % n for item in items], np.int64)


@kernel(f"void({readonly('i8')}, i8, u4[::1])")
def _reduce(values: NDArray[np.int64], n: int, residues: Words) -> None:
    """Copies with vector instructions, and divides only in the blocks that need it."""
    for start in range(0, len(values), 4096):
        block, out = values[start : start + 4096], residues[start : start + 4096]
        outside = False
        for k in range(len(block)):
            out[k] = block[k]
            outside |= u64(block[k]) >= u64(n)
        if outside:
            for k in range(len(block)):
                # Doubles are exact enough to leave a small remainder, and they vectorise.
                near = u64(i64(block[k] * (0.5 / n))) * u64(2 * n)
                rest = i64(u64(block[k]) - near)
                rest -= i64(np.floor((rest + 0.5) * (1.0 / n))) * n
                out[k] = rest
