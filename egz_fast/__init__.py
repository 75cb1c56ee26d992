"""A compiled, deterministic, linear-time solver for the Erdős-Ginzburg-Ziv problem.

The first import compiles it, which takes some seconds. Later ones load it from numba's cache.
"""

try:
    import numba as _numba  # noqa: F401
except ImportError as _error:
    raise ImportError(
        "egz_fast needs an extra: in a clone of egz-ref, run pip install '.[fast]'"
    ) from _error

from egz_fast.arguments import MAX_N
from egz_fast.levels import solve

__all__ = ["MAX_N", "solve"]
