"""`check` at NumPy's speed, for answers with millions of indices."""

import numpy as np
from numpy.typing import NDArray

from oracle.checkers import check


def check_arrays(n: int, values: NDArray[np.int64], indices: NDArray[np.int64]) -> None:
    """Accepts a plainly right answer at once. Anything else goes to `check`, for the reason."""
    if not _plainly_right(n, values, indices):
        check(n, values, indices)


def _plainly_right(n: int, values: NDArray[np.int64], indices: NDArray[np.int64]) -> bool:
    if values.dtype != np.int64 or indices.dtype != np.int64:
        return False
    if values.shape != (2 * n - 1,) or indices.shape != (n,):
        return False
    ascending = indices[0] >= 0 and indices[-1] < len(values) and (indices[:-1] < indices[1:]).all()
    # Summed as Python's integers, which cannot wrap around.
    return bool(ascending and sum(values[indices].data) % n == 0)
