"""Section 8.2: all inverses modulo p, in O(p). Entry 0 of a table is 0."""

from egz_ref.claims import Claim
from egz_ref.run import Run


def by_recurrence(p: int) -> list[int]:
    """Dividing p = i * (p // i) + p % i by i * (p % i) gives 1/i from a smaller inverse."""
    inverse = [0] * p
    inverse[1] = 1
    for i in range(2, p):
        inverse[i] = -(p // i) * inverse[p % i] % p
    return inverse


def by_primitive_root(p: int) -> list[int]:
    """The powers of a primitive root are all the units, and a^k * a^(p-1-k) = 1."""
    from sympy import primitive_root

    root = int(primitive_root(p))
    powers = [1]
    for _ in range(1, p):
        powers.append(powers[-1] * root % p)
    inverse = [0] * p
    for k, power in enumerate(powers):
        inverse[power] = powers[p - 1 - k]
    return inverse


ROUTES = {"recurrence": by_recurrence, "primitive-root": by_primitive_root}


def inverse_table(p: int, run: Run, route: str = "recurrence") -> list[int]:
    inverse = ROUTES[route](p)
    if run.checking:
        wrong = [i for i in range(1, p) if i * inverse[i] % p != 1]
        run.require(not wrong, Claim.INVERSES_INVERT, p=p, wrong=wrong)
    return inverse
