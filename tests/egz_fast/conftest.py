from tests.optional import need

need("numba")
