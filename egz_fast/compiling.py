"""How the kernels are compiled.

Each has a signature, so it is compiled on import and never inside somebody's time limit. Arrays
come from the caller: NumPy asks the system for huge pages, and numba's allocator does not.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

Flags = NDArray[np.uint8]
Words = NDArray[np.uint32]
Counts = NDArray[np.int32]
Longs = NDArray[np.int64]

# Casts inside kernels. An unsigned index spares numba its test for a negative one.
i64 = cast(Callable[[Any], int], np.int64)
u64 = cast(Callable[[Any], int], np.uint64)
u32 = cast(Callable[[Any], int], np.uint32)
u8 = cast(Callable[[Any], int], np.uint8)

Kernel = TypeVar("Kernel", bound=Callable[..., Any])


def kernel(*signatures: str) -> Callable[[Kernel], Kernel]:
    def compile_it(function: Kernel) -> Kernel:
        jit = partial(numba.njit, list(signatures), nogil=True, error_model="numpy")
        try:
            return cast(Kernel, jit(cache=True)(function))
        except (RuntimeError, OSError):
            # numba has no folder that it can write to, or the disk is full.
            return cast(Kernel, jit(cache=False)(function))

    return compile_it


def inner_kernel(function: Kernel) -> Kernel:
    """Marks what only kernels call. It is compiled into them, so the start need not load it."""
    return cast(Kernel, numba.njit(error_model="numpy")(function))


def readonly(item: str) -> str:
    """The type of a contiguous array that may be writable or not."""
    return f"Array({item}, 1, 'C', True)"


@intrinsic
def _prefetch(context: Any, table: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type] + [cgutils.int32_t] * 3)
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        # For reading, into every level of cache, as data.
        builder.call(function, [address, *map(cgutils.int32_t, (0, 3, 1))])

    return numba.void(table, numba.uint64), generate


prefetch = cast(Callable[[NDArray[Any], Any], None], _prefetch)
"""Starts to load table[index], so that a later access does not wait for memory."""
